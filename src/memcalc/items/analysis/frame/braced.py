"""The key `braced_by`: bars that also belong to a bracing, square to the frame, take its axial forces too."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, NamedTuple

from pydantic import Field

from ....actions.combinations import action_label
from ....formula.units import kN
from ....mechanics.frame import NodeLoad
from ....model import ItemId, Part, Refusal, Surroundings
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import phrase, symbol
from .cells import cleaned
from .loading import Arrangement, Load
from .names import bars_named
from .product import FrameEffects
from .structure import Structure
from .tables import place_of

_SENSES = {"compressed": -1, "pulled": 1}


class Shared(NamedTuple):
    """Some bars of the frame, and by variable action the least and the greatest axial force of the bracing's, in N."""

    source: str
    names: Sequence[str]
    bars: Sequence[int]
    forces: Mapping[str, tuple[int, int]]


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
        return Shared(self.source, self.bars, [structure.bar_index[name] for name in own], forces)


def arrange_bracing(sheet: Sheet, structure: Structure, shared: Sequence[Shared]) -> list[Arrangement]:
    """Tables the forces. One arrangement compresses all the shared bars, and another pulls them."""
    rows: list[list[Content]] = []
    for each in shared:
        alike = defaultdict(list)
        for action, (least, greatest) in each.forces.items():
            alike[-least, greatest].append(action_label(action))
        where = place_of(structure, each.names, nodal=False)
        rows += [
            [where, each.source, phrase("loaded_places", places=actions), pushed or None, pulled or None]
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
