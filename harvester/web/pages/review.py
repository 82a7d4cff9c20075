"""The review queue and the history."""

from fastapi import APIRouter

router = APIRouter()
