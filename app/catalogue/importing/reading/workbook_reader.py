"""A program of its own that turns the workbook on standard input into plain rows on standard output.

Calamine keeps a sheet as a full rectangle and ends the whole process when that does not fit, which one stray cell in a
far corner or a damaged file brings about. Here that costs only this process. It imports nothing of the application, so
that it starts quickly.
"""

import contextlib
import io
import marshal
import posixpath
import re
import sys
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from functools import reduce
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

TOO_MANY_CELLS, TOO_LARGE = 3, 4
"""Exit statuses."""
NO_RESULT, DATE = "#FORMULA", "#DATE"
ROWS_PER_CHUNK = 2000
_BLOCK_SIZE = 1 << 20
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_CELL = re.compile(rb'<c r="([A-Z]+)([0-9]+)"([^>]*)(?<!/)>(.*?)</c>', re.DOTALL)
_VALUE = re.compile(rb"<v>([^<]+)</v>")
_FORMATTED_CELL = rb'<c r="([A-Z]+)([0-9]+)"[^>]*? s="(%b)"'
# The formats that a workbook need not spell out (ECMA-376, 18.8.30), as far as they add decimals or a currency.
_BUILT_IN = {"2": "0.00"} | dict.fromkeys(("5", "6", "7", "8", "42", "44"), '"$"#,##0.00')
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_SHOWN_NUMBER = re.compile(r"([^0-9]*)([0-9]+)(?:[.,]([0-9]+))?(?:[0-9.,]*)(.*)", re.DOTALL)
_WORTH_A_LOOK = re.compile(rb'<f[ >]| t="e"')

Corrections = defaultdict[int, dict[int, str | float]]
"""By row and then column, counted from 0."""
Formats = dict[int, list[tuple[int, int, str]]]
"""By column: the first and last row of each run of cells with one number format, and its code."""
Merged = list[tuple[tuple[int, int], tuple[int, int]]]
"""The row and column of the first and the last cell of each merged range."""
Span = tuple[int, int, int]
"""The row, and the first and last column, of cells that are merged side by side."""
Packed = tuple[str, list[bytes], list[Span], Formats | None, list[str]]
"""A sheet's name, its rows in marshalled chunks, its spans, its formats if this kind of file shows them, its notes."""


def read_sheets(content: bytes, max_size: int, max_rows: int, max_columns: int) -> Iterator[Packed]:
    """The visible sheets."""
    archive = zipfile.ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
    members = archive.namelist() if archive else []
    if archive and sum(member.file_size for member in archive.infolist()) > max_size:
        sys.exit(TOO_LARGE)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    open_document = dict(_open_document(archive, max_columns)) if archive and "content.xml" in members else {}
    for about in workbook.sheets_metadata:
        visible = about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
        if not visible or not (sheet := workbook.get_sheet_by_name(about.name)).start or not sheet.end:
            continue
        if sheet.end[0] >= max_rows or sheet.end[1] >= max_columns:
            sys.exit(TOO_MANY_CELLS)
        corrections: Corrections = defaultdict(dict)
        merged, formats, notes = open_document.get(about.name, (sheet.merged_cell_ranges or [], None, []))
        if archive and "xl/workbook.xml" in members:
            path = _sheet_path(archive, about.name)
            formats, notes = _lost_by_calamine(archive, path, corrections), list(_notes(archive, path))
        rows, chunks = _plain_rows(sheet.iter_rows(), sheet.start[1], corrections, merged), []
        while chunk := list(islice(rows, ROWS_PER_CHUNK)):
            chunks.append(marshal.dumps(chunk))
        spans = [(top, left, right) for (top, left), (_, right) in merged if right > left]
        yield about.name, chunks, spans, formats, notes


def _plain_rows(rows: Iterator[list[Any]], indent: int, corrections: Corrections, merged: Merged) -> Iterator[Any]:
    """A cell that is merged downward stands in each of its rows."""
    running = defaultdict(list)
    for (top, left), (bottom, _) in merged:
        running[top].append((left, bottom))
    for number, cells in enumerate(rows):
        row = [""] * indent + [cell if type(cell) in (str, float) else _plain(cell) for cell in cells]
        for column, value in corrections.pop(number, {}).items():
            row += [""] * (column + 1 - len(row))
            row[column] = value
        for column, bottom in running.pop(number, ()):
            if number < bottom and column < len(row):
                corrections[number + 1][column] = row[column]
                running[number + 1].append((column, bottom))
        yield row


def _plain(cell: object) -> str | float:
    if isinstance(cell, bool):
        return str(cell)
    if isinstance(cell, date):
        return f"{DATE} {cell.isoformat()[:10]}"
    return float(cell) if isinstance(cell, int) else DATE


def _lost_by_calamine(archive: zipfile.ZipFile, path: str, corrections: Corrections) -> Formats:
    """The number formats of an xlsx sheet. Its errors and its formulas without a result go to `corrections`."""
    codes = _format_codes(archive)
    formatted = re.compile(_FORMATTED_CELL % b"|".join(codes))
    formats: Formats = {}
    stream, rest = archive.open(path), b""
    while block := stream.read(_BLOCK_SIZE):
        rows, _, rest = (rest + block).rpartition(b"</row>")
        for letters, row, style in formatted.findall(rows) if codes else ():
            _add_run(formats, _column_index(letters), int(row) - 1, int(row) - 1, codes[style])
        for letters, row, attributes, inside in _CELL.findall(rows) if _WORTH_A_LOOK.search(rows) else ():
            value = _VALUE.search(inside)
            # A formula that gave an empty text has no value either.
            if b't="e"' in attributes if value else inside.startswith(b"<f") and b't="str"' not in attributes:
                corrections[int(row) - 1][_column_index(letters)] = value[1].decode() if value else NO_RESULT
    return formats


