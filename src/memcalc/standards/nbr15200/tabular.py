"""The least sizes and axis distances for a time of fire resistance (TRRF), in minutes.

`c1` runs from a bar's axis to the exposed face. Nothing is interpolated: a time takes the next row up, and a width the
next pair down. No finish counts as cover. What lies beyond the tables is listed as not checked, and
must still meet what they ask of the nearest, milder case.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from ...formula import Term, maximum, minimum
from ...formula.units import m, mm
from ...trace import Sheet
from ...wording import Phrase, phrase
from .. import NBR15200

_Row = TypeVar("_Row")
_Pair: TypeAlias = tuple[int, int]
"""A least width or thickness and its least c1, in mm."""
Spanning: TypeAlias = Literal["square", "oblong", "one_way"]

_SIMPLE_BEAMS = {
    30: ((80, 25), (120, 20), (160, 15)),
    60: ((120, 40), (160, 35), (190, 30), (300, 25)),
    90: ((140, 60), (190, 45), (300, 40), (400, 35)),
    120: ((190, 68), (240, 60), (300, 55), (500, 50)),
    180: ((240, 80), (300, 70), (400, 65), (600, 60)),
}
_CONTINUOUS_BEAMS = {
    30: ((80, 15), (160, 12)),
    60: ((120, 25), (190, 12)),
    90: ((140, 37), (250, 25)),
    120: ((190, 45), (300, 35), (500, 30)),
    180: ((240, 60), (400, 50), (600, 40)),
}
_SIMPLE_RIBS = {
    30: ((80, 15),),
    60: ((100, 35), (120, 25), (190, 15)),
    90: ((120, 45), (160, 40), (250, 30)),
    120: ((160, 60), (190, 55), (300, 40)),
}
_CONTINUOUS_RIBS = {
    30: ((80, 10),),
    60: ((100, 25), (120, 15), (190, 10)),
    90: ((120, 35), (160, 25), (250, 15)),
    120: ((160, 45), (190, 40), (300, 30)),
}
_TOPPINGS = {30: 80, 60: 80, 90: 100, 120: 120}
_SLABS: Mapping[Spanning, Mapping[int, _Pair]] = {
    "square": {30: (60, 10), 60: (80, 10), 90: (100, 15), 120: (120, 20), 180: (150, 30)},
    "oblong": {30: (60, 10), 60: (80, 15), 90: (100, 20), 120: (120, 25), 180: (150, 40)},
    "one_way": {30: (60, 10), 60: (80, 20), 90: (100, 30), 120: (120, 40), 180: (150, 55)},
}
_FLAT_SLABS = {30: (150, 10), 60: (180, 15), 90: (200, 25), 120: (200, 35)}
_COLUMNS_ON_ONE_FACE = {30: (155, 25), 60: (155, 25), 90: (155, 25), 120: (175, 35), 180: (230, 55)}
_WALLS_ON_ONE_FACE = {30: (120, 10), 60: (130, 10), 90: (140, 25), 120: (160, 35), 180: (210, 50)}
_WALLS_ON_TWO_FACES = {30: (120, 10), 60: (140, 10), 90: (170, 25), 120: (220, 35), 180: (270, 55)}
_LONGEST = 180


def _row(clause: Sheet, table: Mapping[int, _Row], minutes: int) -> tuple[int, _Row]:
    """The time that can be checked, and its row."""
    if minutes > max(table):
        _beyond(clause, minutes, phrase("time_beyond", most=max(table)))
        minutes = max(table)
    return minutes, next(row for time, row in table.items() if minutes <= time)


def _beyond(clause: Sheet, minutes: int, why: Phrase) -> None:
    clause.not_checked(phrase("not_covered", minutes=minutes, why=why))
    for say in (clause.warn, clause.note):
        say(phrase("not_covered_warning", minutes=minutes, why=why))


def _meets(clause: Sheet, member: str, minutes: int, pair: _Pair, size: Term, c1: Term | None) -> Term:
    """Requires a pair of a table, and returns its c1."""
    details = {"member": phrase(f"member.{member}"), "minutes": minutes}
    name = "h_min_fi" if member in (*_SLABS, "flat", "topping", "wall_one", "wall_two") else "b_min_fi"
    clause.require("fire_size", size >= clause.lookup(name, pair[0] * mm, phrase(name, **details)))
    if c1 is None:
        return pair[1] * mm
    least = clause.lookup("c_1_min", pair[1] * mm, phrase("c_1_min", **details))
    clause.require("fire_axis", c1 >= least)
    return least


def _pair_for(pairs: Sequence[_Pair], width: Term) -> _Pair:
    """The widest that the member reaches, or else the narrowest, which it fails."""
    return next((pair for pair in reversed(pairs) if width >= pair[0] * mm), pairs[0])


@NBR15200.clause("8.2", unconfirmed=True)
def beam(clause: Sheet, minutes: int, bw: Term, c1: Term, side: Term | None, continuous: bool) -> None:
    """A beam heated on three faces. `side` is from the corner bars' axes to the sides, if the bars form one layer."""
    minutes, pairs = _row(clause, _CONTINUOUS_BEAMS if continuous else _SIMPLE_BEAMS, minutes)
    clause.assume("three_faces")
    least = _meets(clause, "continuous" if continuous else "simple", minutes, _pair_for(pairs, bw), bw, c1)
    if side is not None and bw <= pairs[1 if continuous else 2][0] * mm:
        clause.require("fire_corner", side >= clause.let("c_1l_min", least + 10 * mm, mm))
    if continuous and minutes > 60:
        clause.not_checked("top_bars_in_fire")


