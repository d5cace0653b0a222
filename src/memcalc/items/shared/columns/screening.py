"""Leaves out, before any is written as steps, the combinations of an analysis that cannot govern a column.

The clauses run once for each path that the combinations take through their branches, and their steps are then
evaluated for all the combinations on that path at once.
"""

from dataclasses import replace
from itertools import accumulate

import numpy as np

from ....actions.effects import BarEffects
from ....formula import Term, Var, where
from ....formula.arrays import Array, over
from ....formula.units import kN, kNm
from ....trace import Sheet
from ....wording import phrase
from .analysed import AnalysedStoreys, ultimate_of
from .assessment import LEAST, Demands, middle_moments
from .loads import Loads, design_loads
from .member import Member
from .moments import write_moments
from .pruning import contenders

_FEWEST = 30
"""Fewer combinations than this are all written."""


def screened(sheet: Sheet, member: Member, storeys: AnalysedStoreys) -> AnalysedStoreys:
    """With the combinations that may govern the section or its ties. Other kinds of column keep them all."""
    taken = storeys.taken
    ultimate = [ultimate_of(bar) for bar in taken.bars]
    count = sum(map(len, ultimate))
    is_usual = not (member.deformation or member.too_slender or member.cantilever or member.outline.circular)
    if count < _FEWEST or not is_usual or member.keys.biaxial != "exact" or member.keys.fire:
        return storeys
    table = np.vstack([_rows(storeys, *each) for each in zip(taken.bars, storeys.depth_along, strict=True)])
    demands = _demands(sheet, member, table[:, :5])
    sizes, sides = np.abs(demands.moments), np.array([axis.h.value for axis in member.axes])
    stresses = (6 * sizes[:, :LEAST] / sides).sum(axis=2).max(axis=1) - demands.N
    for_ties = [-demands.N, stresses, *table[:, 5:].T, *sizes.max(axis=1).T, *sizes[:, :LEAST].max(axis=1).T]
    rows = {*contenders(demands), *(int(measure.argmax()) for measure in for_ties)}
    kept = sorted({row // 2 for row in rows})
    sheet.note(phrase("screened_combinations", kept=len(kept), count=count))
    bars, skipped = [], set()
    for bar, every, first in zip(taken.bars, ultimate, accumulate(map(len, ultimate), initial=0), strict=False):
        own = [case for case in kept if first <= case < first + len(every)]
        bars.append(replace(bar, forces=every.picked([case - first for case in own])))
        skipped |= {(every[case - first], which) for case in own for which in (0, 1) if 2 * case + which not in rows}
    return replace(storeys, taken=replace(taken, bars=bars), skipped=skipped)


def _rows(storeys: AnalysedStoreys, bar: BarEffects, depth: int) -> Array:
    """Two for each combination, under its greatest compression and its least: N, then MA and MB along x and along y,
    then the two shears. They are whole numbers of N and N·m, so that the solver's noise is zero."""
    moments, shears = [], []
    for ends, shear in storeys.end_moments(bar, depth):
        greater, lesser = np.take_along_axis(ends, np.argsort(-np.abs(ends), axis=1), axis=1).T
        moments += [np.abs(greater), lesser * np.sign(greater)]
        shears.append(shear)
    tension = ultimate_of(bar).values("N")
    N = -np.column_stack([tension.min(axis=1), tension.max(axis=1)])
    return np.column_stack([N.ravel(), np.column_stack([*moments, *shears]).repeat(2, axis=0)]).round()


def _demands(sheet: Sheet, member: Member, table: Array) -> Demands:
    """Of the rows of N, MA and MB. Beside their branches, the clauses go by N's sign and by what is zero."""
    found, left = np.zeros((len(table), 9)), np.ones(len(table), bool)
    kinds = np.column_stack([table[:, 0] > 0, table != 0])
    while left.any():
        row, trial = int(left.argmax()), sheet.scratch()
        sizes = zip(table[row].tolist(), (kN, kNm, kNm, kNm, kNm), strict=True)
        N, *ends = given = [trial.given("F", size / unit.scale * unit) for size, unit in sizes]
        typed = Loads(N, (ends[0], ends[2]), (ends[1], ends[3]), (None, None), from_table=True)
        (loads,) = design_loads(trial, member, typed)
        pair = write_moments(trial, member, loads)
        results: list[Term | None] = [loads.N, *loads.top, *middle_moments(pair), *loads.base, *(m.least for m in pair)]
        columns: dict[Var, Array] = dict(zip(given, table.T, strict=True))
        decisions = [where(comparison, int(taken), int(not taken)) for comparison, taken in trial.log.decisions]
        values = over(columns, *(term or 0 * kNm for term in results), *decisions)
        alike = left & (kinds == kinds[row]).all(axis=1) & np.all(np.equal(values[len(results) :], 1), axis=0)
        alike[row] = True
        found[alike], left = np.column_stack(values[: len(results)])[alike], left & ~alike
    return Demands(found[:, 0], found[:, 1:].reshape(-1, 4, 2), np.zeros((len(table), 2)))
