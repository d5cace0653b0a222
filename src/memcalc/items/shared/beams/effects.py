"""A solved beam as the `Effects` that members take. It lies along the global x axis, and each span is a bar."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from ....actions.combinations import AS_GIVEN, Combination, action_label
from ....actions.effects import Analysed, BarEffects, Effects, End, Forces, Reaction, SupportEffects
from ....formula.arrays import Array
from ....mechanics import beam
from ....mechanics.beam_envelope import Envelope
from ....wording import Phrase, pattern, phrase
from .solution import Solution
from .weights import Case, Declared, ranges_of

T = TypeVar("T")

_DIVISIONS = 24
"""Halves, thirds and quarters of a span all fall on a station."""
_SAME_PLACE = 1e-9
"""As a share of the beam."""
_NOISE = 1e-11
"""Values below this share of the largest are rounding."""


def effects_of(
    source: str,
    solution: Solution,
    declared: Declared | None,
    analysed: Sequence[Analysed] = (),
    envelopes: Sequence[Envelope] = (),
) -> Effects:
    """`analysed` has an entry for each span; without it, only the supports are given.

    The peaks of the `envelopes` fall on stations. A combination appears once for each way of loading the spans that is
    the worst for some place and effect.
    """
    layout = solution.layout
    combined = cache(partial(_Combined, solution, declared, analysed, envelopes))
    names = [str(layout.supports.get(node, "")) for node in range(len(layout.nodes))]
    bars = {
        str(span + 1): BarEffects(
            str(span + 1),
            layout.spans[span].value,
            _Later(partial(lambda span: combined().forces(span), span)),
            (_end(solution, span), _end(solution, span + 1)),
            section,
            (names[span], names[span + 1]),
            np.array([[place, 0, 0] for place in layout.nodes[span : span + 2]]),
            np.eye(3),
        )
        for span, section in enumerate(analysed)
    }
    supports = {
        str(n): SupportEffects(
            str(n),
            _Later(partial(lambda node: combined().reactions(node), node)),
            np.array([layout.nodes[node], 0, 0]),
            [str(node + max(side, 0)) for side in layout.sides(node)] if bars else (),
        )
        for node, n in layout.supports.items()
    }
    return Effects(source, bars, supports, actions=declared.actions if declared else {}, order="first")


class _Later(Sequence[T]):
    """A list that is found when it is first read. A member that only cites a beam reads just its spans."""

    def __init__(self, find: Callable[[], list[T]]) -> None:
        self._items = cache(find)

    def __len__(self) -> int:
        return len(self._items())

    def __getitem__(self, index: Any) -> Any:
        return self._items()[index]

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())


class _Combined:
    """The effects of each load case at the stations and the supports, and the ways of combining them."""

    def __init__(
        self, solution: Solution, declared: Declared | None, analysed: Sequence[Analysed], envelopes: Sequence[Envelope]
    ) -> None:
        self._solution, self._declared, response = solution, declared, solution.response
        self._stations = [_stations(solution, envelopes, span) for span in range(len(analysed))]
        kinds: list[beam.Effect] = ["moment", "shear"]
        kinds += ["deflection"] if analysed and analysed[0].EIx else []
        self._along = [[_clean(response.values(kind, *places)) for kind in kinds] for places in self._stations]
        self._held = _clean(response.reactions), _clean(response.couples)
        parts = np.concatenate([*self._held, *(values for span in self._along for values in span)], axis=1)
        self._ways = list(_ways(solution, solution.cases, declared, np.concatenate([parts, -parts], axis=1)))
        self._ways += _as_given_alone(solution)
        self._factors = np.array([row for _, row in self._ways])

    def forces(self, span: int) -> list[Forces]:
        layout, (_, x) = self._solution.layout, self._stations[span]
        M, V, *sag = (self._factors @ each for each in self._along[span])
        x, none = (x - layout.nodes[span]).clip(0, layout.spans[span].value), np.zeros_like(x)
        return [
            Forces(combination, x, none, none, V[row], none, M[row], none, dy=-sag[0][row] if sag else None)
            for row, (combination, _) in enumerate(self._ways)
        ]

    def reactions(self, node: int) -> list[Reaction]:
        forces, couples = self._held
        found = [(combination, row @ forces, row @ couples) for combination, row in self._ways]
        found += _further_reactions(self._solution, self._declared, node)
        return [Reaction(combination, np.array([0, 0, up[node], 0, turn[node], 0])) for combination, up, turn in found]


def _as_given_alone(solution: Solution) -> list[tuple[Combination, Array]]:
    """Loads that name no action always act. If all the others are variable, no combination has them alone."""
    row = np.array([case.action is None and bool(case.loads) for case in solution.cases], dtype=float)
    if not (row.any() and solution.actions) or any(name in solution.permanent for name in solution.actions):
        return []
    return [(AS_GIVEN, row), (replace(AS_GIVEN, kind="rare"), row)]


def _clean(values: Array) -> Array:
    return np.where(np.abs(values) < _NOISE * np.abs(values).max(), 0, values)


def _end(solution: Solution, node: int) -> End:
    layout = solution.layout
    if layout.kinds[node] == "free":
        return "free"
    is_hinged = any(abs(hinge.value - layout.nodes[node]) <= _SAME_PLACE * layout.length for hinge in layout.hinges)
    is_held = len(layout.sides(node)) == 2 or layout.kinds[node] in ("fixed", "rotational_spring")
    return "continuous" if is_held and not is_hinged else "hinged"


def _stations(solution: Solution, envelopes: Sequence[Envelope], span: int) -> tuple[list[int], Array]:
    """The segment and the place of each: even divisions, the peaks, and both sides of every jump."""
    response, layout = solution.response, solution.layout
    peaks = [envelope.peak(span, sense).x for envelope in envelopes for sense in (1, -1)]
    inner = np.union1d(np.linspace(layout.nodes[span], layout.nodes[span + 1], _DIVISIONS + 1), peaks)
    close = _SAME_PLACE * layout.length
    inner = inner[np.diff(inner, prepend=-np.inf) > close]
    segments, places = [], []
    for segment in response.segments(span):
        start, end = response.breaks[segment : segment + 2]
        own = [start, *inner[(inner > start + close) & (inner < end - close)], end]
        segments += [segment] * len(own)
        places += own
    return segments, np.array(places)


def _further_reactions(
    solution: Solution, declared: Declared | None, node: int
) -> Iterator[tuple[Combination, Array, Array]]:
    """The least ones at a node, with each span's permanent load at its own factor; then each action alone."""
    if declared is None:
        return
    cases, response = solution.split_by_span
    if len(cases) > len(solution.cases):
        ultimate = replace(declared, combinations=[each for each in declared.combinations if each.is_ultimate])
        for combination, row in _ways(solution, cases, ultimate, -_clean(response.reactions)[:, [node]]):
            if combination.variant:
                yield combination, row @ response.reactions, row @ response.couples
    for name in declared.actions:
        row = np.array([case.action == name for case in cases], dtype=float)
        yield Combination(name, "characteristic", {name: 1.0}), row @ response.reactions, row @ response.couples


