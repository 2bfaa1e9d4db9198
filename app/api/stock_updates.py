"""Changes to price and stock."""

from fastapi import APIRouter

router = APIRouter(prefix="/api/v1", tags=["Stock"])
