"""The measures of one name's block."""

from fastapi import APIRouter

router = APIRouter()
