"""OpenRefine's reconciliation protocol."""

from fastapi import APIRouter

router = APIRouter()
