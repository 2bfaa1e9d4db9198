"""A program of its own that turns the workbook on standard input into plain rows on standard output.

Calamine keeps a sheet as a full rectangle and ends the whole process when that does not fit, which one stray cell in a
far corner or a damaged file brings about. Here that costs only this process. It imports nothing of the application, so
that it starts quickly.
"""

import contextlib
import io
import marshal
import re
import sys
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

TOO_LARGE = 3
"""The exit status for a sheet with too many rows or columns."""
NO_RESULT = "#FORMULA"
DATE = "#DATE"
ROWS_PER_CHUNK = 2000
_BLOCK_SIZE = 1 << 20
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_CELL = re.compile(rb'<c r="([A-Z]+)([0-9]+)"([^>]*)(?<!/)>(.*?)</c>', re.DOTALL)
_VALUE = re.compile(rb"<v>([^<]+)</v>")
_STYLE = re.compile(rb' s="([0-9]+)"')
_WORTH_A_LOOK = re.compile(rb'<f[ >]| t="e"')

Corrections = dict[int, dict[int, str]]
"""By row and then column, counted from 0."""


def read_sheets(content: bytes, max_rows: int, max_columns: int) -> list[tuple[str, list[bytes]]]:
    """Each visible sheet's name, and its rows in marshalled chunks."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        if sheet.start is None or sheet.end is None:
            continue
        if sheet.end[0] >= max_rows or sheet.end[1] >= max_columns:
            sys.exit(TOO_LARGE)
        rows = _plain_rows(sheet.iter_rows(), sheet.start[1], _corrections(content, about.name))
        chunks = []
        while chunk := list(islice(rows, ROWS_PER_CHUNK)):
            chunks.append(marshal.dumps(chunk))
        sheets.append((about.name, chunks))
    return sheets


def _plain_rows(rows: Iterator[list[Any]], first_column: int, corrections: Corrections) -> Iterator[list[str | float]]:
    for number, cells in enumerate(rows):
        row: list[str | float] = [""] * first_column
        row += [cell if type(cell) in (str, float) else _plain(cell) for cell in cells]
        for column, text in corrections.get(number, {}).items():
            row += [""] * (column + 1 - len(row))
            row[column] = text
        yield row


def _plain(cell: object) -> str | float:
    if isinstance(cell, bool):
        return str(cell)
    return float(cell) if isinstance(cell, int) else DATE


def _corrections(content: bytes, sheet_name: str) -> Corrections:
    """What calamine loses of an xlsx sheet: errors and formulas without a result, and zeros that a format adds."""
    if not content.startswith(b"PK"):
        return {}
    archive = zipfile.ZipFile(io.BytesIO(content))
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    widths = _zero_padded_styles(archive)
    corrections: Corrections = {}
    for block in _blocks(archive, _sheet_path(archive, sheet_name)):
        if not widths and not _WORTH_A_LOOK.search(block):
            continue
        for letters, row, attributes, inside in _CELL.findall(block):
            if text := _correction(attributes, inside, widths):
                corrections.setdefault(int(row) - 1, {})[_column_index(letters)] = text
    return corrections


def _correction(attributes: bytes, inside: bytes, widths: dict[int, int]) -> str | None:
    value = _VALUE.search(inside)
    if value is None:
        gave_empty_text = b't="str"' in attributes
        return NO_RESULT if inside.startswith(b"<f") and not gave_empty_text else None
    if b't="e"' in attributes:
        return value[1].decode()
    style = _STYLE.search(attributes)
    if style and int(style[1]) in widths and value[1].isdigit() and b't="s' not in attributes:
        return value[1].decode().zfill(widths[int(style[1])])
    return None


def _zero_padded_styles(archive: zipfile.ZipFile) -> dict[int, int]:
    """The number of digits of each cell style with a format such as 00000."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {entry.get("numFmtId"): entry.get("formatCode", "") for entry in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = [codes.get(entry.get("numFmtId"), "") for entry in styles.iterfind("{*}cellXfs/{*}xf")]
    return {index: len(code) for index, code in enumerate(formats) if re.fullmatch("00+", code)}


def _sheet_path(archive: zipfile.ZipFile, sheet_name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
    sheet = next(sheet for sheet in sheets if sheet.get("name") == sheet_name)
    relation = sheet.get(_RELATION) or next(value for name, value in sheet.items() if name.endswith("}id"))
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(entry.attrib["Target"] for entry in relations if entry.get("Id") == relation)
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _blocks(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that end with a whole row."""
    rest = b""
    with archive.open(path) as stream:
        while block := stream.read(_BLOCK_SIZE):
            whole_rows, _, rest = (rest + block).rpartition(b"</row>")
            yield whole_rows


def _column_index(letters: bytes) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + letter - ord("A") + 1
    return index - 1


def _limit_memory(size: int) -> None:
    # Windows has no such limit and macOS refuses it; there the reader is still a process apart.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


if __name__ == "__main__":
    memory, row_limit, column_limit = map(int, sys.argv[1:])
    _limit_memory(memory)
    marshal.dump(read_sheets(sys.stdin.buffer.read(), row_limit, column_limit), sys.stdout.buffer)
