"""Hands one message to the mail server or the webhook's receiver."""

import hashlib
import hmac
import smtplib
import ssl
import time
from contextlib import closing, suppress

from app.outbox.models import Delivery
from app.settings import Settings

TIMEOUT_SECONDS = 15.0
SIGNATURE_HEADER = "Veerkracht-Signature"
_SMTP_PERMANENT = 500
_SMTP_LOGIN_REQUIRED = 530


class UndeliveredError(Exception):
    """`final` when trying again cannot help. Staff read the message; it may name the recipient, so it is not logged."""

    def __init__(self, reason: str, *, final: bool = False) -> None:
        super().__init__(reason)
        self.final = final


def send_mail(settings: Settings, delivery: Delivery, content: bytes) -> None:
    recipient = delivery.recipient or ""
    options = () if recipient.isascii() else ("SMTPUTF8", "BODY=8BITMIME")
    try:
        with closing(_connect(settings)) as server:
            if settings.smtp_security == "starttls":
                server.starttls(context=ssl.create_default_context())
            if settings.smtp_username:
                server.login(settings.smtp_username, settings.smtp_password.get_secret_value())
            server.sendmail(settings.mail_from or settings.company_email, recipient, content, options)
            # The mail has been accepted: a failing goodbye must not send it again.
            with suppress(OSError):
                server.quit()
    except smtplib.SMTPRecipientsRefused as error:
        code, answer = error.recipients[recipient]
        final = code >= _SMTP_PERMANENT and code != _SMTP_LOGIN_REQUIRED
        raise UndeliveredError(f"SMTP {code} {answer.decode(errors='replace')}", final=final) from error
    except OSError as error:
        raise UndeliveredError(f"{type(error).__name__}: {error}") from error


def _connect(settings: Settings) -> smtplib.SMTP:
    host, port = settings.smtp_host or "", settings.smtp_port
    if settings.smtp_security == "tls":
        return smtplib.SMTP_SSL(host, port, timeout=TIMEOUT_SECONDS, context=ssl.create_default_context())
    return smtplib.SMTP(host, port, timeout=TIMEOUT_SECONDS)


def post_webhook(settings: Settings, delivery: Delivery, content: bytes) -> None:
    import httpx  # Only now: most installations have no webhook, and a worker starts sooner without it.

    moment = str(int(time.time()))
    secret = settings.webhook_secret.get_secret_value().encode()
    signature = hmac.new(secret, moment.encode() + b"." + content, hashlib.sha256).hexdigest()
    headers = {
        "Content-Type": "application/json",
        "Veerkracht-Event": delivery.event,
        "Veerkracht-Delivery": delivery.id,
        SIGNATURE_HEADER: f"t={moment},v1={signature}",
    }
    url = str(settings.webhook_url)
    try:
        # Streamed, so that the answer's body, which may be endless, is never read.
        with httpx.stream("POST", url, content=content, headers=headers, timeout=TIMEOUT_SECONDS) as response:
            if not response.is_success:
                raise UndeliveredError(f"HTTP {response.status_code}")
    except httpx.HTTPError as error:
        raise UndeliveredError(f"{type(error).__name__}: {error}") from error
