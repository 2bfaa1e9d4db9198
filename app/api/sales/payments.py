"""Money for an order, with a key."""

from fastapi import APIRouter, Depends, Request

from app.access.guards import ApiKeyName, require_api_key
from app.api.errors import problem_responses
from app.api.sales.idempotency import IdempotencyKey
from app.api.sales.orders import take_step
from app.sales.documents.history import key_holder
from app.sales.documents.idempotency import Attempt, attempt_of
from app.sales.orders.views import OrderView
from app.sales.payments.inputs import MoneyMoved
from app.sales.payments.ledger import note_payment, note_refund, put_on_account
from app.services import services
from app.worksheet import Text, refuse

router = APIRouter(prefix="/orders/{reference}", tags=["Orders"], dependencies=[Depends(require_api_key)])


@router.post("/payments", status_code=201, responses=problem_responses(404, 409))
def book_payment(
    request: Request, reference: str, key_name: ApiKeyName, body: MoneyMoved, key: IdempotencyKey = None
) -> OrderView:
    """Books money that has arrived: all of it, a part or too much, also for an order that was cancelled.

    It needs a `transaction_id` or an `Idempotency-Key`, so that a repeat books nothing.
    """
    settings, actor = services(request).settings, key_holder(key_name)
    attempt = _booking(key, "book_payment", actor, reference, body)
    return take_step(request, reference, attempt, lambda db, order: note_payment(db, settings, order, body, actor))


@router.post("/refunds", status_code=201, responses=problem_responses(404, 409))
def book_refund(
    request: Request, reference: str, key_name: ApiKeyName, body: MoneyMoved, key: IdempotencyKey = None
) -> OrderView:
    """Books money that you have transferred back, up to `amount_paid`. It moves none itself.

    It needs a `transaction_id` or an `Idempotency-Key`. A refund through Mollie is booked by itself: do not send it.
    """
    settings, actor = services(request).settings, key_holder(key_name)
    attempt = _booking(key, "book_refund", actor, reference, body)
    return take_step(request, reference, attempt, lambda db, order: note_refund(db, settings, order, body, actor))


@router.post("/on-account", responses=problem_responses(404, 409))
def put_order_on_account(
    request: Request, reference: str, key_name: ApiKeyName, key: IdempotencyKey = None
) -> OrderView:
    """Lets an order with `pay_first` ship unpaid. It no longer lapses. Asking again changes nothing."""
    settings, actor = services(request).settings, key_holder(key_name)
    attempt = attempt_of(key, "put_order_on_account", actor, reference)
    return take_step(request, reference, attempt, lambda db, order: put_on_account(db, settings, order, actor))


def _booking(key: str | None, step: str, actor: str, reference: str, body: MoneyMoved) -> Attempt | None:
    """Two equal amounts may be two instalments, so only the caller can tell a repeat."""
    if not (key or body.transaction_id):
        message = Text("Give a transaction_id or an Idempotency-Key, so that a repeat is not booked twice.")
        raise refuse("transaction_id", "missing", message)
    return attempt_of(key, step, actor, [reference, f"{body.amount:.2f}", body.transaction_id])
