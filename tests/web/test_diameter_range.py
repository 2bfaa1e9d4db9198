from hypothesis import given, settings
from hypothesis import strategies as st

from app.web.diameter_range import diameter_range


@settings(derandomize=True)
@given(st.floats(0.4, 200), st.floats(1.1, 5))
def test_the_slider_covers_the_range_and_never_leaves_it(low, ratio):
    high = low * ratio
    slider = diameter_range(low, high)
    assert low - 1e-7 <= slider.low < low + slider.step
    assert high - slider.step < slider.high <= high + 1e-7


def test_a_single_diameter_needs_no_slider():
    assert diameter_range(12, 12) is None
