"""The workbench for one name."""

from fastapi import APIRouter

router = APIRouter()
