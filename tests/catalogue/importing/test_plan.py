"""What an import changes in the catalogue, on both databases."""

from dataclasses import replace
from decimal import Decimal

import pytest

from app.catalogue.editing import edit_parts
from app.catalogue.importing import run
from app.catalogue.storage import add_parts, catalogue_version
from tests.catalogue.importing.lists import CLEAN, HEADINGS, ROWS, load, loaded, refusal, remarks, stored
from tests.catalogue.samples import part_fields

BAD = CLEAN + "B-1,hout,1,10,40,3,30,,\nB-2,RVS,dik,10,40,3,30,,\n,RVS,1,10,40,3,30,,\nB-4,RVS,6,10,40,3,30,,\n"


def counts(report):
    return report.added.count, report.changed.count, report.retired.count, report.unchanged


def version(database):
    with database.reading() as session:
        return catalogue_version(session)


def test_bad_rows_are_listed_and_stop_everything_unless_skipped(database):
    before = version(database)
    report = load(database, BAD)
    found = [(row, column) for row, column, _ in remarks(report.bad_rows)]
    assert found == [(5, "Material"), (6, "d (mm)"), (7, "Part number"), (8, "De (mm)")]
    assert (report.written, stored(database), version(database)) == (False, {}, before)
    assert set(loaded(database, BAD, skip_bad_rows=True)) == {"00120", "A-2", "A 3/x"}


def test_a_repeat_with_other_sizes_is_bad_and_the_first_is_kept(database):
    content = CLEAN + ROWS[0] + "\n" + ROWS[1].replace("A-2", "a-2").replace("200", "210")
    report = load(database, content)
    assert (report.repeated, remarks(report.bad_rows)) == (
        1,
        [(6, "", "Row 3 has the same part number with other figures.")],
    )
    assert loaded(database, content, skip_bad_rows=True)["A-2"].free_length == 200


def test_a_dry_run_shows_the_changes_and_makes_none(database):
    before = loaded(database, CLEAN)
    content = "\n".join((HEADINGS, ROWS[0].replace("1.25", "1.30"), ROWS[1], ROWS[2].replace("A 3/x", "NEW")))
    report = load(database, content, dry_run=True, replace=True)
    assert (report.added.items, report.retired.items, report.unchanged) == (["NEW"], ["A 3/x"], 1)
    assert report.changed.items == [("00120", [("price", Decimal("1.25"), Decimal("1.30"))])]
    assert stored(database) == before


def test_the_same_file_again_changes_nothing(database):
    loaded(database, CLEAN)
    before = version(database)
    assert (counts(load(database, CLEAN)), version(database)) == ((0, 0, 0, 3), before)


def test_a_price_list_changes_only_price_and_stock(database):
    before = loaded(database, CLEAN)
    after = loaded(database, "Artikel;Omschrijving;Prijs;Voorraad\n00120;x;1,4;\na-2;y;;1.500\nA 3/x;z;op aanvraag;3")
    assert after == {
        "00120": replace(before["00120"], price=Decimal("1.4")),
        "A-2": replace(before["A-2"], stock_quantity=1500),
        "A 3/x": replace(before["A 3/x"], price=None, stock_quantity=3),
    }
    assert "cannot add one" in remarks(load(database, "nr,price\n120,1").bad_rows)[0][2]
    assert "cannot replace" in refusal(load(database, "nr,price\n00120,1", replace=True))


def test_a_list_without_prices_keeps_them_and_derives_anew(database):
    loaded(database, CLEAN)
    part = loaded(database, "nr,d,Dm,L0,nw\nA-2,2,20,80,8")["A-2"]
    assert (part.price, part.stock_quantity, part.material) == (Decimal("12.5"), 20, "stainless-302")
    assert part.rate == pytest.approx(70_000 * 2**4 / (8 * 20**3 * 8))


def test_a_lower_price_removes_the_breaks_that_it_undercuts(database):
    loaded(database, CLEAN)
    loaded(database, "nr,price_breaks\nA-2,10=11 100=9")
    assert "breaks" in remarks(load(database, "nr,price\nA-2,10").warnings)[0][2]
    assert stored(database)["A-2"].price_breaks == ((100, 9),)
    assert "higher price" in remarks(load(database, "nr,price_breaks\nA-2,10=11").bad_rows)[0][2]


def test_replace_retires_the_others_of_its_kind_and_a_later_list_brings_them_back(database):
    with database.transaction() as session:
        add_parts(session, [part_fields("B-2"), part_fields("OLD"), part_fields("PULL", kind="extension")])
    parts = loaded(database, BAD, replace=True, skip_bad_rows=True)
    assert [number for number, part in parts.items() if part.retired] == ["OLD"]
    assert not loaded(database, "nr,d,Dm,L0,nw\nold,2,20,80,8")["old"].retired


def test_a_file_of_only_bad_rows_retires_nothing(database):
    before = loaded(database, CLEAN)
    assert "Every row" in refusal(load(database, HEADINGS + "\nZ,RVS,x,1,1,1,1,,", replace=True, skip_bad_rows=True))
    assert stored(database) == before


def test_a_real_part_does_not_inherit_the_made_up_price_of_an_example(database):
    with database.transaction() as session:
        add_parts(session, [part_fields("X", example=True, price=Decimal(1), stock_quantity=5)])
    part = loaded(database, "nr,d,Dm,L0,nw\nX,2,20,80,8")["X"]
    assert (part.example, part.price, part.stock_quantity) == (False, None, None)


def test_only_what_was_previewed_is_written(database):
    preview = load(database, CLEAN, dry_run=True)
    assert not load(database, CLEAN, fingerprint=preview.fingerprint, units="inch").written
    loaded(database, f"{HEADINGS}\n{ROWS[0]}")
    assert not load(database, CLEAN, fingerprint=preview.fingerprint).written
    assert load(database, CLEAN, fingerprint=load(database, CLEAN, dry_run=True).fingerprint).written


def just_before_writing(monkeypatch, action):
    write_plan = run.write_plan

    def interrupted(*arguments):
        monkeypatch.undo()
        action()
        write_plan(*arguments)

    monkeypatch.setattr(run, "write_plan", interrupted)


def test_others_can_write_while_a_list_is_read_and_their_edit_is_kept(database, monkeypatch):
    loaded(database, CLEAN)
    just_before_writing(monkeypatch, lambda: edit_parts(database, [("A-2", {"stock_quantity": 7})]))
    part = loaded(database, "nr,price\nA-2,13")["A-2"]
    assert (part.price, part.stock_quantity) == (13, 7)


def test_of_two_imports_that_add_the_same_part_the_second_changes_nothing(database, monkeypatch):
    just_before_writing(monkeypatch, lambda: loaded(database, f"{HEADINGS}\n{ROWS[1]}"))
    assert "Another import" in refusal(load(database, CLEAN))
    assert list(stored(database)) == ["A-2"]
