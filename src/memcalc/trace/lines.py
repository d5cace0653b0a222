"""Formats terms as the lines of a trace."""

import math
from collections.abc import Callable, Sequence

from ..formula import Comparison, Const, Term, Unit, Var
from ..formula.display import converted_to, natural_unit, own_unit, system_for
from ..formula.numbers import DIGITS, MOST_DIGITS, rounded
from ..formula.operations import NEGATION, NOISE
from ..formula.substitution import as_written, chosen, line_unit, printed, substitute, symbolic
from ..formula.units import System
from ..formula.written import Written, notations_in
from .entries import Claim, Line, Operand, Relation

Locate = Callable[[Var], Operand]


def line(formula: Term, unit: Unit, systems: Sequence[System], locate: Locate, digits: int = DIGITS) -> Line:
    """`formula = numbers = result`, or as much of it as there is to show."""
    return _line(formula, unit, systems, locate, digits, DIGITS)


def step_line(value: Var, systems: Sequence[System], locate: Locate, digits: int = DIGITS) -> Line:
    """The line of a step. With fewer `digits` than the usual, the result that a reviewer can redo still comes first."""
    most = max(digits, DIGITS)
    found = _line(value.definition, value.unit, systems, locate, most, most)
    if digits < DIGITS and (shown := rounded(value.to(value.unit), digits)) != found.shown:
        found.shown, found.rounded = shown, digits
    return found


def _line(typed: Term, unit: Unit, systems: Sequence[System], locate: Locate, digits: int, least: int) -> Line:
    formula = chosen(typed)
    shown = printed(formula, unit, digits)
    found = Line(formula.value, shown, str(unit), shown, str(unit))
    if formula is not typed and any(isinstance(t, Written) for t in typed.walk()):
        found.written = as_written(typed)
        found.claims = tuple(Claim(*t.claim()) for t in notations_in(typed) if t.claim)
    if formula.op == "found" or (isinstance(formula, Const) and formula.unit is unit):
        return found
    found.tree = symbolic(formula)
    found.operands = list(map(locate, _variables(formula, {})))
    if not isinstance(formula, (Var, Const)):
        system = system_for(formula, unit, systems)
        coherent = line_unit(formula, unit, system)
        found.printed, found.unit = printed(formula, coherent, digits), str(coherent)
        found.numbers = substitute(formula, coherent, system, found.printed, least)
        found.system = converted_to(formula, system)
    return found


def _variables(t: Term, found: dict[Var, None]) -> dict[Var, None]:
    """Each once, in the order written."""
    if isinstance(t, Var):
        found[t] = None
    for arg in t.args:
        _variables(arg, found)
    return found


def relation(links: Sequence[Comparison], systems: Sequence[System], locate: Locate) -> Relation:
    """A chain of comparisons in one unit, with the digits that tell unequal sides apart."""
    terms = [links[0].left, *(link.right for link in links)]
    named = next((t.unit for t in terms if isinstance(t, Var)), None)
    unit = (
        named
        or next(filter(None, map(own_unit, terms)), None)
        or natural_unit(max(terms, key=lambda t: t.dim != 0), systems)
    )
    digits = next(
        (d for d in range(DIGITS, MOST_DIGITS) if all(_told_apart(link, unit, d) for link in links)), MOST_DIGITS
    )
    sides = [line(t if t.dim == unit.dim else Const(0, unit), unit, systems, locate, digits) for t in terms]
    return Relation(sides, [link.relation if link else NEGATION[link.relation] for link in links])


def _told_apart(link: Comparison, unit: Unit, digits: int) -> bool:
    if math.isclose(link.left.value, link.right.value, rel_tol=NOISE):
        return True
    left, right = (float(printed(side, unit, digits)) for side in (link.left, link.right))
    return left != right and (left < right) == (link.left.value < link.right.value)
