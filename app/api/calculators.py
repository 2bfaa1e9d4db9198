"""A route for every calculator."""

from fastapi import APIRouter

router = APIRouter(prefix="/api/v1", tags=["Calculators"])
