import pytest

from tests.support import reference_cases, run


def assert_reproduced(case):
    results = run(case["calculator"], **case["input"]).results.model_dump()
    assert {name: results[name] for name in case["expect"]} == pytest.approx(case["expect"], rel=case["tolerance"])


@pytest.mark.parametrize("case", reference_cases("printed"))
def test_printed_figure(case):
    """The publication's own figure."""
    assert_reproduced(case)


@pytest.mark.parametrize("case", reference_cases("computed"))
def test_computed_figure(case):
    """Worked out apart from this code, because the publication prints no figure or a wrong one."""
    assert_reproduced(case)
