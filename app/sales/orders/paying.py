"""What a customer is told about paying: before ordering, and on the page and in the mails of an order."""

from datetime import timedelta

from sqlalchemy.orm import Session

from app.sales.customers.models import Customer
from app.sales.documents.history import CUSTOMER, is_key_holder
from app.sales.documents.models import Order
from app.sales.documents.notices import Pictured
from app.sales.documents.texts import Money, write_day, write_money
from app.sales.orders.finding import order_url
from app.sales.quotes.finding import today
from app.sales.terms.paying import Transfer, can_be_paid, pays_first, takes_transfers, transfer_of
from app.settings import Settings
from app.worksheet import Language, Text

SCAN = Text("Or scan this code with your banking app.")


def means_of_payment(settings: Settings) -> Text:
    if not can_be_paid(settings):
        return Text("You pay on invoice, after ordering.")
    means = Text("by bank transfer")
    if settings.mollie_key:
        means = Text("online or by bank transfer") if takes_transfers(settings) else Text("online")
    return Text(
        "You pay {means}, after ordering. Unless you buy on account, we ship once we have your payment: "
        "the delivery days that we show hold if that is at once.",
        means=means,
    )


def set_payment_terms(session: Session, settings: Settings, order: Order, actor: str) -> None:
    """Once, when it is stored: a guest's order that joins a customer later gains nothing by that."""
    customer = session.get(Customer, order.customer_id) if order.customer_id else None
    if customer and _may_be_a_strangers(settings, order, actor):
        customer = customer if customer.has_address(order.delivery_address) else None
    order.pay_first = pays_first(settings, customer) and not is_key_holder(actor)
    if order.pay_first and order.totals.total:
        order.pay_by = today(settings) + timedelta(days=settings.payment_term_days)


def _may_be_a_strangers(settings: Settings, order: Order, actor: str) -> bool:
    """It goes back to something on which anybody can type a customer's e-mail address.

    A repeat of a guest's order comes with `pay_first` set.
    """
    if order.quote:
        return order.quote.request is not None and not by_mailed_link(settings, actor)
    return bool(order.pay_first)


def by_mailed_link(settings: Settings, actor: str) -> bool:
    """Whoever answers a quote like this reads the mail of its e-mail address."""
    return actor == CUSTOMER and bool(settings.smtp_host)


def asks_payment(order: Order) -> bool:
    return order.pay_first and order.status != "cancelled" and order.amount_due > 0


def payment_state(settings: Settings, order: Order) -> list[Text]:
    if order.amount_to_refund and order.withdrawal_waits and order.has_returns:
        return [
            Text(
                "If you withdrew in time and send the goods back, we will refund {amount}.",
                amount=Money(order.amount_to_refund),
            )
        ]
    if order.amount_to_refund:
        return [Text("We will refund {amount}.", amount=Money(order.amount_to_refund))]
    if order.payment_status == "refunded":
        return [Text("Your payment has been refunded.")]
    if order.status == "cancelled" or not order.amount_due:
        return [Text("This order has been paid.")] if order.amount_paid > 0 and order.amount_sold else []
    paid = [Text("You have paid {amount} so far.", amount=Money(order.amount_paid))] if order.amount_paid > 0 else []
    if order.pay_first:
        return [*paid, Text("Please pay {amount}.", amount=Money(order.amount_due))]
    if can_be_paid(settings):
        return [*paid, Text("This order is on account: you pay on invoice.")]
    return paid if order.status == "shipped" else [*paid, Text("We will tell you how to pay.")]


def last_day(order: Order, language: Language) -> Text | None:
    if not (order.pay_by and order.awaits_payment):
        return None
    return Text("If we have no payment by {day}, the order lapses.", day=write_day(order.pay_by, language))


def transfer_for(settings: Settings, order: Order) -> Transfer | None:
    return transfer_of(settings, order.amount_due, order.reference) if asks_payment(order) else None


def transfer_rows(transfer: Transfer, language: Language) -> list[tuple[Text, str]]:
    return [
        (Text("Amount"), write_money(transfer.amount, language)),
        (Text("IBAN"), transfer.iban),
        (Text("Account holder"), transfer.name),
        (Text("Payment reference"), transfer.reference),
    ]


def how_to_pay(settings: Settings, order: Order) -> list[Text | str]:
    language = order.language
    state = [*payment_state(settings, order), last_day(order, language)]
    paragraphs: list[Text | str] = [" ".join(text.render(language) for text in state if text)]
    if asks_payment(order) and settings.mollie_key:
        paragraphs.append(f"{Text('Pay online').render(language)}: {order_url(order, settings)}")
    if transfer := transfer_for(settings, order):
        rows = (f"{label.render(language)}: {value}" for label, value in transfer_rows(transfer, language))
        details = "\n".join([f"{Text('By bank transfer').render(language)}:", *rows])
        png = transfer.qr_png()
        paragraphs.append(Pictured.of(details, png, SCAN.render(language)) if png else details)
    return paragraphs
