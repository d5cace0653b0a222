"""The key `braced_by`: bars that also belong to a bracing, square to the frame, take its axial forces too."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from ....actions.bracing import BracedSupport
from ....actions.combinations import action_label
from ....actions.effects import SupportEffects
from ....formula.units import kN
from ....mechanics import frame as solver
from ....mechanics.frame import NodeLoad
from ....model import ItemId, Part, Refusal, Surroundings
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import Phrase, pattern, phrase, symbol
from .cells import cleaned
from .loading import Arrangement, Load
from .names import bars_named, some
from .product import FrameEffects
from .structure import Structure
from .tables import bar_list, place_of

_SENSES = {"compressed": -1, "pulled": 1}
_LEAST_KEPT = 0.8
"""A shared bar that keeps a smaller share of the force than this earns a warning."""
_PARALLEL = 0.999


class Shared(NamedTuple):
    """Some bars of the frame, and by variable action the least and the greatest axial force of the bracing's, in N."""

    source: str
    names: Sequence[str]
    bars: Sequence[int]
    forces: Mapping[str, tuple[int, int]]
    theirs: Sequence[str]
    """The bars of the bracing that give the forces."""
    doubts: Sequence[Phrase]
    """Why the bars may have been named wrongly, or may not get the forces."""


class BracedBy(Part):
    source: Annotated[str, ItemId(("analysis.frame",))] = Field(alias="from")
    bars: Annotated[list[str], Field(min_length=1)]
    theirs: list[str] = Field([], alias="as")

    def shared(self, sheet: Sheet, project: Surroundings, structure: Structure, index: int) -> Shared | None:
        """None, and a failure, if the bracing gives no sound forces."""
        at = ("braced_by", index)
        own = bars_named(self.bars, structure.bar_index, structure.groups, (*at, "bars"))
        effects = project.outcomes([self.source], *at, "from", types=("analysis.frame",))[0].product
        if isinstance(effects, FrameEffects) and all(action.is_permanent for action in effects.actions.values()):
            raise Refusal(phrase("bracing_without_action", item=self.source), *at, "from")
        if not (isinstance(effects, FrameEffects) and effects.is_sound and effects.axial):
            sheet.fail("bracing_analysis", phrase("bracing_failed", item=self.source))
            return None
        key = "as" if self.theirs else "bars"
        names = bars_named(self.theirs or self.bars, effects.bars, effects.groups, (*at, key))
        columns = [list(effects.bars).index(name) for name in names]
        forces = {
            action: (round(N.min(initial=0)), round(N.max(initial=0)))
            for action, tension in effects.axial.items()
            if not effects.actions[action].is_permanent and (N := cleaned(tension)[columns]).any()
        }
        bars = [structure.bar_index[name] for name in own]
        doubts = [*_doubt_names(effects, names, forces), *(_doubt_path(structure, bars, self.source) if forces else ())]
        return Shared(self.source, self.bars, bars, forces, names, doubts)


def _doubt_names(
    effects: FrameEffects, names: Sequence[str], forces: Mapping[str, tuple[int, int]]
) -> Iterator[Phrase]:
    """Bars that nothing compresses are probably the ties, or one of a pair whose other bar takes the compression."""
    if any(least for least, _ in forces.values()):
        return
    variable = [cleaned(N) for action, N in effects.axial.items() if not effects.actions[action].is_permanent]
    pushed = [name for name, N in zip(effects.bars, np.min(variable, axis=0), strict=True) if N < 0]
    axes = {name: along[0] for name in (*names, *pushed) if (along := effects.bars[name].axes) is not None}
    twins = [other for other in pushed if any(abs(axes[other] @ axes[name]) > _PARALLEL for name in names)]
    details = {"item": effects.source, "names": some(names)}
    if twins:
        yield phrase("twin_compressed", twins=some(twins), **details)
    else:
        yield phrase("shares_ties" if forces else "shares_nothing", **details)


def _doubt_path(structure: Structure, bars: Sequence[int], source: str) -> Iterator[Phrase]:
    """A rigid floor, two supports or stiffer bars between its ends would take the force from a shared bar."""
    frame = replace(structure.frame, bars=[replace(bar, tension_only=False) for bar in structure.frame.bars])
    try:
        kept = solver.solve(frame, [solver.LoadCase(list(_pairs(structure, bars, 1.0)))], np.eye(1)).tension[0]
    except solver.Unstable:
        return
    if spared := [structure.members[bar].name for bar in bars if kept[bar] < _LEAST_KEPT]:
        share = max(round(100 * kept[list(bars)].min()), 0)
        yield phrase("force_diverted", item=source, names=some(spared), share=share)


def braced_feet(
    structure: Structure, shared: Sequence[Shared], supports: Mapping[str, SupportEffects]
) -> dict[str, SupportEffects]:
    """The supports, each with the bracings that share a column which stands on it."""
    found = dict(supports)
    for node in structure.supports:
        name, columns = structure.nodes[node], {bar for bar in structure.meeting[node] if structure.upright[bar]}
        if bracings := [each.source for each in shared if columns.intersection(each.bars)]:
            found[name] = BracedSupport(name, found[name].reactions, found[name].point, found[name].bars, bracings)
    return found


def arrange_bracing(sheet: Sheet, structure: Structure, shared: Sequence[Shared]) -> list[Arrangement]:
    """Tables the forces. One arrangement compresses all the shared bars, and another pulls them."""
    rows: list[list[Content]] = []
    for each in shared:
        for doubt in each.doubts:
            sheet.warn(doubt)
        alike = defaultdict(list)
        for action, (least, greatest) in each.forces.items():
            alike[-least, greatest].append(action_label(action))
        where = place_of(structure, each.names, nodal=False)
        origin = pattern("{item}: {bars}", item=each.source, bars=bar_list(each.theirs))
        rows += [
            [where, origin, phrase("loaded_places", places=actions), pushed or None, pulled or None]
            for (pushed, pulled), actions in alike.items()
        ]
    if not rows:
        return []
    sheet.heading("bracing_heading", 2)
    sheet.assume(phrase("shares_bars", items=list(dict.fromkeys(each.source for each in shared))))
    sheet.note("how_shared")
    columns = [Column("where"), Column("bracing_item"), Column("actions:action")]
    columns += [Column(symbol(name), kN, 2) for name in ("N_c_k", "N_t_k")]
    sheet.table("shared_table", columns, rows, essential=True)
    found = []
    for name, sense in _SENSES.items():
        added: dict[str, list[Load]] = defaultdict(list)
        for each in shared:
            for action, extremes in each.forces.items():
                if tension := extremes[sense > 0]:
                    added[action] += _pairs(structure, each.bars, tension)
        if added:
            label = phrase(f"items.analysis.frame:{name}_by_bracing")
            found.append(Arrangement(label, "t" if sense > 0 else "c", added=dict(added), in_service=False))
    return found


def _pairs(structure: Structure, bars: Sequence[int], tension: float) -> Iterator[Load]:
    """Equal and opposite forces at the ends of each bar, which have no resultant."""
    for bar in bars:
        member, pull = structure.members[bar], tension * structure.frame.axes[bar, 0]
        yield NodeLoad(member.start, [*-pull, 0, 0, 0])
        yield NodeLoad(member.end, [*pull, 0, 0, 0])
