"""Many calculations in one request."""

from fastapi import APIRouter

router = APIRouter(prefix="/api/v1", tags=["Calculators"])
