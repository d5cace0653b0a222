"""Analyses a structure under its combinations, with the stability procedure that its materials call for."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from ....actions.combinations import Combination
from ....formula.arrays import Array
from ....mechanics.frame import Buckling, Diagram, Frame, Motion
from ....trace import Sheet, Value
from ....wording import Phrase, phrase
from . import concrete_stability, steel_stability
from .loading import UNNAMED, Collapse, Loading, Run, Solved, under, variant_of
from .names import some
from .structure import FREEDOMS, Structure

_SMALL_SEARCH = 400
"""Up to this many bars times combinations, the critical load is sought under every combination."""
_FEW_RUNS = 2
_NOTABLE_GROWTH = 1.1
"""A first-order analysis earns a warning if its sway would grow by more than this."""
_FAR_FROM_BUCKLING = 1 / (1 - 1 / _NOTABLE_GROWTH)
"""A greater factor says nothing of a truss whose bars have no inertia, and is left out."""
_NOISE = 1e-9


@dataclass(frozen=True)
class Options:
    """`order` None takes the second for steel, and for concrete that sways."""

    order: str | None = None
    imperfections: bool = True
    """Whether the standards' procedures are followed: leans, reduced stiffness and the parameters of stability."""
    bracing: str = "frames"
    """A key of NBR 6118's `BRACINGS`."""


@dataclass(frozen=True, eq=False)
class Analysis:
    """A solved structure. `service` has the gross stiffness, and `alone` each action by itself, to first order."""

    loading: Loading
    ultimate: Solved
    service: Solved | None
    alone: Solved | None
    is_reduced: bool
    """Whether the ultimate combinations had less than the gross stiffness."""
    is_sound: bool
    _diagrams: dict[int, Diagram] = field(default_factory=dict)

    @property
    def structure(self) -> Structure:
        return self.loading.structure

    def diagram(self, bar: int) -> Diagram:
        """Under the ultimate combinations."""
        if bar not in self._diagrams:
            self._diagrams[bar] = self.ultimate.response.diagram(bar)
        return self._diagrams[bar]

    @property
    def moving(self) -> tuple[Solved, list[int]]:
        """The runs whose displacements are reported: the rare ones, or those of loads that name no action."""
        solved = self.service or self.ultimate
        rare = [index for index, run in enumerate(solved.runs) if run.combination.kind == "rare"]
        return solved, rare or list(range(len(solved.runs)))


def analyse(sheet: Sheet, loading: Loading, combinations: Sequence[Combination], options: Options) -> Analysis | None:
    """Writes the stability of the structure. None, and a failure that names what moves, if it cannot stand."""
    try:
        return _analyse(sheet, loading, combinations, options)
    except Collapse as collapse:
        _report(sheet, loading, collapse)
        return None


def _analyse(sheet: Sheet, loading: Loading, combinations: Sequence[Combination], options: Options) -> Analysis:
    structure, earlier = loading.structure, len(sheet.log.verdicts)
    ultimate = [each for each in combinations if each.is_ultimate]
    is_steel, is_concrete = structure.made_of("steel"), structure.made_of("concrete")
    by_default = is_steel.any() or (is_concrete.any() and structure.levels)
    second = options.order == "second" or (options.order is None and bool(by_default))
    follows = options.imperfections and bool(structure.levels) and bool(loading.gravity.any())
    stiffness, concrete, steel = np.ones((len(structure.members), 2)), None, None
    if follows and is_concrete.any():
        concrete = concrete_stability.assess(sheet, loading, ultimate, second, options.bracing)
        stiffness = concrete.stiffness.copy()
    if follows and is_steel.any():
        steel = steel_stability.assess(sheet, loading, structure.scaled(stiffness), ultimate, second)
        stiffness[is_steel] *= steel.stiffness
    if structure.levels and not (concrete or steel):
        sheet.not_checked("imperfections")

    frame = structure.scaled(stiffness)
    ways = [way for each in ultimate for way in loading.ways(each)]
    runs = [run for each in ways for run in _leaning(loading, each, concrete, steel.notional if steel else 0.0)]
    solved = loading.solve(frame, runs, second_order=second)
    sheet.heading("analysis")
    sheet.solver(phrase("second_order" if second else "first_order", count=len(runs)))
    sheet.assume("linear_material")
    if steel and steel.growth and not second:
        steel_stability.allow_first_order(sheet, loading, solved, steel.growth)
    _critical_load(sheet, loading, frame, solved, warns=not (second or steel or concrete))

    service, alone = None, None
    if runs := [Run(way) for each in combinations if not each.is_ultimate for way in loading.ways(each)]:
        service = loading.solve(structure.frame, runs, second_order=options.order == "second")
    if UNNAMED not in loading.actions:
        with suppress(Collapse):  # one action by itself may slacken the ties that all its combinations keep taut
            runs = [Run(Combination(name, "characteristic", {name: 1.0})) for name in loading.actions]
            alone = loading.solve(structure.frame, runs)
    return Analysis(loading, solved, service, alone, bool((stiffness != 1).any()), all(sheet.log.verdicts[earlier:]))


