"""Harvests, uploads, runs and schedules."""

from fastapi import APIRouter

router = APIRouter()
