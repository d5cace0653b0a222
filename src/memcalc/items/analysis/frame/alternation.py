"""Live loads span by span: the arrangements that are solved, or the statement of what it costs to leave them out."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ....actions.combinations import Combination, action_label
from ....formula import Term
from ....formula.units import kN, kNm
from ....mechanics.frame import BarForce, NodeLoad, Spread
from ....mechanics.frame.model import Mask
from ....standards.nbr6118 import global_analysis as concrete_rules
from ....standards.nbr6118.slabs import may_load_all_spans
from ....standards.nbr8681.forming import Action
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import Phrase, phrase
from .doubts import is_live
from .drawing import show_load_panels
from .influence import Influence, Piece, Rise, influence_of
from .loading import Arrangement, Load, Loading, gathered
from .names import some
from .spans import spans_of
from .structure import Structure

_MOST_ARRANGEMENTS, _FEWEST_ARRANGEMENTS, _MOST_CASES = 24, 6, 480
"""With many combinations there are fewer arrangements, so that they add at most this many cases."""
_NOTABLE = 0.05
"""A rise by a smaller share than this earns no warning."""
_FAINT_PULL = 0.005
"""Nor does a pull on a support that rises by a smaller share than this."""


class Alternation:
    """The live loads of a frame, in the pieces that may come and go. `warnings` are for its members to repeat."""

    def __init__(self, loading: Loading, actions: Mapping[str, Action], combinations: Sequence[Combination]) -> None:
        self._loading, self._structure, self._actions = loading, loading.structure, actions
        live = [name for name, action in actions.items() if is_live(action)]
        self._spans = spans_of(self._structure) if live else []
        divided = {name: pieces for name in live if (pieces := self._pieces_of(name))[1:]}
        self._names = [action_label(name) for name in divided]
        self._pieces = [piece for pieces in divided.values() for piece in pieces]
        self._varied = sum(not divided.keys().isdisjoint(each.factors) for each in combinations)
        self._factors = np.array([loading.factors(each) for each in combinations if each.is_ultimate])
        self.warnings: list[Phrase] = []

    def _pieces_of(self, action: str) -> list[Piece]:
        """One for each loaded span. A load on a column, or at a node between spans, is a piece of its own."""
        span_of = {bar: tuple(span) for span in self._spans for bar in span}
        found: dict[tuple[tuple[int, ...], int | None], list[int]] = defaultdict(list)
        for index, load in enumerate(self._loading.actions[action]):
            if isinstance(load, BarForce | Spread):
                found[span_of.get(load.bar, (load.bar,)), None].append(index)
            elif isinstance(load, NodeLoad):
                spans = {span_of[bar] for bar in self._structure.meeting[load.node] if bar in span_of}
                found[(spans.pop(), None) if len(spans) == 1 else ((), load.node)].append(index)
        return [Piece(action, loads, *place) for place, loads in found.items()]

    def _influence(self) -> Influence | None:
        return influence_of(self._loading, self._pieces, self._factors) if self._pieces else None

    def arrange(self, sheet: Sheet) -> list[Arrangement]:
        """Chooses the arrangements, and tables and draws them."""
        influence = self._influence()
        most = min(max(_MOST_CASES // max(self._varied, 1), _FEWEST_ARRANGEMENTS), _MOST_ARRANGEMENTS)
        masks, missed = influence.arrangements(most) if influence else ([], 0.0)
        masks = [bare for bare in np.unique(masks, axis=0) if self._is_partial(bare)] if masks else []
        if not masks:
            sheet.note("nothing_to_alternate")
            return []
        sheet.heading("alternation", 2)
        sheet.assume(phrase("alternated", actions=self._names))
        sheet.note(phrase("how_arranged", missed=max(math.ceil(100 * missed), 1)))
        if missed > _NOTABLE:
            self._warn(sheet, phrase("too_many_spans", count=len(masks), missed=round(100 * missed)))
        found = [self._arrangement(number, bare) for number, bare in enumerate(masks, 1)]
        self._show(sheet, masks)
        return found

    def _is_partial(self, bare: Mask) -> bool:
        """Whether it splits some action. If it only leaves whole ones out, it is one of the combinations."""
        return len(set(zip((piece.action for piece in self._pieces), bare.tolist(), strict=True))) > len(self._names)

    def _arrangement(self, number: int, bare: Mask) -> Arrangement:
        left_off: dict[str, set[int]] = defaultdict(set)
        for index in np.flatnonzero(bare).tolist():
            left_off[self._pieces[index].action].update(self._pieces[index].loads)
        return Arrangement(phrase("items.analysis.frame:in_arrangement", number=number), str(number), dict(left_off))

    def _show(self, sheet: Sheet, masks: Sequence[Mask]) -> None:
        rows: list[list[Content]] = []
        panels: list[tuple[Phrase, list[Load]]] = []
        for number, bare in enumerate(masks, 1):
            loaded = [self._pieces[index] for index in np.flatnonzero(~bare).tolist()]
            for row, action in enumerate(dict.fromkeys(piece.action for piece in loaded)):
                places = [_place(self._structure, piece) for piece in loaded if piece.action == action]
                rows.append([f"{number}" * (not row), action_label(action), phrase("loaded_places", places=places)])
            panels.append((phrase("arrangement_title", number=number), [x for p in loaded for x in self._loads(p)]))
        columns = [Column("arrangement"), Column("actions:action"), Column("loaded_spans")]
        sheet.table("arrangement_table", columns, rows, essential=True)
        show_load_panels(sheet, self._structure, panels, "arrangement_figure")

    def _loads(self, piece: Piece) -> list[Load]:
        return [self._loading.actions[piece.action][index] for index in piece.loads]

    def leave_whole(self, sheet: Sheet, per_area: Term | None, *, by_choice: bool) -> None:
        """Warns if some arrangement would be notably worse, unless the user or NBR 6118 has waived them.

        `per_area` is the greatest live load that was typed over a width.
        """
        if not (influence := self._influence()):
            return
        sheet.assume(phrase("not_alternated", actions=self._names))
        rises = influence.rises()
        pulls = [each for each in rises if each.effect == "Rz" and each.worst < 0 and each.share > _FAINT_PULL]
        notable = [each for each in pulls if not each.whole] + [each for each in rises if each.share > _NOTABLE]
        if not notable:
            return
        cost = self._cost(notable[0])
        if by_choice:
            sheet.assume(cost)
        elif not pulls and self._is_waived(per_area):
            concrete_rules.alternation(sheet).assume("alternation_waived")
        else:
            self._warn(sheet, phrase("should_alternate", cost=cost))

    def _warn(self, sheet: Sheet, warning: Phrase) -> None:
        sheet.warn(warning)
        self.warnings.append(warning)

    def _cost(self, rise: Rise) -> Phrase:
        structure, unit = self._structure, kNm if rise.effect[0] in "MT" else kN
        if rise.effect == "Rz":
            what = phrase("rise.pull" if rise.worst < 0 else "rise.Rz", name=structure.nodes[rise.place])
        else:
            what = phrase(f"rise.{rise.effect[0]}", name=structure.members[rise.place].name)
        whole, worst = (float(f"{value / unit.scale:.3g}") * unit for value in (rise.whole, rise.worst))
        return phrase("alternation_cost", actions=self._names, what=what, whole=whole, worst=worst)

    def _is_waived(self, per_area: Term | None) -> bool:
        """Concrete spans, none of them an overhang, each with no more live load than permanent load."""
        structure = self._structure
        if not structure.made_of("concrete").all() or (per_area and not may_load_all_spans(per_area, per_area)):
            return False
        tips = {bars[0] for node, bars in structure.meeting.items() if not bars[1:] and node not in structure.supports}
        excess: dict[Sequence[int], float] = defaultdict(float)
        permanent = [name for name, action in self._actions.items() if action.is_permanent]
        for piece in (*self._pieces, *(piece for name in permanent for piece in self._pieces_of(name))):
            weight = -gathered(structure.frame, self._loads(piece))[:, 2].sum()
            excess[piece.bars] += -weight if piece.action in permanent else weight
        return all(excess[piece.bars] <= 0 and tips.isdisjoint(piece.bars) for piece in self._pieces)


def _place(structure: Structure, piece: Piece) -> Phrase:
    if piece.node is not None:
        return phrase("at_node", names=structure.nodes[piece.node])
    return phrase("loaded_places", places="+".join(some([structure.members[bar].name for bar in piece.bars])))
