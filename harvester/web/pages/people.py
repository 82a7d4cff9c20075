"""Search and profiles."""

from fastapi import APIRouter

router = APIRouter()
