"""The bars of a frame's beam, run through from one section to the next."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from memcalc.detailing.hooks import End
from memcalc.items.concrete.beam.joining import MainBars, joined, with_gaps_closed
from memcalc.items.concrete.beam.parts import Place


def top(*sets):
    """From (number, diameter in mm, left, right), over one support after another."""
    return [
        MainBars((Place(True, node),), number, bar / 1000, End(left), End(right), hold_corners=True)
        for node, (number, bar, left, right) in enumerate(sets)
    ]


def listed(bars):
    return [(each.number, each.diameter * 1000, each.left.x, round(each.right.x, 6)) for each in bars]


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ((3, 8, 1.0, 4), [(3, 8, 0, 4)]),
        ((3, 8, 2.1, 4), [(3, 8, 0, 4)]),
        ((4, 8, 1.0, 4), [(3, 8, 0, 4), (1, 8, 1.0, 4)]),
        ((3, 8, 2.15, 4), [(3, 8, 0, 1.5), (3, 8, 2.15, 4)]),
        ((3, 10, 1.0, 4), [(3, 8, 0, 1.5), (3, 10, 1.0, 4)]),
        ((3, 8, 1.0, 12.1), [(3, 8, 0, 1.5), (3, 8, 1.0, 12.1)]),
    ],
    ids=["overlapping", "near", "more", "far", "thicker", "beyond 12 m"],
)
def test_like_bars_that_meet_run_through(second, expected):
    assert listed(joined(top((3, 8, 0, 1.5), second), 2)) == expected


def test_too_few_bars_for_the_legs_of_the_stirrups_stay_apart():
    assert len(joined(top((3, 8, 0, 1.5), (3, 8, 1, 4)), 4)) == 2


def test_a_bar_that_runs_through_keeps_the_hook_at_the_end_of_the_beam():
    inner, outer = top((3, 8, 1, 4), (3, 8, 3, 4))
    (through,) = joined([inner, outer._replace(right=End(4, 0.1, 90, 0.1))], 2)
    assert through.right.hook == 0.1


@pytest.mark.parametrize(
    ("first", "second", "ends"),
    [((3, 8), (3, 10), (2.2, 1.9)), ((3, 8), (2, 12.5), (1.5, 1.2)), ((4, 8), (4, 10), (1.5, 1.9))],
    ids=["thinner", "fewer", "too many"],
)
def test_a_short_gap_between_unlike_top_bars_is_closed_by_a_lap_of_30_cm(first, second, ends):
    before, after = with_gaps_closed(top((*first, 0, 1.5), (*second, 1.9, 4)))
    assert (before.right.x, after.left.x) == pytest.approx(ends)


@settings(max_examples=40, derandomize=True)
@given(st.lists(st.tuples(st.integers(2, 5), st.sampled_from([8, 10]), *[st.floats(0.5, 4)] * 2), max_size=6))
def test_each_section_keeps_all_its_bars_over_their_whole_length(supports):
    own = top(*((n, bar, 3 * at - back, 3 * at + on) for at, (n, bar, back, on) in enumerate(supports)))
    found = with_gaps_closed(joined(own, 2))
    for needed in own:
        serving = [each for each in found if needed.places[0] in each.places]
        assert sum(each.number for each in serving) == needed.number
        for each in serving:
            assert each.diameter == needed.diameter
            assert each.left.x <= needed.left.x + 1e-6 and each.right.x >= needed.right.x - 1e-6