def _ways(
    solution: Solution, cases: Sequence[Case], declared: Declared | None, parts: Array
) -> Iterator[tuple[Combination, Array]]:
    """Each combination with the factors of the cases: all at their greatest, and as each column of `parts` asks.

    A way that leaves a whole action at its least factor is another combination's, and is not repeated.
    """
    if declared is None:
        yield AS_GIVEN, np.ones(len(cases))
        return
    adverse = np.unique(np.vstack([np.ones(len(cases), dtype=bool), parts.T > 0]), axis=0)[::-1]
    of_action = {name: np.array([case.action == name for case in cases]) for name in declared.actions}
    for combination in declared.combinations:
        ranges = ranges_of(combination, declared.actions)
        least, greatest = np.array([case.within(ranges) for case in cases], dtype=float).T
        free, seen = least < greatest, set()
        settles = least < np.array([ranges.get(case.action, (0, 0))[0] for case in cases])
        for relieved in free & ~adverse:
            whole = any(relieved[own].all() and not settles[own].any() for own in of_action.values())
            if not whole and relieved.tobytes() not in seen:
                seen.add(relieved.tobytes())
                variant = _variant(solution, cases, free, relieved) if relieved.any() else ""
                yield replace(combination, variant=variant), np.asarray(np.where(relieved, least, greatest))


def _variant(solution: Solution, cases: Sequence[Case], free: Array, relieved: Array) -> Phrase:
    """Where each action that is not whole takes the combination's factor."""
    said = []
    for name in dict.fromkeys(case.action for case, less in zip(cases, relieved, strict=True) if less):
        assert name is not None
        own = [
            (case, less) for case, may, less in zip(cases, free, relieved, strict=True) if case.action == name and may
        ]
        if name in solution.permanent:
            spans = _spans_of(solution, [case for case, less in own if less])
            key = "favourable_on" if spans else "without_settlement"
        else:
            spans, key = _spans_of(solution, [case for case, less in own if not less]), "acting_on"
        said.append(
            phrase(f"items.analysis:{key}" + "_several" * (len(spans) > 1), action=action_label(name), spans=spans)
        )
    return pattern("; ".join(f"{{p{n}}}" for n in range(len(said))), **{f"p{n}": each for n, each in enumerate(said)})


def _spans_of(solution: Solution, cases: Sequence[Case]) -> list[int]:
    """The numbers of the spans that these cases load."""
    spans, close, found = list(pairwise(solution.layout.nodes)), _SAME_PLACE * solution.layout.length, set()
    for load in (load for case in cases for load in case.loads):
        if isinstance(load, beam.Point):
            found.add(next((n for n, (_, end) in enumerate(spans, 1) if load.x <= end), len(spans)))
        elif isinstance(load, beam.Spread):
            found |= {n for n, (a, b) in enumerate(spans, 1) if min(b, load.end) - max(a, load.start) > close}
    return sorted(found)