def spanning(ratio: Term, on_four_edges: bool) -> Spanning:
    """The column of the table of slabs, from the longer span over the shorter."""
    return "one_way" if not on_four_edges or ratio > 2 else "oblong" if ratio > 1.5 else "square"


@NBR15200.clause("8.2", unconfirmed=True)
def slab(clause: Sheet, minutes: int, h: Term, c1: Term | None, way: Spanning = "one_way") -> None:
    """A solid slab on beams, as a fire barrier. `c1` is that of the outer bottom bars, if it has any."""
    minutes, pair = _row(clause, _SLABS[way], minutes)
    clause.assume("heated_below")
    _meets(clause, way, minutes, pair, h, c1)


@NBR15200.clause("8.2", unconfirmed=True)
def flat_slab(clause: Sheet, minutes: int, h: Term, c1: Term) -> None:
    """A slab that rests on columns, with the `c1` of its bottom bars."""
    minutes, pair = _row(clause, _FLAT_SLABS, minutes)
    clause.assume("heated_below")
    _meets(clause, "flat", minutes, pair, h, c1)


@NBR15200.clause("8.2", unconfirmed=True)
def ribbed_slab(clause: Sheet, minutes: int, rib: Term, c1: Term, topping: Term, continuous: bool) -> None:
    """The width of the ribs, the `c1` of their bars and the thickness of the topping. Fillers protect nothing."""
    minutes, pairs = _row(clause, _CONTINUOUS_RIBS if continuous else _SIMPLE_RIBS, minutes)
    clause.assume("bare_ribs")
    _meets(clause, "continuous_rib" if continuous else "rib", minutes, _pair_for(pairs, rib), rib, c1)
    _, least = _row(clause, _TOPPINGS, minutes)
    _meets(clause.scope("", phrase("member.topping")), "topping", minutes, (least, 0), topping, None)
    clause.not_checked("topping_bars_in_fire")


@NBR15200.clause("8.2", unconfirmed=True)
def wall(clause: Sheet, minutes: int, thickness: Term, c1: Term, one_face: bool) -> None:
    """A wall-column under μfi = 0.7, the greatest that a member which passes at room temperature can have."""
    minutes, pair = _row(clause, _WALLS_ON_ONE_FACE if one_face else _WALLS_ON_TWO_FACES, minutes)
    clause.assume("greatest_load_level")
    _meets(clause, "wall_one" if one_face else "wall_two", minutes, pair, thickness, c1)


@NBR15200.clause("8.2", unconfirmed=True)
def column_on_one_face(clause: Sheet, minutes: int, side: Term, c1: Term) -> None:
    """A column heated on one face, with its least `side`."""
    minutes, pair = _row(clause, _COLUMNS_ON_ONE_FACE, minutes)
    _meets(clause, "column", minutes, pair, side, c1)


class HeatedColumn(NamedTuple):
    """`b` ≤ `h` are its sides, or both its diameter; `length` is its buckling length in fire.

    `steel_ratio` is As/Ac, and `eccentricity` the greatest first-order one over `b`.
    """

    b: Term
    h: Term
    length: Term
    bars: int
    steel_ratio: float
    eccentricity: float


@NBR15200.clause("8.3")
def column(clause: Sheet, minutes: int, member: HeatedColumn, c1: Term) -> None:
    """The time that a column heated on several faces resists, by the analytical method, under μfi = 0.7.

    Outside the method's range, neither its time nor the table for one face proves a column, but either can fail it.
    """
    b, h, routine = member.b, member.h, clause.briefly()
    width = routine.let("b_prime", 2 * b * h / (b + h) if h <= 1.5 * b else 1.2 * b, mm)
    outside = {
        "time_beyond": minutes > _LONGEST,
        "too_narrow": width < 190 * mm,
        "too_long": member.length > 6 * m,
        "too_much_steel": member.steel_ratio > 0.04,
        "too_eccentric": member.eccentricity > 0.15,
    }
    clause.assume("greatest_load_level")
    if why := next((key for key, found in outside.items() if found), None):
        _beyond(clause, minutes, phrase(why, most=_LONGEST))
        minutes = min(minutes, _LONGEST)
        column_on_one_face(clause, minutes, b, c1)
    else:
        clause.require("fire_axis", c1 >= 25 * mm)
    load = routine.let("R_mu", 83 * (1 - routine.lookup("mu_fi", 0.7)))
    axis = routine.let("R_a", 1.6 * (minimum(c1.number_in(mm), 80) - 30))
    length = routine.let("R_l", 9.6 * (5 - member.length.number_in(m)))
    size = routine.let("R_b", minimum(0.09 * width.number_in(mm), 40.5))
    bars = routine.lookup("R_n", 12 if member.bars > 4 else 0)
    resisted = clause.let("TRF", 120 * (maximum(load + axis + length + size + bars, 0) / 120) ** 1.8)
    clause.require("fire_time", resisted >= minutes)
