"""Eccentric groups and timber joints under typed forces. Expected values are published or worked out here."""

from math import hypot, pi, radians, sin, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CURRENT_EDITIONS, failed, refusal, result, run_item

BRACKET = {
    "bolt": "16 mm", "bolt_grade": "A325", "count": "6", "lines": "2", "pitch": "60 mm", "gauge": "100 mm",
    "edge": "40 mm", "grade": "A36", "t": "12.5 mm",
}  # fmt: skip
FILLETS = {"grade": "A36", "electrode": "E60", "leg": "6 mm", "t": "10 mm", "length": "30 cm"}
SPLICE = {
    "timber": "native D60", "duration": "long", "moisture_class": "2", "side": "60 mm", "middle": "60 mm",
    "bolt": "10 mm", "count": "6",
}  # fmt: skip


def bolts(**keys):
    return run_item("steel.bolts", **BRACKET | keys)


def timber(**keys):
    return run_item("timber.joint", standards=CURRENT_EDITIONS, **SPLICE | keys)


def test_pfeil_3_5_6():
    assert result(bolts(V="39 kN", eccentricity="200 mm"), "FvSd", "kN") == pytest.approx(25.3, rel=0.005)


def test_pfeil_4_6_5():
    item = run_item("steel.weld", **FILLETS, shape="C", width="20 cm", F="84 kN", arm="40 cm")
    found = [result(item, "xg", "cm"), result(item, "qSd", "kN/cm"), result(item, "qRd", "kN/cm")]
    assert found == pytest.approx([5.71, 5.07, 7.75], rel=0.011)


def test_a_bracket_welded_on_both_faces_bends_out_of_the_plane():
    item = run_item("steel.weld", **FILLETS, count="2", both_sides=True, F="-90 kN", standoff="10 cm")
    assert result(item, "qSd", "kN/cm") == pytest.approx(hypot(90 / 30, 900 / 150))


def test_a_moment_adds_to_the_eccentricity_and_pushes_the_bolts_sideways():
    turned = bolts(V="-39 kN", eccentricity="100 mm", M="3.9 kN*m", side="30 mm")
    assert result(turned, "FvSd", "kN") == pytest.approx(25.38, abs=0.01)
    assert result(turned, "FcRd", "kN") == pytest.approx(1.2 * (30 - 8.75) * 12.5 * 0.4 / 1.35)


def test_one_bolt_takes_no_moment_and_a_shallow_plate_fails():
    assert not bolts(count="1", lines="1", V="5 kN", eccentricity="50 mm").ok
    shallow = {"V": "60 kN", "eccentricity": "200 mm", "t": "6.3 mm", "side": "40 mm"}
    assert (bolts(**shallow).ok, bolts(**shallow, plate=True).ok) == (True, False)


def test_combinations_keep_their_forces_together():
    item = bolts(side="40 mm", combinations=[{"V": "180 kN", "H": "24 kN"}, {"Nt": "480 kN"}])
    assert item.ok
    assert [result(item, name, "kN") for name in ("FvSd", "FtSd")] == pytest.approx([hypot(30, 4), 80])
    assert not bolts(V="180 kN", Nt="480 kN").ok


def test_brasil_splice_of_six_pins():
    item = timber(bolt="9 mm", fu="400 MPa", F="37.11 kN")
    assert result(item, "Rd", "kN") == pytest.approx(39.6, rel=0.002)
    assert len(failed(item)) == 1


def test_each_combination_has_its_own_kmod():
    Rd = result(timber(F="1 kN"), "Rd", "kN")
    sets = [{"F": f"{0.99 * Rd:.2f} kN"}, {"F": f"{0.9 * Rd:.2f} kN", "duration": "permanent"}]
    assert result(timber(combinations=sets), "ratio") == pytest.approx(0.9 * 0.7 / 0.6, rel=0.001)


