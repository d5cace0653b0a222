"""The columns and the foundations of a building that came out the same, so that one drawing serves them all.

Each was designed for its own forces. None is made heavier to match another.
"""

from collections.abc import Hashable, Iterable, Mapping

from ....formula.units import ONE, cm, kg, mm
from ....model.making import Standing
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import pattern, symbol
from .members import Layout, Lift

_OF_COLUMNS = ("nx", "ny", "stirrup_spacing", "d_prime")
_OF_FOUNDATIONS = ("lx", "ly", "h", "piles", "spacing", "spacing_x", "spacing_y", "spacing_x_top", "spacing_y_top")
"""The results that a drawing shows and a bar schedule does not."""
_STEEL = Column("schedule:steel", kg, 1)


def write_like_members(
    sheet: Sheet, layout: Layout, standings: Mapping[str, Standing], foundations: Mapping[str, str]
) -> None:
    """`foundations` gives the id of each column's footing or cap, by the column's name."""
    lifts = _groups(((lift.id, lift) for lift in layout.lifts), standings, _OF_COLUMNS)
    bases = _groups(((foundations[lift.name], lift) for lift in layout.bases), standings, _OF_FOUNDATIONS)
    if not lifts and not bases:
        return
    sheet.heading("like_members")
    sheet.note("like_members_note")
    rows: list[list[Content]] = []
    for lift, ids in sorted(lifts, key=lambda group: group[0].levels[0]):
        own, levels = standings[ids[0]].results, dict.fromkeys(map(str, (lift.levels[0], lift.levels[-1])))
        sizes = [lift.spec.size("hx"), lift.spec.size("hy"), round(own["bars"]), own["bar"]]
        sizes += [own["stirrup_spacing"], own["steel_mass"]]
        rows.append([_equal(ids), "–".join(levels), *sizes])
    if rows:
        columns = [Column("columns"), Column("levels"), Column(symbol("h_x"), cm), Column(symbol("h_y"), cm)]
        columns += [Column(symbol("n")), Column(symbol("phi"), mm), Column(symbol("s"), cm), _STEEL]
        sheet.table("like_columns", columns, rows, essential=True)
    if bases:
        shown = {key: Column(symbol(name), cm, 0) for key, name in (("lx", "l_x"), ("ly", "l_y"), ("h", "h"))}
        if "piles" in standings[bases[0][1][0]].results:
            shown["piles"] = Column("pile_count", ONE, 0)
        shown["steel_mass"] = _STEEL
        rows = [[_equal(ids), *(standings[ids[0]].results[key] for key in shown)] for _, ids in bases]
        columns = [Column("foundations"), *shown.values()]
        sheet.table("like_foundations", columns, rows, essential=True)


def _equal(ids: Iterable[str]) -> Content:
    return pattern("{ids}", ids=" = ".join(ids))


def _groups(
    members: Iterable[tuple[str, Lift]], standings: Mapping[str, Standing], results: Iterable[str]
) -> list[tuple[Lift, list[str]]]:
    """The ids of two or more that pass and are built alike, with the lift that the first of them is or carries."""
    found: dict[Hashable, tuple[Lift, list[str]]] = {}
    for name, lift in members:
        if (own := standings.get(name)) and own.ok and (materials := own.materials):
            bars = [
                (bar.steel, bar.count, bar.diameter, bar.length, bar.shape and tuple(bar.shape.centimetres))
                for bar in materials.bars
            ]
            sizes = [lift.spec.size("hx"), lift.spec.size("hy"), materials.concrete]
            sizes += [own.results.get(key, 0) for key in results]
            drawn = (lift.levels, materials.concrete_class, *bars, *(round(size, 6) for size in sizes))
            found.setdefault(drawn, (lift, []))[1].append(name)
    return [(lift, ids) for lift, ids in found.values() if ids[1:]]
