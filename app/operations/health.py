"""Routes for whatever watches the service."""

from fastapi import APIRouter

router = APIRouter(tags=["Service"])


@router.get("/healthz")
async def check_health() -> dict[str, str]:
    """Answers 200 once the service is ready, and also while the database is down: the calculators then still work."""
    return {"status": "ok"}
