"""Expected values come from Bastos's Blocos de Fundação, and from statics."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import failed, refusal, result, run_item, run_project

CAP = {"concrete": "C25", "exposure": "II", "diameter": "30 cm", "hx": "40 cm", "hy": "40 cm", "weight": "0 kN"}
FYD = 50 / 1.15
LOG = {"id": "SP", "type": "foundation.spt", "blows": [12] * 12, "layers": [{"to": "12 m", "soil": "areia"}]}
PILE = {"id": "E", "type": "foundation.pile", "log": "SP", "pile": "precast", "diameter": "30 cm"}


def cap(**keys):
    return run_item("foundation.pile_cap", **CAP | keys)


def near(value):
    return pytest.approx(value, rel=3e-3)


def test_bastos_example_1_two_piles():
    item = cap(piles=2, spacing="80 cm", hx="30 cm", hy="20 cm", Nd="920.4 kN", h="50 cm", d="45 cm")
    assert item.ok
    assert not item.warnings
    assert result(item, "theta", "deg") == near(54.16)
    assert [result(item, f"sigma_{at}", "MPa") for at in ("column", "pile")] == near([23.3, 9.9])
    assert result(item, "As_tie_req", "cm^2") == near(8.79)


def test_bastos_example_3_four_piles():
    keys = {"concrete": "C20", "exposure": "I", "hx": "20 cm", "hy": "75 cm", "h": "60 cm", "d": "54 cm"}
    item = cap(piles=4, spacing="80 cm", Nd="1888.5 kN", **keys)
    assert result(item, "theta", "deg") == near(51.55)
    assert [result(item, f"As_{bars}_req", "cm^2") for bars in ("tie", "hangers")] == near([6.10, 7.24])


@pytest.mark.parametrize(
    ("count", "arm", "share", "limit"),
    [
        (2, 55, 1.15, 1.4),
        (3, 130 / math.sqrt(3) - 12, 1 / math.sqrt(3), 1.75),
        (4, 55 * math.sqrt(2), 1 / math.sqrt(2), 2.1),
        (5, 55 * math.sqrt(2), 1 / math.sqrt(2), 2.1),
    ],
)
def test_a_tie_balances_its_struts(count, arm, share, limit):
    item = cap(piles=count, spacing="130 cm", Nd="1200 kN", h="88 cm", d="78 cm")
    assert result(item, "As_tie_req", "cm^2") == near(1200 / count * arm / 78 * share / FYD)
    assert result(item, "sigma_limit", "MPa") == near(limit * 0.95 * 25 / 1.4)


def test_a_tall_cap_earns_nothing_past_55_degrees():
    item = cap(piles=2, spacing="100 cm", Nd="1000 kN", h="120 cm")
    assert result(item, "As_tie_req", "cm^2") == near(1.15 * 500 / math.tan(math.radians(55)) / FYD)


def test_one_pile_splits_its_cap():
    item = cap(piles=1, diameter="50 cm", hx="20 cm", hy="40 cm", Nd="1000 kN")
    assert item.ok
    assert result(item, "As_tie_req", "cm^2") == near(250 * 60 / 80 / FYD)


@pytest.mark.parametrize(
    ("count", "moments", "more", "less"),
    [
        (2, {"Mkx": "60 kN*m"}, 40, 40),
        (2, {"Mky": "60 kN*m", "along": "y"}, 40, 40),
        (3, {"Mkx": "60 kN*m"}, 40, 40),
        (3, {"Mky": "60 kN*m"}, 80 / math.sqrt(3), 40 / math.sqrt(3)),
        (3, {"Mky": "-60 kN*m"}, 40 / math.sqrt(3), 80 / math.sqrt(3)),
        (4, {"Mkx": "60 kN*m", "Mky": "-30 kN*m"}, 30, 30),
        (5, {"Mkx": "30 kN*m", "Hkx": "30 kN"}, 20, 20),
    ],
)
def test_moments_load_the_piles(count, moments, more, less):
    item = cap(piles=count, spacing="1.5 m", h="1 m", Nk="840 kN", weight="60 kN", **moments)
    each = 900 / count
    expected = [each + more, each - less, 1.4 * (each + more), each - 1.4 * less]
    assert [result(item, name, "kN") for name in ("Rk_max", "Rk_min", "Rd_max", "Rd_min")] == near(expected)


def test_a_pile_in_tension_fails_or_warns():
    keys = {"piles": 2, "spacing": "1 m", "Nk": "200 kN"}
    assert cap(**keys, Mkx="70 kN*m").ok
    assert not cap(**keys, Mkx="80 kN*m").ok, "Only the design combination with the least weight pulls."
    assert not cap(**keys, Mkx="160 kN*m", tension="50 kN").ok
    for allowed in (cap(**keys, Mkx="140 kN*m", tension="50 kN"), cap(piles=4, Nk="-100 kN", tension="50 kN")):
        assert allowed.ok
        assert allowed.warnings


@pytest.mark.parametrize("count", [1, 2])
def test_a_moment_across_one_row_needs_a_tie_beam(count):
    keys = {"piles": count, "Nk": "400 kN"}
    assert cap(**keys, Mky="11 kN*m").ok
    assert not cap(**keys, Mky="13 kN*m").ok
    assert cap(**keys, Mky="13 kN*m", tie_beams=True).ok


@pytest.mark.parametrize(
    "keys",
    [
        {"h": "40 cm"},
        {"h": "60 cm", "d": "59 cm"},
        {"h": "60 cm", "column_bar": "20 mm"},
        {"spacing": "25 cm"},
        {"hx": "200 cm"},
        {"hx": "14 cm", "hy": "14 cm"},
        {"capacity": "290 kN"},
        {"bar": "32 mm"},
        {"piles": 3, "hy": "150 cm"},
        {"piles": 1, "hx": "14 cm", "hy": "14 cm", "Nk": "900 kN"},
        {"piles": None, "capacity": "100 kN"},
    ],
)
def test_unsound_caps_fail(keys):
    assert failed(cap(**{"piles": 2, "Nk": "600 kN"} | keys))


def test_doubtful_input_warns():
    assert cap(piles=2, Nk="600 kN", spacing="70 cm").warnings
    assert cap(piles=4, Nk="600 kN", Hkx="40 kN").warnings


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({}, "piles"),
        ({"piles": 6}, "piles"),
        ({"piles": 2, "diameter": None}, "diameter"),
        ({"piles": 2, "d": "50 cm"}, "d"),
    ],
)
def test_refusals_name_their_key(keys, key):
    assert key in refusal(cap, Nk="600 kN", **keys)


def together(own, **keys):
    block = {"id": "B", "type": "foundation.pile_cap", **CAP, **keys}
    return run_project(LOG, PILE | own, block, defaults={"concrete": "C25", "exposure": "II"})


def test_a_cap_counts_the_piles_that_it_names():
    """Décourt-Quaresma allows (4800·0.0707 + 50·0.942·8)/2 = 358 kN."""
    trace = together({"length": "8 m"}, pile="E", Nk="1100 kN")
    assert trace.ok
    assert result(trace["B"], "piles") == 4
    assert not together({"length": "8 m"}, pile="E", Nk="1100 kN", diameter="40 cm")["B"].ok
    assert not together({"length": "20 m"}, pile="E", Nk="1100 kN")["B"].ok


def test_a_pile_takes_its_loads_from_its_cap():
    pile = together({"cap": "B"}, piles=2, spacing="1 m", Nk="600 kN", Mkx="50 kN*m")["E"]
    assert [result(pile, "load", "kN"), result(pile, "length", "m")] == near([350, 8])
    assert result(pile, "concrete_volume", "m^3") == near(2 * 8 * math.pi * 0.0225)
    assert not together({"cap": "B"}, piles=2, Nk="100 kN", Mkx="90 kN*m", tension="90 kN")["E"].ok
    assert not together({"cap": "B"}, piles=2, Nk="600 kN", diameter="40 cm")["E"].ok


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.integers(100, 1300), st.integers(0, 50))
def test_the_count_is_the_least_that_passes_and_a_mirror_changes_nothing(load, moment):
    keys = {"Nk": f"{load} kN", "capacity": "300 kN", "weight": None}
    item, mirrored = (cap(**keys, Mkx=f"{sign * moment} kN*m") for sign in (1, -1))
    assert (item.ok, result(item, "steel_mass", "kg")) == (mirrored.ok, result(mirrored, "steel_mass", "kg"))
    if item.ok and (count := round(result(item, "piles"))) > 1:
        assert not cap(**keys, Mkx=f"{moment} kN*m", piles=count - 1).ok


def test_a_cap_takes_the_reactions_of_an_analysis():
    loads = [{"q": "100 kN/m", "action": "permanent"}, {"q": "50 kN/m", "action": "variable"}]
    beam = {"id": "V", "type": "analysis.beam", "spans": ["8 m"], "loads": loads}
    block = {"id": "B", "type": "foundation.pile_cap", **CAP, "piles": 2, "forces": {"from": "V", "supports": ["1"]}}
    item = run_project(beam, block)["B"]
    expected = {"Rk_max": 300, "Rk_min": 200, "Rd_max": 420, "Rd_min": 200}
    assert {name: result(item, name, "kN") for name in expected} == near(expected)


def test_the_part_that_lifts_is_factored_alone_and_may_be_absent():
    item = cap(piles=4, Nk="20 kN", Uk="100 kN")
    assert result(item, "Rd_min", "kN") == near((120 - 1.4 * 100) / 4)
    assert result(item, "Rk_max", "kN") == near(120 / 4)
    assert "pile_in_tension" in failed(item)


def test_a_column_wider_than_its_one_pile_needs_more_hoops():
    item = cap(piles=1, hx="100 cm", hy="20 cm", Nd="280 kN", h="50 cm", d="40 cm")
    assert result(item, "As_tie_req", "cm^2") == near(0.25 * 280 * (100 - 30) / 40 / FYD)


def test_three_piles_warn_when_only_the_moments_sign_saves_them():
    """The apex would take 200 + 60 / 0.779 = 277 kN."""
    keys = {"piles": 3, "Nk": "600 kN", "Mky": "-60 kN*m"}
    assert cap(**keys, capacity="270 kN").warnings
    assert not cap(**keys, capacity="280 kN").warnings


def test_a_wall_is_not_quietly_taken_as_a_square():
    assert cap(piles=4, hx="110 cm", hy="20 cm", Nk="600 kN").warnings
    assert not cap(piles=4, hx="100 cm", hy="20 cm", Nk="600 kN").warnings


def test_a_named_piles_shaft_bounds_the_tension():
    """Each pile is pulled by 100 kN, and 3 m of it hold far less than the 200 kN that are claimed."""
    materials = {"concrete": "C25", "exposure": "II"}
    pulled = {"id": "B", "type": "foundation.pile_cap", **CAP, "pile": "E", "piles": 4, "Nk": "-400 kN"}
    trace = run_project(LOG, PILE | materials | {"length": "3 m"}, pulled | {"tension": "200 kN"})
    assert "pulled_load" in failed(trace["B"])


def test_the_cap_holds_a_base_plates_rods():
    plate = {"id": "P", "type": "steel.base_plate", "profile": "W 250 x 32.7", "grade": "A572-50", "concrete": "C25"}
    plate |= {"plate_grade": "A36", "Nc": "120 kN", "embedment": "80 cm"}
    under = {"id": "B", "type": "foundation.pile_cap", **CAP, "piles": 2, "forces": {"from": "P"}}
    assert failed(run_project(plate, under | {"h": "60 cm"})["B"]) == ["holds_rods"]
    assert result(run_project(plate, under)["B"], "h", "cm") == near(80 + 10)


@pytest.mark.parametrize(
    ("keys", "angle"),
    [({"Mkx": "9 kN*m", "Mky": "-10 kN*m"}, 90), ({"Mkx": "9 kN*m", "hy": "50 cm"}, 0), ({"hy": "50 cm"}, 90), ({}, 0)],
)
def test_two_piles_left_to_themselves_lie_along_the_greater_moment_or_else_the_long_side(keys, angle):
    assert result(cap(piles=2, along="auto", Nk="400 kN", tie_beams=True, **keys), "row_angle", "deg") == near(angle)


@pytest.mark.parametrize(
    ("key", "moment", "angle"), [("Mky", -30, 0), ("Mkx", 30, 90), ("Mky", 30, 180), ("Mkx", -30, 270)]
)
def test_three_piles_left_to_themselves_set_two_against_the_moment(key, moment, angle):
    """The triangle's height is the lever: the two piles of its base share the force that relieves the apex."""
    item = cap(piles=3, along="auto", spacing="90 cm", Nk="600 kN", **{key: f"{moment} kN*m"})
    force = 30 / (0.9 * math.sqrt(3) / 2)
    assert item.ok
    assert result(item, "row_angle", "deg") == near(angle)
    assert [result(item, name, "kN") for name in ("Rk_max", "Rk_min")] == near([200 + force / 2, 200 - force])