def _leaning(
    loading: Loading, combination: Combination, concrete: concrete_stability.ConcreteSway | None, notional: float
) -> Iterator[Run]:
    """Leaning the way that its horizontal loads push, or else in each sense of each direction."""
    alone = [max(notional, concrete.alone[axis] if concrete else 0.0) for axis in loading.structure.level_axes]
    push, weight = loading.push(combination), loading.weights(combination).sum()
    if not weight:
        yield Run(combination)
    elif (size := np.hypot(*push)) > max(*alone, _NOISE) * weight:
        acting = [name for name, factor in zip(loading.actions, loading.factors(combination), strict=True) if factor]
        angle = max([notional, *(concrete.with_action.get(name, 0.0) for name in acting if concrete)])
        yield _leant(combination, angle * push / size)
    elif any(alone):
        for axis in np.flatnonzero(alone):
            yield from (_leant(combination, sense * alone[axis] * np.eye(2)[axis]) for sense in (1, -1))
    else:
        yield Run(combination)


def _leant(combination: Combination, lean: Array) -> Run:
    if not lean.any():
        return Run(combination)
    axis = int(np.abs(lean).argmax())
    lean_words = phrase("items.analysis.frame:leaning", sense="+−"[int(lean[axis] < 0)] + "xy"[axis])
    return Run(replace(combination, variant=variant_of(combination, lean_words)), (float(lean[0]), float(lean[1])))


def _most_compressed(frame: Frame, solved: Solved) -> list[Run]:
    """Those that compress the structure most as a whole, and those that bring some bar nearest to buckling."""
    if len(frame.bars) * len(solved.runs) <= _SMALL_SEARCH:
        return list(solved.runs)
    compression = np.maximum(-solved.response.tension, 0)
    EI = np.array([min(bar.EI_depth, bar.EI_width) or math.inf for bar in frame.bars])
    measures = compression @ frame.lengths, (compression * frame.lengths**2 / EI).max(axis=1)
    chosen = {int(index) for measure in measures for index in np.argsort(-measure)[:_FEW_RUNS]}
    return [solved.runs[index] for index in sorted(chosen)]


def _critical_load(sheet: Sheet, loading: Loading, frame: Frame, solved: Solved, *, warns: bool) -> None:
    runs = _most_compressed(frame, solved)
    buckling, run = min(zip(loading.buckling(frame, runs), runs, strict=True), key=lambda each: each[0].factor)
    is_straight = [not (bar.EI_depth or bar.tension_only) for bar in frame.bars]
    if math.isinf(buckling.factor) or (all(is_straight) and buckling.factor > _FAR_FROM_BUCKLING):
        return
    factor = _critical_factor(sheet, buckling, run, len(runs) == len(solved.runs))
    moves = _moves(loading.structure, buckling.motion)
    if buckling.factor <= 1:
        sheet.fail("stability", phrase("past_critical", under=under(run.combination), moves=moves))
        return
    sheet.note(phrase("buckling_mode", moves=moves))
    if any(is_straight):
        sheet.assume("straight_bars")
    if warns and buckling.motion.nodes and (growth := 1 / (1 - 1 / buckling.factor)) > _NOTABLE_GROWTH:
        sheet.warn(phrase("second_order_matters", factor=factor, growth=round(growth, 2)))


def _critical_factor(sheet: Sheet, buckling: Buckling, run: Run, of_all: bool) -> Value:
    found = sheet.solver("buckling_of_all" if of_all else "buckling_of_some")
    factor = found("lambda_cr", buckling.factor, about=phrase("lambda_cr", under=under(run.combination)))
    sheet.result("lambda_cr", factor)
    return factor


def _report(sheet: Sheet, loading: Loading, collapse: Collapse) -> None:
    sheet.heading("instability")
    moves, run = _moves(loading.structure, collapse.motion), collapse.run
    if run is None:
        sheet.fail("stability", phrase("mechanism", moves=moves))
    elif collapse.cause == "mechanism":
        sheet.fail("stability", phrase("mechanism_under", under=under(run.combination), moves=moves))
    else:
        with suppress(Collapse):
            if math.isfinite((buckling := loading.buckling(collapse.frame, [run])[0]).factor):
                _critical_factor(sheet, buckling, run, of_all=False)
        sheet.fail("stability", phrase("past_critical", under=under(run.combination), moves=moves))


def _moves(structure: Structure, motion: Motion) -> Phrase:
    if motion.bars:
        names = [structure.members[bar].name for bar in motion.bars]
        return phrase("bars_bow" if names[1:] else "bar_bows", names=some(names))
    names, freedom = [structure.nodes[node] for node in motion.nodes], FREEDOMS[motion.freedom]
    key = {"u": ("node_moves", "nodes_move"), "r": ("node_turns", "nodes_turn")}[freedom[0]][len(names) > 1]
    return phrase(key, names=some(names), axis=freedom[1])
