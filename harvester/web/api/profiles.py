"""Finds and shows profiles and works."""

from fastapi import APIRouter

router = APIRouter()
