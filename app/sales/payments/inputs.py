"""What staff and programs tell us about money."""

from pydantic import Field

from app.sales.documents import fields
from app.sales.documents.inputs import Partial


class MoneyMoved(Partial):
    amount: fields.PaidAmount
    transaction_id: fields.TransactionId = Field(
        "",
        description="The bank's or your books' own id for it. On one order, the same id counts once. "
        "Required unless you send an `Idempotency-Key`.",
    )
