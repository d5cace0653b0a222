"""The tables that describe a model and its loads. Those of a large frame are left to its project file."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....actions.combinations import action_label
from ....formula.units import MPa, cm2, cm4, deg, kN, kNm, m, rad
from ....mechanics.frame import HELD
from ....mechanics.frame.model import Vector
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import Phrase, pattern, phrase, symbol, verbatim
from .cells import MOST_ROWS, cleaned, folded
from .loading import UNNAMED, Load, gathered
from .names import some
from .structure import FREEDOMS, HINGES, SUPPORTS, Member, Structure, restraints

_FEW = 6
"""The bars of a load that are named one by one."""


class Listed(NamedTuple):
    """A row of the table of loads."""

    action: str
    where: Phrase
    size: Phrase
    loads: Sequence[Load]


def write_model(sheet: Sheet, structure: Structure) -> None:
    """Its sections, nodes, bars and supports."""
    write_sections(sheet, structure)
    if len(structure.members) > MOST_ROWS:
        sheet.note(phrase("large_model", nodes=len(structure.nodes), bars=len(structure.members)))
    else:
        axes = [0, 2] if structure.plane else [0, 1, 2]
        columns = [Column("node"), *(Column(symbol("xyz"[axis]), m, 3) for axis in axes)]
        places = structure.points[:, axes].round(4)
        rows: list[list[Content]] = [[name, *place] for name, place in zip(structure.nodes, places, strict=True)]
        folded(sheet, "node_table", columns, rows, 3 if structure.plane else 2)
        _bars(sheet, structure)
    supported: dict[tuple[float, ...], list[str]] = {}
    for node, stiffnesses in structure.supports.items():
        supported.setdefault(tuple(stiffnesses), []).append(structure.nodes[node])
    rows = [[", ".join(names), _restraints(kind, structure.plane)] for kind, names in supported.items()]
    sheet.table("support_table", [Column("nodes"), Column("restraints")], rows)


def write_sections(sheet: Sheet, structure: Structure) -> None:
    """The moduli of its materials, and the table of its sections."""
    moduli = (modulus for s in structure.sections if s.material for modulus in (s.E, s.G))
    sheet.show(*dict.fromkeys(modulus for modulus in moduli if isinstance(modulus, Value)))
    columns = [Column(symbol("E"), MPa, 0), Column(symbol("A"), cm2), Column(symbol("I_x"), cm4)]
    columns += [Column(symbol("I_y"), cm4), Column(symbol("G"), MPa, 0), Column(symbol("J"), cm4)]
    columns += [Column(symbol("g_pp"), kN / m, 3)]
    bends_sideways = not structure.plane or any(member.roll for member in structure.members)
    values = [[s.E, s.A, s.Ix, s.Iy if bends_sideways else None, s.G, s.J, s.weight] for s in structure.sections]
    shown = [index for index in range(len(columns)) if any(row[index] for row in values)]
    rows: list[list[Content]] = [
        [f"{number}", section.label, *(row[index] for index in shown)]
        for number, (section, row) in enumerate(zip(structure.sections, values, strict=True), 1)
    ]
    heads = [Column("section"), Column("description")]
    sheet.table("section_table", heads + [columns[index] for index in shown], rows, essential=True)


def _bars(sheet: Sheet, structure: Structure) -> None:
    numbers = {section: f"{number}" for number, section in enumerate(structure.sections, 1)}
    rows: list[list[Content]] = [
        [bar.name, f"{structure.nodes[bar.start]}–{structure.nodes[bar.end]}", numbers[bar.section], _ends(bar), length]
        for bar, length in zip(structure.members, structure.frame.lengths, strict=True)
    ]
    columns = [Column("bar"), Column("nodes"), Column("section"), Column("ends"), Column(symbol("L"), m, 3)]
    folded(sheet, "bar_table", columns, rows, 2)


def _ends(member: Member) -> Phrase:
    kind = next(name for name, hinges in HINGES.items() if hinges == member.hinges)
    ends = phrase("tie" if member.tension_only else f"choices.hinges.{kind}")
    return phrase("turned", ends=ends, angle=round(member.roll / deg.scale, 2) * deg) if member.roll else ends


def _restraints(stiffnesses: Vector, plane: bool) -> Phrase:
    parts: list[Phrase] = []
    for index in (0, 2, 4) if plane else range(6):
        freedom, stiffness = FREEDOMS[index], float(stiffnesses[index])
        written, unit = symbol(f"{'u' if index < 3 else 'phi'}_{freedom[1]}"), kN / m if index < 3 else kNm / rad
        if stiffness == HELD:
            parts.append(pattern("{freedom} = 0", freedom=written))
        elif stiffness:
            parts.append(phrase("spring", freedom=written, k=float(f"{stiffness / unit.scale:.6g}") * unit))
    kind = next((name for name, held in SUPPORTS.items() if restraints(held) == list(stiffnesses)), None)
    return pattern(
        "{kind}: {parts}" if kind else "{parts}", kind=phrase(f"choices.type.{kind}") if kind else "", parts=parts
    )


def place_of(structure: Structure, targets: Sequence[str], *, nodal: bool) -> Phrase:
    """The bars or the nodes of a load, with the bars of each group in place of its name."""
    if nodal and set(targets) <= set(structure.nodes):
        return phrase("at_nodes" if targets[1:] else "at_node", names=some(targets))
    bars = bar_list(list(dict.fromkeys(bar for target in targets for bar in structure.groups.get(target, [target]))))
    return phrase("at_nodes_of", names=bars) if nodal else bars


def bar_list(names: Sequence[str]) -> Phrase:
    """A few bars by name, or the first and the last of many."""
    if len(names) <= _FEW:
        return verbatim(", ".join(names))
    return phrase("many_bars", first=names[0], last=names[-1], count=len(names))


def write_loads(sheet: Sheet, structure: Structure, listed: Sequence[Listed]) -> None:
    """Each load with its resultant. Past `MOST_ROWS`, the rest of each action's take one row."""
    if len(listed) > MOST_ROWS:
        rest: dict[str, list[Listed]] = {}
        for each in listed[MOST_ROWS // 2 :]:
            rest.setdefault(each.action, []).append(each)
        listed = list(listed[: MOST_ROWS // 2]) + [
            Listed(action, verbatim("…"), phrase("more_loads", count=len(more)), [x for e in more for x in e.loads])
            for action, more in rest.items()
        ]
    sums = cleaned(np.array([gathered(structure.frame, each.loads)[:, :3].sum(axis=0) for each in listed]))
    axes = [axis for axis in range(3) if sums[:, axis].any()]
    is_named = listed[0].action != UNNAMED
    rows: list[list[Content]] = [
        [*[action_label(each.action)] * is_named, each.where, each.size, *(F or None for F in forces[axes])]
        for each, forces in zip(listed, sums, strict=True)
    ]
    columns = [*[Column("actions:action")] * is_named, Column("where"), Column("load")]
    columns += [Column(symbol(f"F_{'xyz'[axis]}"), kN, 2) for axis in axes]
    sheet.table("load_table", columns, rows, essential=True)
