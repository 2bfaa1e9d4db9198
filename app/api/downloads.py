"""Drawings and documents of a calculation."""

from fastapi import APIRouter

router = APIRouter(prefix="/api/v1", tags=["Downloads"])
