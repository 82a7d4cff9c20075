"""Decisions and undo."""

from fastapi import APIRouter

router = APIRouter()