def test_a_pull_needs_the_longer_end_and_a_net_section():
    assert (timber(Nc="20 kN", end="50 mm").ok, timber(Nt="20 kN", end="50 mm").ok) == (True, False)
    assert not timber(F="-20 kN", end="50 mm").ok
    thin = {"timber": "native D20", "side": "25 mm", "middle": "100 mm", "depth": "60 mm", "count": "16"}
    assert (timber(**thin, Nc="30 kN").ok, timber(**thin, Nt="30 kN").ok) == (True, False)


def test_a_crossed_piece_splits_and_must_hold_the_pins():
    crossing = {"angle": "30 deg", "other_depth": "160 mm", "count": "2", "pitch": "80 mm", "F": "10 kN"}
    he = 80 + 40 * sin(radians(30))
    splitting = next(check for check in timber(**crossing).checks if "plitting" in check.name or "endilh" in check.name)
    assert splitting.ratio == pytest.approx(5000 / (0.45 * 840 * sqrt(he / (1 - he / 160))))
    assert not timber(**crossing | {"count": "4"}).ok
    assert "other_depth:" in refusal(timber, angle="30 deg", F="10 kN")


def test_nails_bear_only_as_far_as_they_enter():
    nailed = {"bolt": None, "nail": "4.4 mm", "planes": "1", "side": "25 mm", "middle": "80 mm", "F": "2 kN"}
    long, short, missing = (timber(**nailed, nail_length=f"{length} mm") for length in (100, 40, 25))
    assert (long.ok, short.ok, missing.ok) == (True, False, False)
    assert result(short, "Rd", "kN") < result(long, "Rd", "kN")


@settings(max_examples=10, deadline=None, derandomize=True)
@given(
    st.integers(15, 120), st.sampled_from([("native D40", ["NBR 7190-1:2022"]), ("hardwood C40", ["NBR 7190:1997"])])
)
def test_the_chosen_count_is_the_least(F, wood):
    def tried(count):
        return run_item(
            "timber.joint",
            standards=wood[1],
            **SPLICE | {"timber": wood[0], "bolt": "16 mm", "count": count},
            F=f"{F} kN",
        )

    chosen = tried(None)
    assert chosen.ok
    assert not tried(str(round(result(chosen, "count")) - 1)).ok


@pytest.mark.parametrize(("rows", "pitch"), [(1, 6), (3, 6), (14, 4.5)])
def test_a_moment_out_of_the_plane_pulls_the_outer_row(rows, pitch):
    """The axis is found by bisection, in cm. With 14 rows, the first two lie in the contact."""
    depths, area, low, high = [4 + pitch * row for row in range(rows)], 2 * pi * 0.8**2, 0, 100
    for _ in range(50):
        y = (low + high) / 2
        low, high = (y, high) if 16 * y**2 / 2 < area * sum(max(d - y, 0) for d in depths) else (low, y)
    moment_per_pull = sum(2 * (d - y) / (depths[-1] - y) * (d - y / 3) for d in depths if d > y)
    grid = {"count": str(2 * rows), "pitch": f"{pitch} cm", "side": "30 mm"}
    item = bolts(**grid, V="-20 kN", standoff="10 cm", M_out="-1 kN*m", Nt="12 kN")
    assert result(item, "FtSd", "kN") == pytest.approx(300 / moment_per_pull + 6 / rows)
    assert result(item, "FvSd", "kN") == pytest.approx(10 / rows)
    assert "interaction" in item.results
    assert item.warnings


def test_a_moment_out_of_the_plane_alone_can_fail_the_bolts():
    assert not bolts(side="30 mm", combinations=[{"V": "10 kN"}, {"M_out": "-40 kN*m"}]).ok
    assert bolts(side="30 mm", M_out="4 kN*m").ok
    assert "side" in refusal(bolts, M_out="4 kN*m")
    assert "planes" in refusal(bolts, M_out="4 kN*m", side="30 mm", planes="2")
