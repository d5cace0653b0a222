"""`concrete.building`: the wind on set-back storeys, on separate towers and on water tanks."""

import numpy as np
import pytest
from building_support import BEAM, COLUMN, SLAB, TWO, WIND, frame, project, value, whole
from support import refusal

from memcalc.project.running import Runner
from memcalc.trace.recorder import remarks

LONG = {"A": "0 m", "B": "4 m", "C": "8 m", "D": "12 m"}
TANK = {"at": "A1-B2", "volume": "8 m^3"}
SIZED = TANK | {"lx": "3 m", "ly": "2 m", "height": "2 m", "Ca": 1.5}


def q(z):
    """In Pa, for 35 m/s on terrain IV in class A."""
    return 0.613 * (35 * 0.86 * (max(z, 5) / 10) ** 0.12) ** 2


def upon(*boxes, storeys=TWO, **wind):
    """A podium 12 m long, and above it only these rectangles."""
    return {
        "x": LONG, "storeys": storeys, "wind": WIND | wind,
        "columns": [COLUMN | {"storeys": "s"}, COLUMN | {"at": list(boxes)}],
        "beams": [BEAM | {"storeys": "s"}, BEAM | {"at": list(boxes)}],
        "slabs": [SLAB | {"storeys": "s"}, SLAB | {"at": list(boxes)}],
    }  # fmt: skip


def applied(outcome, case):
    """The forces of a case, and their moments about the origin, from the reactions."""
    found = np.zeros(6)
    for support in outcome.product.supports.values():
        values = next(each.values for each in support.reactions if each.combination.name == case)
        found -= [*values[:3], *(values[3:] + np.cross(support.point, values[:3]))]
    return found


def wind(**keys):
    return Runner(project(**keys)).run("b_wind")


def test_a_prism_takes_the_wind_of_a_wind_item():
    keys = {
        "V0": "40 m/s",
        "terrain": "III",
        "use": "normal",
        "parapet": "1 m",
        "neighbour": {"gap": "5 m", "height": "4 m"},
    }
    typed = {"id": "w", "type": "loads.wind", "length": "5 m", "width": "4 m", "storeys": ["3 m"] * 3, **keys}
    runner = Runner(project(typed, storeys=[{"name": "s", "height": "3 m", "repeat": 3}], wind=keys))
    own = runner.run("b_wind").standing.results
    assert own == pytest.approx({name: runner.run("w").standing.results[name] for name in own})


def test_a_set_back_storey_has_its_own_width_centre_and_eccentricity():
    """Along y: 12 m × 1.5 m about x = 6 m, and then 4 m × 1.5 m about x = 2 m on each of the two floors."""
    found = frame(**upon("A1-B2"))
    podium, low, high = 1.2 * q(3) * 18, 1.2 * q(3) * 6, 1.2 * q(6) * 6
    for case, side in (("W90a", 1), ("W90b", -1)):
        torque = podium * (6 + side * 0.075 * 12) + (low + high) * (2 + side * 0.075 * 4)
        overturning = -(podium + low) * 3 - high * 6
        assert applied(found, case)[[1, 3, 5]] == pytest.approx([podium + low + high, overturning, torque])


def test_a_parapet_rings_what_no_storey_covers():
    bare, ringed = (value(wind(**upon("B1-C2", **keys)), "F1_90") for keys in ({}, {"parapet": "1 m"}))
    assert ringed - bare == pytest.approx(1.2 * q(3) * 8)


def test_an_open_balcony_is_no_facade_and_a_walled_one_is():
    keys = {"x": {"A": "0 m", "B": "5 m", "C": "6 m"}, "wind": WIND}
    keys |= {"columns": [COLUMN | {"at": "A1-B2"}], "beams": [BEAM | {"at": "A1-B2"}]}
    wall = {"at": "C", "thickness": "10 cm", "unit_weight": "10 kN/m^3", "height": "2 m"}
    widths = [value(wind(**keys, walls=walls), "Fa_90") / (1.2 * q(3) * 1.5) for walls in ([], [wall])]
    assert widths == pytest.approx([5, 6])


