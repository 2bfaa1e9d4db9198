"""The basket, quotes and the staff inbox."""

from fastapi import APIRouter

router = APIRouter(include_in_schema=False)
