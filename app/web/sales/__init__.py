"""The basket, the customer's quote and the pages for sales staff."""

from fastapi import APIRouter, Depends

from app.access.guards import require_staff
from app.web.sales import basket, customer, editor, erasing, inbox, quotes

router = APIRouter(include_in_schema=False)
router.include_router(basket.router)
router.include_router(customer.router)
for staff_pages in (inbox, quotes, editor, erasing):
    router.include_router(staff_pages.router, dependencies=[Depends(require_staff)])
