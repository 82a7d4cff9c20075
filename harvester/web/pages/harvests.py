"""Harvests and schedules."""

from fastapi import APIRouter

router = APIRouter()
