import random
from decimal import Decimal

import pytest

from app.catalogue.importing.reading.measures import FORCE, LENGTH, MONEY
from app.catalogue.importing.reading.numbers import proven_signs, read_cell
from app.worksheet import InputError


@pytest.mark.parametrize(
    ("cell", "value"),
    [(".25", 0.25), (",25", 0.25), ("0.125", 0.125), ("1234,567", 1234.567), ("1.234,5", 1234.5), ("1,234.5", 1234.5),
     ("1\u00a0234,5", 1234.5), ("1.234.567", 1234567), ("1.5E+03", 1500), ("1.500e3", 1500), ("12.", 12),
     ("１２.５", 12.5),
     ("1 1/2", 1.5), ('1/2"', 12.7), ("2 cm", 20), (" ", None), ("-", None), (49.199999999999996, 49.2)],
)  # fmt: skip
def test_a_number_that_reads_one_way_needs_no_help(cell, value):
    assert {read_cell(cell, LENGTH, 1, sign) for sign in (None, ".", ",")} == {value}


@pytest.mark.parametrize(
    "cell", ["ca. 12", "10-12", "1.2.3", "12 5", "1,5,0", "NaN", "inf", "1e999", "5 N", "#DIV/0!", "12x"]
)
def test_what_is_no_length_is_refused(cell):
    with pytest.raises(InputError):
        read_cell(cell, LENGTH, 1, ".")


@pytest.mark.parametrize(
    ("cell", "unit"), [("1.500", FORCE), ("1.500 N", FORCE), ("€ 1.500", MONEY), ("1.500,-", MONEY)]
)
def test_a_doubtful_number_follows_the_decimal_sign_or_is_refused(cell, unit):
    assert read_cell(cell, unit, 1, ",") == 1500
    if not cell.endswith("-"):
        assert read_cell(cell, unit, 1, ".") == 1.5
        with pytest.raises(InputError, match="two ways"):
            read_cell(cell, unit, 1, None)


def test_any_column_in_one_notation_is_read_rightly_or_refused():
    chance, refused = random.Random(3), 0
    for _ in range(3000):
        decimal, thousands = chance.choice([(".", ","), (",", "."), (".", ""), (",", ""), (",", " ")])
        numbers = [
            Decimal(chance.randrange(10 ** chance.randint(1, 8))).scaleb(-chance.randint(0, 4)) for _ in range(2)
        ]
        column = [f"{number:,f}".translate({ord("."): decimal, ord(","): thousands}) for number in numbers]
        (sign,) = proven_signs(column) or [None]
        try:
            assert [read_cell(cell, LENGTH, 1, sign) for cell in column] == list(map(float, numbers)), column
        except InputError as error:
            assert error.problems[0].code == "ambiguous_number"
            refused += 1
    assert 0 < refused < 300
