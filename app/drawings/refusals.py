"""Why a file cannot be given."""

from collections.abc import Iterable

from app.worksheet import Text

NO_CALCULATOR = Text("There is no calculator at this address. Check it for typing errors.")
NO_PART = Text("There is no stock part with this number. Check it for typing errors.")
NOT_OFFERED = Text("This file cannot be made for these figures. Choose the PDF instead.")
BUSY = Text("Many files are being made right now. Try again in a few seconds.")


def no_such_file(suffixes: Iterable[str]) -> Text:
    return Text(
        "This calculator has no such file. End the address in one of: {suffixes}.",
        suffixes=", ".join(f".{suffix}" for suffix in suffixes),
    )
