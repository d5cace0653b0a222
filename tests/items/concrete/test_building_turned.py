"""A mirrored or turned plan gives the mirrored or turned building: the same forces and the same steel."""

import math
from functools import cache

import pytest
from building_support import BEAM, SLAB, WALL, project

from memcalc.items.concrete.building.layout import lay_out
from memcalc.items.shared.foundations.piles import pile_places
from memcalc.project.running import run_items

TURNS = {
    "mirrored in x": lambda x, y: (-x, y),
    "mirrored in y": lambda x, y: (x, -y),
    "turned": lambda x, y: (-y, x),
}
SIDES = {(1, 0): "right", (-1, 0): "left", (0, 1): "top", (0, -1): "bottom"}
COLUMNS = [(0, 0), (3, 0), (7, 0), (9.5, 0), (0, 4.5), (7, 4.5), (9.5, 4.5)]
BALCONY = (3, -1.2), (7, 0)
STAIR = {"shape": "U", "riser": "17 cm", "going": "28 cm", "landing": "1.5 m", "g": "1 kN/m^2", "q": "3 kN/m^2"}
LOG = {"id": "log", "type": "foundation.spt", "blows": [20] * 14, "layers": [{"to": "14 m", "soil": "areia"}]}
PILES = {"log": "log", "pile": "bored", "diameter": "30 cm", "length": "2 m", "tie_beams": True}


def unturned(x, y):
    return x, y


def plan(turn):
    """Lines of three spans and of two under a heavy load, with a balcony, a stair in U and a wall."""
    places = [sorted({turn(*point)[along] for point in (*COLUMNS, *BALCONY)}) for along in (0, 1)]
    x, y = ({f"{'XY'[along]}{n}": f"{place} m" for n, place in enumerate(places[along])} for along in (0, 1))

    def at(*points):
        return "-".join(f"X{places[0].index(u)}Y{places[1].index(v)}" for u, v in (turn(*each) for each in points))

    def columns(points, *sides):
        hx, hy = (f"{abs(side)} cm" for side in turn(*sides))
        return {"at": [at(point) for point in points], "hx": hx, "hy": hy}

    return {
        "x": x, "y": y, "piles": PILES,
        "columns": [
            columns(COLUMNS, 20, 40), columns([(3, 0)], 30, 30), columns([(7, 0), (7, 4.5)], 45, 20),
            {"at": [at((0, 0)), at((9.5, 4.5))], "cap": {"piles": 3}},
        ],
        "beams": [BEAM | {"at": [at((0, 0), (9.5, 4.5)), at((3, 0), (7, 4.5))]}],
        "slabs": [SLAB | {"at": at((0, 0), (7, 4.5)), "q": "7.5 kN/m^2"}, SLAB | {"at": at(*BALCONY)}],
        "walls": [WALL | {"at": at((0, 0), (0, 4.5))}],
        "stairs": [STAIR | {"at": at((7, 0), (9.5, 4.5)), "towards": SIDES[turn(0, 1)], "h": "18 cm"}],
    }  # fmt: skip


@cache
def members(turn):
    """The outcome of each, by its kind and its corners in the plan before it was turned."""
    outcomes = run_items(project(LOG, **plan(turn)))
    layout = lay_out(outcomes["b"].item)
    (a, b), (c, d) = turn(1, 0), turn(0, 1)

    def place(*crossings):
        return tuple(sorted({(a * x + b * y, c * x + d * y) for x, y in map(layout.grid.point, crossings)}))

    ids = {("frame",): "b_frame"}
    for floor in layout.floors:
        for member in (*floor.members, *floor.landings):
            ids[type(member).__name__, floor.number, place(*member.box.crossings)] = member.id
        for joint in floor.joints:
            ids["joint", floor.number, place(joint.segments[0].start, joint.segments[-1].end)] = joint.id
    for lift in layout.lifts:
        ids["column", lift.levels[0], place(lift.crossing)] = lift.id
    for crossing, number in layout.column_numbers.items():
        ids |= {(kind, place(crossing)): f"{letter}{number}" for kind, letter in (("cap", "B"), ("piles", "E"))}
    return {key: outcomes[name] for key, name in ids.items()}


def results(outcome):
    return {name: term.value for name, term in outcome.sheet.log.results.items()}


def sizes(outcome):
    """Its results without their names, which tell x from y and left from right.

    Of two ends of a beam that need the same anchorage, `Fsd` is that of the first.
    """
    return sorted(abs(value) for name, value in results(outcome).items() if name not in ("row_angle", "Fsd"))


@pytest.mark.parametrize("turn", TURNS.values(), ids=TURNS)
def test_every_member_has_the_same_forces_and_the_same_steel(turn):
    assert members(turn).keys() == members(unturned).keys()
    for key, expected in members(unturned).items():
        found = members(turn)[key]
        assert found.sheet.ok == expected.sheet.ok, key
        assert sizes(found) == pytest.approx(sizes(expected), rel=2e-4, abs=1e-9), key
        assert results(found).get("steel_mass") == pytest.approx(results(expected).get("steel_mass")), key


@pytest.mark.parametrize("turn", TURNS.values(), ids=TURNS)
def test_the_bars_of_the_columns_and_the_piles_of_the_caps_turn_with_the_plan(turn):
    def piles(own):
        return pile_places(round(own["piles"]), own.get("spacing", 0), round(own.get("row_angle", 0) / (math.pi / 2)))

    counts = set()
    for key, outcome in members(unturned).items():
        before, after = results(outcome), results(members(turn)[key])
        if key[0] == "column":
            assert (after["nx"], after["ny"]) == tuple(map(abs, turn(before["nx"], before["ny"]))), key
        elif key[0] == "cap":
            assert set(piles(after)) == {turn(*place) for place in piles(before)}, key
            counts.add(before["piles"])
    assert counts >= {2, 3}
