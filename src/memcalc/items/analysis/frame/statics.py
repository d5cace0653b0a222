"""Proves in printed steps that the reactions of the heaviest ultimate case balance its loads."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import TypeAlias

import numpy as np

from ....formula import Term, total
from ....formula.arrays import Array
from ....formula.units import KN_M, ONE, kNm, m
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol
from .analysis import Analysis
from .cells import cleaned
from .findings import REACTIONS, UNITS, components, held_only
from .loading import action_name, resultant, under

Signed: TypeAlias = tuple[float, Term]
_LOADS = ("F_x", "F_y", "F_z", "M_x", "M_y", "M_z")
_MOST_TERMS = 6
"""With more supports than this, their sums are stated and not spelt out."""
_TOLERANCE = 2e-3
"""Of the sum of the sizes of all the forces."""


def _heaviest_run(analysis: Analysis) -> int:
    """Its position among the ultimate runs."""
    combinations = [run.combination for run in analysis.ultimate.runs]
    return combinations.index(analysis.loading.heaviest(combinations))


def prove_equilibrium(sheet: Sheet, analysis: Analysis) -> bool:
    """False, and a failure, if the forces of any ultimate run do not balance."""
    loading, structure, solved = analysis.loading, analysis.structure, analysis.ultimate
    sheet = sheet.using(KN_M)
    sheet.heading("equilibrium")
    for run, reactions in zip(solved.runs, solved.response.reactions, strict=True):
        forces = np.concatenate([loading.applied(run), reactions])
        if np.abs(forces[:, :3].sum(axis=0)).max() > _TOLERANCE * max(np.abs(forces).sum(), 1):
            sheet.fail("equilibrium", "no_equilibrium")
            return False

    index = _heaviest_run(analysis)
    run, reactions = solved.runs[index], cleaned(solved.response.reactions[index])
    applied = loading.applied(run)
    sums = cleaned(resultant(structure.points, applied), float(np.abs(applied).sum()))
    if not (shown := [component for component in range(6) if sums[component]]):
        sheet.note("self_balanced")
        return True
    found = sheet.quietly().solver("from_analysis")
    stated = sheet.solver(phrase("equilibrium_of", under=under(run.combination)))
    of_loads = _load_terms(sheet, analysis, index, shown, found)
    of_supports = _reaction_terms(sheet, analysis, reactions, found)
    moved = solved.response.displacements[index, :, :3]
    gained = cleaned(np.cross(moved, (applied + reactions)[:, :3]).sum(axis=0), float(np.abs(sums).max()))
    for component in shown:
        axis, unit, terms = "xyz"[component % 3], UNITS[component], of_loads[component]
        load, support = ("F", "R") if component < 3 else ("M_F", "M_R")
        if component >= 3 and solved.response.second_order and gained[component - 3]:
            terms.append(stated(f"Delta_M_{axis}", gained[component - 3], kNm, phrase("Delta_M", axis=axis)))
        sheet.let(f"Sigma_{load}_{axis}", total(terms), unit, phrase(f"Sigma_{load}", axis=axis))
        name, about = f"Sigma_{support}_{axis}", phrase(f"Sigma_{support}", axis=axis)
        if len(structure.supports) <= _MOST_TERMS and of_supports[component]:
            sheet.let(name, signed_sum(of_supports[component]), unit, about)
        else:
            stated(name, resultant(structure.points, reactions)[component], unit, about)
    sheet.note("it_balances_deflected" if solved.response.second_order else "it_balances")
    return True


def signed_sum(terms: Sequence[Signed]) -> Term:
    """Adds or subtracts each term, by the sign of its number. The additions come first."""
    (sign, first), *others = sorted(terms, key=lambda each: each[0] < 0)
    return reduce(
        lambda sum_, each: sum_ + each[1] if each[0] > 0 else sum_ - each[1], others, first if sign > 0 else -first
    )


def _load_terms(
    sheet: Sheet, analysis: Analysis, index: int, shown: list[int], found: Callable[..., Value]
) -> dict[int, list[Term]]:
    """Tables the resultant of each action and of the lean, and returns them with their factors."""
    run = analysis.ultimate.runs[index]
    loading = analysis.loading.arranged(run.combination)
    factors, points = loading.factors(run.combination), analysis.structure.points
    leaning = analysis.loading.applied(run) - np.tensordot(factors, loading.nodal, 1)
    parts = [
        (action_name(n), f, nodal) for n, f, nodal in zip(loading.actions, factors, loading.nodal, strict=True) if f
    ]
    parts += [(phrase("imperfection"), 1.0, leaning)] * any(run.lean)
    terms: dict[int, list[Term]] = {component: [] for component in shown}
    rows: list[list[Content]] = []
    for number, (name, factor, nodal) in enumerate(parts, 1):
        gamma = found(f"gamma_{number}", factor, ONE, phrase("factor_of", name=name))
        sums = cleaned(resultant(points, nodal), float(np.abs(nodal).sum()))
        about = phrase("resultant_of", name=name)
        values = {c: found(f"{_LOADS[c]}_{number}", sums[c], UNITS[c], about) for c in shown if sums[c]}
        for component, value in values.items():
            terms[component].append(value if factor == 1 else gamma * value)
        rows.append([f"{number}", name, gamma, *map(values.get, shown)])
    columns = [Column(symbol("i")), Column("actions:action"), Column(symbol("gamma_i"), ONE, 2)]
    sheet.table("resultant_table", columns + [Column(symbol(f"{_LOADS[c]}_i"), UNITS[c], 2) for c in shown], rows)
    return terms


def _reaction_terms(
    sheet: Sheet, analysis: Analysis, reactions: Array, found: Callable[..., Value]
) -> dict[int, list[Signed]]:
    """Tables the reactions, unless they are the only ones and so are on the page already."""
    structure, shown = analysis.structure, components(analysis.structure)
    terms: dict[int, list[Signed]] = {component: [] for component in range(6)}
    rows: list[list[Content]] = []
    for node in structure.supports:
        name, point = structure.nodes[node], structure.points[node]
        what = phrase("reaction_at", node=name)
        values = {c: found(f"{REACTIONS[c]}_{name}", reactions[node, c], UNITS[c], what) for c in shown}
        arms = {
            a: found(f"{'xyz'[a]}_{name}", point[a], m, phrase("coordinate", node=name)) for a in range(3) if point[a]
        }
        for component, value in values.items():
            if not value.value:
                continue
            terms[component].append((1, value))
            for axis in arms.keys() - {component} if component < 3 else ():
                about = 3 - axis - component
                terms[3 + about].append((np.cross(*np.eye(3)[[axis, component]])[about], value * arms[axis]))
        rows.append([name, *held_only(structure, node, reactions[node])])
    if len(analysis.ultimate.runs) > 1 and len(rows) <= _MOST_TERMS:
        columns = [Column(symbol(REACTIONS[component]), UNITS[component], 2) for component in shown]
        sheet.table("case_reactions", [Column("support"), *columns], rows)
    return terms
