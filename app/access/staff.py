"""Staff accounts and their passwords."""

from collections.abc import Sequence

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from email_validator import EmailNotValidError, validate_email
from sqlalchemy import select
from sqlalchemy.orm import Session

from app.access.models import StaffMember
from app.access.sessions import end_sessions_of
from app.worksheet.language import Text
from app.worksheet.problems import refuse

MIN_PASSWORD_LENGTH = 10
MAX_PASSWORD_LENGTH = 256

_HASHER = PasswordHasher()


def hash_password(password: str) -> str:
    """Takes 64 MB and a tenth of a second or more, like `password_matches`: never call it on the event loop."""
    if not MIN_PASSWORD_LENGTH <= len(password) <= MAX_PASSWORD_LENGTH:
        message = Text(
            "Choose a password of {low} to {high} characters.", low=MIN_PASSWORD_LENGTH, high=MAX_PASSWORD_LENGTH
        )
        raise refuse("password", "out_of_range", message)
    return _HASHER.hash(password)


def password_matches(password_hash: str | None, password: str) -> bool:
    """Takes as long without a hash, so that the time does not tell who has an account."""
    if password_hash is None:
        _HASHER.hash(password)
        return False
    try:
        return _HASHER.verify(password_hash, password)
    except VerificationError:
        return False


def normal_email(email: str) -> str:
    return email.strip().lower()


def find_staff(session: Session, email: str) -> StaffMember | None:
    if not email.strip().isprintable():
        return None
    return session.scalar(select(StaffMember).where(StaffMember.email == normal_email(email)))


def existing_staff(session: Session, email: str) -> StaffMember:
    if member := find_staff(session, email):
        return member
    raise refuse("email", "not_found", Text("There is no account for {email}.", email=email))


def all_staff(session: Session) -> Sequence[StaffMember]:
    return session.scalars(select(StaffMember).order_by(StaffMember.email)).all()


def check_new_email(session: Session, email: str) -> None:
    try:
        validate_email(normal_email(email), check_deliverability=False, test_environment=True)
    except EmailNotValidError:
        raise refuse("email", "invalid_email", Text("Give an e-mail address such as name@example.com.")) from None
    if find_staff(session, email):
        raise refuse("email", "conflict", Text("There is already an account for {email}.", email=email))


def add_staff(session: Session, email: str, password_hash: str) -> None:
    check_new_email(session, email)
    session.add(StaffMember(email=normal_email(email), password_hash=password_hash))


def change_password(session: Session, email: str, password_hash: str) -> None:
    member = existing_staff(session, email)
    member.password_hash = password_hash
    session.flush()
    end_sessions_of(session, member.id)
