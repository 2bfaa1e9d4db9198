"""Drawings and documents of a calculation."""

from fastapi import APIRouter

router = APIRouter(include_in_schema=False)
