"""Quote requests and quotes."""

from fastapi import APIRouter

from app.api.sales import quotes, requests

router = APIRouter(prefix="/api/v1", tags=["Quotes"])
router.include_router(requests.router)
router.include_router(quotes.router)
