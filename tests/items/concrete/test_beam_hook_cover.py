"""`hook_cover` is the concrete beside a hook inside a support. At the tip of an overhang there is no support."""

import pytest
from support import run_item

KEYS = {"concrete": "C30", "exposure": "II", "occupancy": "residential", "bw": "20 cm", "h": "50 cm", "bar": "20 mm"}
KEYS |= {"top_bar": "20 mm", "stirrup": "6.3 mm", "support_widths": ["30 cm"]}


def hook_factors(spans, supports, **keys):
    """α of each end of the top bars, under a force at the right tip. The beam's own 30 + 6.3 mm are less than 3φ."""
    loads = [{"action": "permanent", "P": "60 kN", "at": f"{sum(spans)} m"}]
    keys |= {"spans": [f"{span} m" for span in spans], "supports": supports, "loads": loads}
    item = run_item("concrete.beam", standards=["NBR 6118:2023"], **KEYS | keys)
    return {step.name: step.line.value for step in item.steps}


@pytest.mark.parametrize(("hook_cover", "in_support"), [(None, 1), ("8 cm", 0.7)])
def test_it_shortens_the_hook_in_an_end_support_and_not_that_at_the_tip(hook_cover, in_support):
    alpha = hook_factors([1.5, 1.5], ["pin", "pin", "free"], hook_cover=hook_cover)
    assert (alpha["alpha_a2_e_ext"], alpha["alpha_a2_d"]) == (in_support, 1)


def test_bars_that_cross_the_far_support_to_a_short_overhang_end_outside_it():
    alpha = hook_factors([0.25, 1.5, 1.5], ["free", "pin", "pin", "free"], hook_cover="8 cm")
    assert alpha["alpha_a2_e_ext"] == 1


def test_the_hook_at_a_tip_counts_with_the_cover_of_the_beam_itself():
    assert hook_factors([1.5, 1.5], ["pin", "pin", "free"], cover="55 mm", bw="30 cm")["alpha_a2_d"] == 0.7
