"""`veerkracht catalogue`."""

import os
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.calculators.springs.materials import MaterialName
from app.cli.environment import fail, open_database
from app.kinds.registry import KINDS, KindName

if TYPE_CHECKING:
    from app.storage.database import Database

LONG_IMPORT = 20_000
"""Rows, from which on an import shows its progress."""
_OPTION_FOR: dict[str | None, str] = {
    "kind": f"--kind with one of {', '.join(KINDS)}",
    "units": "--units inch, --units m, --units cm or --units mm",
    "material": "--material NAME",
    "price_per": "--price-per 1, --price-per 100 (or another number) or --price-per pack",
    "stock_per": "--stock-per pack, --stock-per 100 (or another number), or --stock-per 1 if it is in springs",
    "vat": "--vat 0 for prices without VAT, or such as --vat 21",
    "exchange_rate": '--exchange-rate EUROS or --map "HEADING=ignore"',
    "price_column": '--map "HEADING=price", --map "HEADING=price_from_100" or --map "HEADING=ignore"',
    "column_unit": '--map "HEADING=:UNIT"',
    "sheet": "--sheet NAME",
    "mapping": '--map "HEADING=FIELD"',
    "part_number": '--map "HEADING=part_number"',
}

commands = typer.Typer(help="Import and export the stock list.", no_args_is_help=True)


@commands.command("import")
def import_file(
    file: Annotated[Path, typer.Argument(help='A CSV, TSV, xlsx, xls or ods file; "-" reads standard input.')],
    reference: Annotated[
        str | None, typer.Option(metavar="NAME", help="The list is this other maker's: to look up, never for sale.")
    ] = None,
    kind: Annotated[KindName | None, typer.Option(help="For rows that do not name their kind.")] = None,
    units: Annotated[
        Literal["mm", "cm", "m", "inch"] | None, typer.Option(help="For columns that name no unit.")
    ] = None,
    material: Annotated[MaterialName | None, typer.Option(help="For rows that name no material.")] = None,
    decimal: Annotated[Literal["point", "comma"] | None, typer.Option(help="Settles numbers such as 1.500.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Read only this sheet of a workbook.")] = None,
    mapping: Annotated[
        list[str] | None,
        typer.Option(
            "--map", metavar="HEADING=FIELD", help='Such as "Dikte=wire_diameter:mm" or "Lf=ignore"; repeatable.'
        ),
    ] = None,
    price_per: Annotated[
        str | None, typer.Option(metavar="N|pack", help="The springs that a price is for, where the list is not clear.")
    ] = None,
    stock_per: Annotated[
        str | None, typer.Option(metavar="N|pack", help="The springs in one unit of stock, where that is a box.")
    ] = None,
    vat: Annotated[
        str | None,
        typer.Option(metavar="PERCENT", help="The VAT in the prices, where the list is not clear; 0 for none."),
    ] = None,
    exchange_rate: Annotated[
        str | None, typer.Option(metavar="EUROS", help="The euros for one unit of the list's currency.")
    ] = None,
    confirm_prices: Annotated[
        bool, typer.Option("--confirm-prices", help="Import although most prices move more than threefold.")
    ] = False,
    replace: Annotated[
        bool,
        typer.Option(
            "--replace",
            help="Retire the other parts of its kinds, and all examples; with --reference, only that maker's.",
        ),
    ] = False,
    skip_bad_rows: Annotated[bool, typer.Option("--skip-bad-rows", help="Import the sound rows all the same.")] = False,
    forget: Annotated[bool, typer.Option("--forget", help="Drop the answers given for such a list before.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the changes without making them.")] = False,
    verbose: Annotated[bool, typer.Option("--verbose", help="List up to 10,000 of each, not the first few.")] = False,
) -> None:
    """Add and update parts from a stock list, or prices and stock from a price list: all of it, or nothing."""
    from app.catalogue.importing.options import Options
    from app.catalogue.importing.run import import_list
    from app.cli.import_report import report_lines

    options = Options(
        kind=kind,
        units=units,
        material=material,
        decimal_sign={"point": ".", "comma": ",", None: None}[decimal],
        sheet=sheet,
        mapping=dict(map(_mapping_entry, mapping or ())),
        price_per=price_per,
        stock_per=stock_per,
        forget=forget,
        vat=vat,
        exchange_rate=exchange_rate,
        confirm_prices=confirm_prices,
        replace=replace,
        skip_bad_rows=skip_bad_rows,
        reference=reference,
    )
    content = _read(file)
    with open_database() as database, _progress() as progress:
        report = import_list(database, KINDS, content, file.stem, options, dry_run=dry_run, progress=progress)
    _print("\n".join(report_lines(report, list_changes=dry_run or verbose, verbose=verbose)))
    if problem := report.problem:
        option = f" Use {_OPTION_FOR[problem.field]}." if problem.field in _OPTION_FOR else ""
        if guesses := [f"{use.label}={use.suggestion}" for use in report.columns.values() if use.suggestion]:
            option = f" The values suggest {' '.join(f'--map {shlex.quote(guess)}' for guess in guesses)}."
        fail(f"{problem.message.render('en')}{option} Nothing was changed.")
    if report.prices_need_confirming and not confirm_prices:
        fail(
            "Nothing was changed, because most prices move more than threefold. If the list's prices are for more "
            "than one spring, use --price-per; if they are right, add --confirm-prices."
        )
    if not report.acceptable:
        fail("Nothing was changed, because of the bad rows above. Mend them, or add --skip-bad-rows.")
    if dry_run:
        _print("This was a dry run: nothing was changed.")


