from scripts.departures import PAGE, markdown


def test_the_page_of_departures_is_current():
    """When this fails, run `python -m scripts.departures`."""
    assert PAGE.read_text(encoding="utf-8") == markdown()