def _notes(archive: zipfile.ZipFile, sheet_path: str) -> Iterator[str]:
    """The cell notes and text boxes of an xlsx sheet."""
    for entry, path in _related(archive, sheet_path):
        if entry.get("Type", "").endswith(("/comments", "/drawing")) and path in archive.namelist():
            part = ElementTree.fromstring(archive.read(path))
            for note in (*part.iterfind(".//{*}comment"), *part.iterfind(".//{*}txBody/{*}p")):
                yield "".join(run.text or "" for run in note.iterfind(".//{*}t"))


def _format_codes(archive: zipfile.ZipFile) -> dict[bytes, str]:
    """By the number of the cell style."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {entry.get("numFmtId", ""): entry.get("formatCode", "") for entry in styles.iterfind("{*}numFmts/{*}numFmt")}
    known = _BUILT_IN | own
    codes = [known.get(entry.get("numFmtId", "")) for entry in styles.iterfind("{*}cellXfs/{*}xf")]
    return {b"%d" % index: code for index, code in enumerate(codes) if code and code not in ("General", "@")}


def _add_run(formats: Formats, column: int, first: int, last: int, code: str) -> None:
    runs = formats.setdefault(column, [])
    if runs and runs[-1][1:] == (first - 1, code):
        first = runs.pop()[0]
    runs.append((first, last, code))


def _open_document(archive: zipfile.ZipFile, max_columns: int) -> Iterator[tuple[str, tuple[Merged, Any, list[str]]]]:
    """The merged cells, formats and notes of each sheet of an ods file, which stores what a cell shows."""
    notes: list[str] = []
    merged: Merged = []
    formats: Formats = {}
    row = 0
    for _, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == f"{_TABLE}table":
            yield element.get(f"{_TABLE}name", ""), (merged, formats, notes)
            merged, formats, notes, row = [], {}, [], 0
        elif element.tag == f"{_OFFICE}annotation":
            notes.append(" ".join("".join(line.itertext()) for line in element.iterfind("{*}p")))
        elif element.tag == f"{_TABLE}table-row":
            column, height = 0, _count(element, "rows-repeated")
            for cell in element:
                width = _count(cell, "columns-repeated")
                end = (row + _count(cell, "rows-spanned") - 1, column + _count(cell, "columns-spanned") - 1)
                if end != (row, column):
                    merged.append(((row, column), end))
                if code := _code_of_shown(cell):
                    for repeat in range(column, min(column + width, max_columns)):
                        _add_run(formats, repeat, row, row + height - 1, code)
                column += width
            row += height
            element.clear()


def _count(element: ElementTree.Element, name: str) -> int:
    return int(element.get(f"{_TABLE}number-{name}", 1))


def _code_of_shown(cell: ElementTree.Element) -> str | None:
    value, paragraph = cell.get(f"{_OFFICE}value"), cell.find("{*}p")
    if not value or paragraph is None or not (shown := _SHOWN_NUMBER.fullmatch("".join(paragraph.itertext()))):
        return None
    before, whole, decimals, after = shown.groups("")
    before = before.removeprefix("-") or cell.get(f"{_OFFICE}currency", "")
    exact = float(f"{whole}.{decimals}") == float(value)
    digits = "0" * len(whole) + ("." + "0" * len(decimals) if decimals else "")
    padded = exact and (decimals.endswith("0") or (whole.startswith("0") and len(whole) > 1))
    return f'"{before}"{digits if padded else "General"}"{after}"' if before or after or padded else None


def _sheet_path(archive: zipfile.ZipFile, sheet_name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
    sheet = next(sheet for sheet in sheets if sheet.get("name") == sheet_name)
    relation = sheet.get(_RELATION) or next(value for name, value in sheet.items() if name.endswith("}id"))
    return next(path for entry, path in _related(archive, "xl/workbook.xml") if entry.get("Id") == relation)


def _related(archive: zipfile.ZipFile, path: str) -> Iterator[tuple[ElementTree.Element, str]]:
    folder, name = posixpath.split(path)
    if (relations := f"{folder}/_rels/{name}.rels") in archive.namelist():
        for entry in ElementTree.fromstring(archive.read(relations)):
            yield entry, posixpath.normpath(posixpath.join(folder, entry.get("Target", ""))).lstrip("/")


def _column_index(letters: bytes) -> int:
    return reduce(lambda index, letter: index * 26 + letter - ord("A") + 1, letters, 0) - 1


if __name__ == "__main__":
    memory, *bounds = map(int, sys.argv[1:])
    # Windows has no such limit and macOS refuses it; there the reader is still a process apart.
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    marshal.dump(list(read_sheets(sys.stdin.buffer.read(), *bounds)), sys.stdout.buffer)
