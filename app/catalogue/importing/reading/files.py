"""Turns a file into rows of cells. Its content says what kind of file it is, not its name."""

import csv
import io
import marshal
import subprocess
import sys
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import Any

import chardet

from app.catalogue.importing.reading import limits, workbook_reader
from app.catalogue.importing.reading.spelling import Row
from app.worksheet import N_, Text, refuse

SEPARATORS = "\t;,|"
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
"""With the code pages of DOS and Mac among these, chardet takes some Windows files for those."""


@dataclass(frozen=True)
class Sheet:
    """`rows` starts anew at each call. A text file has a `separator` and no `name`.

    `formats` is None for a kind of workbook whose number formats cannot be read.
    """

    name: str
    rows: Callable[[], Iterator[Row]]
    separator: str = ""
    spans: Sequence[workbook_reader.Span] = ()
    formats: workbook_reader.Formats | None = field(default_factory=dict)
    notes: Sequence[str] = ()

    def is_comment(self, row: Row) -> bool:
        return bool(self.separator and row) and str(row[0]).startswith(("#", "//", "```"))

    def format_at(self, row_number: int, column: int) -> str:
        """The code of a cell's number format; rows count from 1."""
        runs = self.formats.get(column) if self.formats else None
        if not runs or not (after := bisect_left(runs, (row_number,))):
            return ""
        _, last, code = runs[after - 1]
        return code if row_number - 1 <= last else ""


def read_sheets(content: bytes) -> list[list[Sheet]]:
    """For each sheet the ways to read it: one for a workbook's, and one for each separator for a text file."""
    if len(content) > limits.MAX_FILE_SIZE:
        raise limits.too_large()
    if content.startswith(_WORKBOOK_MARKS):
        return [[Sheet(name, partial(_unpacked, rows), "", *rest)] for name, rows, *rest in _read_workbook(content)]
    text = as_text(content).encode()
    if max(text.count(b"\n"), text.count(b"\r")) > limits.MAX_ROWS + limits.MAX_ROWS_ABOVE:
        raise limits.too_many_rows()
    return [[Sheet("", partial(_text_rows, text, separator), separator) for separator in SEPARATORS]]


def _read_workbook(content: bytes) -> list[list[Any]]:
    rows = limits.MAX_ROWS + limits.MAX_ROWS_ABOVE
    bounds = (limits.MAX_WORKBOOK_MEMORY, limits.MAX_UNPACKED_SIZE, rows, limits.MAX_COLUMNS)
    # -P keeps this folder off the reader's path, where `numbers.py` would hide the standard module.
    command = [sys.executable, "-P", workbook_reader.__file__, *map(str, bounds)]
    with suppress(subprocess.TimeoutExpired):
        reader = subprocess.run(command, input=content, capture_output=True, timeout=limits.MAX_WORKBOOK_SECONDS)
        if not reader.returncode:
            return list(marshal.loads(reader.stdout))
        if reader.returncode == workbook_reader.TOO_MANY_CELLS:
            raise limits.too_many_rows()
        if reader.returncode == workbook_reader.TOO_LARGE:
            advice = N_("Unpacked, the workbook is larger than {size} MB. Save the list as CSV, or split it.")
            raise refuse("file", "too_large", Text(advice, size=limits.MAX_UNPACKED_SIZE // limits.MEGABYTE))
    message = Text(
        "The file cannot be opened as a workbook: it is damaged, has a password, or has cells far outside the list. "
        "Copy the list to a new workbook, or save it as CSV."
    )
    raise refuse("file", "unreadable", message)


def _unpacked(chunks: list[bytes]) -> Iterator[Row]:
    return chain.from_iterable(map(marshal.loads, chunks))


def as_text(content: bytes) -> str:
    encoding = chardet.detect(content, include_encodings=_ENCODINGS, max_bytes=limits.MAX_FILE_SIZE)["encoding"]
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        message = Text(
            "The file is no workbook, and no text in the encoding UTF-8, UTF-16 or Windows-1252. "
            "Save it as xlsx or as “CSV UTF-8”."
        )
        raise refuse("file", "unreadable", message) from None


def _text_rows(text: bytes, separator: str) -> Iterator[Row]:
    number = length = 0

    def lines() -> Iterator[str]:
        nonlocal length
        stream = io.TextIOWrapper(io.BytesIO(text), encoding="utf-8", newline="")
        while line := stream.readline(limits.MAX_ROW_LENGTH + 1):
            if (length := length + len(line)) > limits.MAX_ROW_LENGTH:
                raise limits.too_many_rows()
            # A quote in a comment line must not open a cell that runs on over the rows below it.
            yield line.replace('"', "″") if line[0] == "#" else line

    try:
        for row in csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True):
            if len(row) > limits.MAX_COLUMNS:
                raise limits.too_many_rows()
            number, length = number + 1, 0
            yield row  # type: ignore[misc]
    except csv.Error:
        message = Text("Row {row} has a quotation mark that is not closed where its cell ends.", row=str(number + 1))
        raise refuse("file", "unreadable", message) from None