def test_each_tower_takes_its_own_wind_on_its_own_columns():
    """Along x the second tower is not sheltered by the first; along y the gap between them takes nothing."""
    found = frame(**upon("A1-B2", "C1-D2"))
    shear = {
        axis: sum(
            next(getattr(each, name)[0] for each in found.product.bars[f"{column}/2"].forces if is_alone(each, case))
            for column in ("P1", "P2", "P5", "P6")
        )
        for axis, name, case in (("x", "Vy", "W0a"), ("y", "Vx", "W90a"))
    }
    assert np.abs([shear["x"], shear["y"]]) == pytest.approx(1.2 * q(6) * 4 * 1.5)
    assert value(found, "Fa_y") == pytest.approx(1.2 * (q(3) * (12 + 8) + q(6) * 8) * 1.5)


def is_alone(forces, case):
    return forces.combination.kind == "rare" and forces.combination.factors == {"permanent": 1, case: 1}


@pytest.mark.parametrize(("repeat", "warns"), [(1, False), (2, True)])
def test_towers_of_several_storeys_are_named_in_a_warning(repeat, warns):
    found = wind(**upon("A1-B2", "C1-D2", storeys=[TWO[0], TWO[1] | {"repeat": repeat}]))
    assert any("Towers A1-B2, C1-D2" in each for each in remarks(found.sheet, "warnings", "en")) == warns


def test_a_storey_on_planted_columns_counts_in_the_height_and_the_drift():
    keys = upon("A1-B2") | {
        "columns": [COLUMN | {"at": ["A", "D"], "storeys": "s"}, COLUMN | {"at": "B1-C2", "storeys": "t"}]
    }
    keys |= {"beams": [BEAM | {"storeys": "s"}, BEAM | {"at": "B1-C2"}], "slabs": [SLAB | {"at": "B1-C2"}]}
    found = frame(**keys)
    steps = {each.name: each.value for each in found.sheet.log.entries if hasattr(each, "definition")}
    assert (steps["H_tot"], steps["n_and"]) == (6, 2)
    assert value(found, "drift") >= value(found, "drift_x")


@pytest.mark.parametrize("at", ["A1-B2", "1", "A1"], ids=["four supports", "two", "one"])
def test_a_tank_overturns_the_building_from_its_own_height(at):
    """Its face of 3 m × 2 m stands on the floor at 3 m, so it takes the pressure at 5 m, and acts at 4 m."""
    added = applied(frame(wind=WIND, tanks=[SIZED | {"at": at}]), "W90a") - applied(frame(wind=WIND), "W90a")
    force, centre = 1.5 * q(5) * 6, 0 if at == "A1" else 2.5
    assert added == pytest.approx([0, force, 0, -4 * force, 0, force * (centre + 0.075 * 3)], abs=1e-3)


def test_a_tank_of_known_volume_alone_is_a_cube_and_says_so():
    found = wind(wind=WIND, tanks=[TANK | {"Ca": 1.1}])
    assert value(found, "Fa_0") - value(wind(wind=WIND), "Fa_0") == pytest.approx(1.1 * q(5.3) * 2.3**2)
    assert any("Only the volume" in each for each in remarks(found.sheet, "assumptions", "en"))


@pytest.mark.parametrize(
    ("tank", "is_exposed"),
    [
        ({"exposed": False}, False),
        ({"storey": "s"}, False),
        ({"storey": "s", "exposed": True}, True),
        ({"storey": "s", "at": "C1-D2"}, True),
    ],
)
def test_a_tank_indoors_takes_no_wind(tank, is_exposed):
    keys = upon("A1-B2")
    assert (value(wind(**keys, tanks=[TANK | tank]), "Fa_0") > value(wind(**keys), "Fa_0")) == is_exposed


@pytest.mark.parametrize(
    ("tank", "words"),
    [(TANK | {"lx": "2 m"}, "tanks[1].ly: this key is missing"), (SIZED | {"height": "1 m"}, "does not fit")],
)
def test_the_sizes_of_a_tank_must_hold_its_water(tank, words):
    assert words in refusal(whole, tanks=[tank])