@commands.command("export")
def export_file(file: Annotated[Path, typer.Argument(help='A .csv or .xlsx file; "-" prints CSV.')]) -> None:
    """Write the parts on sale to a file that imports back unchanged."""
    from app.catalogue.export import write_csv

    if str(file) == "-":
        with (
            open_database() as database,
            open(sys.stdout.fileno(), "w", encoding="utf-8", newline="", closefd=False) as out,
        ):
            write_csv(database, KINDS, out)
        return
    if file.suffix.lower() not in (".csv", ".xlsx"):
        fail('Name a file that ends in .csv or .xlsx, or "-" to print CSV.')
    with open_database() as database:
        typer.echo(f"Exported {_export(database, file)} parts.")


def _export(database: "Database", file: Path) -> int:
    """By way of another name, so that a failed export leaves an earlier one whole."""
    from app.catalogue.export import write_csv, write_xlsx

    unfinished = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        if file.suffix.lower() == ".csv":
            with unfinished.open("w", encoding="utf-8", newline="") as text:
                written = write_csv(database, KINDS, text)
        else:
            with unfinished.open("wb") as binary:
                written = write_xlsx(database, KINDS, binary)
        unfinished.replace(file)
    except OSError as error:
        fail(f"Cannot write {file}: {error.strerror}.")
    finally:
        if unfinished.exists():
            unfinished.unlink()
    return written


def _read(file: Path) -> bytes:
    """At most one byte too many, which is enough for the importer to refuse it."""
    from app.catalogue.importing.reading.limits import MAX_FILE_SIZE

    if str(file) == "-":
        return sys.stdin.buffer.read(MAX_FILE_SIZE + 1)
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_FILE_SIZE + 1)
    except OSError as error:
        fail(f"Cannot read {file}: {error.strerror}.")


def _mapping_entry(entry: str) -> tuple[str, str]:
    heading, _, field = entry.rpartition("=")
    if not heading.strip() or not field.strip():
        fail(f'--map takes HEADING=FIELD, such as "Dikte=wire_diameter", not "{entry}".')
    return heading.strip(), field.strip()


def _print(text: str) -> None:
    """A terminal that lacks a character of the list must not end an import that has been written."""
    encoding = sys.stdout.encoding or "utf-8"
    if text:
        typer.echo(text.encode(encoding, "backslashreplace").decode(encoding))


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and a line for every tenth in a log."""
    from rich.console import Console
    from rich.progress import Progress

    terminal = sys.stderr.isatty()
    tenths_shown = -1
    with Progress(console=Console(stderr=True), transient=True, disable=not terminal) as bar:
        task = bar.add_task("Opening", total=None)

        def show(done: int, total: int) -> None:
            nonlocal tenths_shown
            bar.update(task, completed=done, total=total, description="Reading" if done < total else "Finishing")
            if not terminal and total >= LONG_IMPORT and 10 * done // total > tenths_shown:
                tenths_shown = 10 * done // total
                typer.echo(f"Read {done} of {total} rows", err=True)

        yield show
