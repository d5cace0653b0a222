"""A formula as it is printed: with symbols, and with numbers that a pocket calculator can redo."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from . import nodes
from .nodes import Node
from .numbers import DIGITS, MOST_DIGITS, as_typed, significant
from .operations import apply
from .tree import Const, Operation, Rescaled, Term, Var, Where
from .units import ONE, System, Unit, deg, rad
from .written import Written

TOLERANCE = 0.0015
"""How far a redone line may stray from its printed result; the promise to the reviewer is 0.2 %."""


def chosen(t: Term) -> Term:
    """The formula with each branch replaced by the arm that it chose, and each notation by its arithmetic."""
    if not t.args:
        return t
    if isinstance(t, Written):
        return chosen(t.args[0])
    if isinstance(t, Where):
        return chosen(t.chosen)
    args = tuple(map(chosen, t.args))
    if args == t.args:
        return t
    return (
        Rescaled(t.op, args[0], t.unit, t.value, t.dim)
        if isinstance(t, Rescaled)
        else Operation(t.op, args, t.value, t.dim)
    )


@lru_cache(maxsize=16384)
def _node(*parts: Any) -> Node:
    """Items repeat their formulas, and sharing one copy of each keeps a long trace small."""
    return parts


def symbolic(t: Term) -> Node:
    """A term as it prints in symbols, before any number is substituted."""
    if isinstance(t, Var):
        return _node("var", t.name, getattr(t, "foreign_item", ""))
    if isinstance(t, Const):
        return _node("num", as_typed(t.number, MOST_DIGITS), str(t.unit))
    if isinstance(t, Rescaled):
        return _node(t.op, symbolic(t.args[0]), str(t.unit))
    return _node(t.op, *map(symbolic, t.args))


def as_written(t: Term) -> Node:
    """A term in its author's notation, with its sums over lists, calls, derivatives and both arms of each branch."""
    if isinstance(t, Written):
        return t.node
    if isinstance(t, Where):
        test = t.condition
        return (
            "cases",
            ("holds", as_written(test.left), test.relation, as_written(test.right)),
            *map(as_written, t.args),
        )
    if isinstance(t, Rescaled):
        return (t.op, as_written(t.args[0]), str(t.unit))
    return (t.op, *map(as_written, t.args)) if t.args else symbolic(t)


def printed(t: Term, unit: Unit, digits: int = DIGITS) -> str:
    """The digits of a value in a unit. What was typed keeps every digit that was typed."""
    source = t
    while isinstance(source, Var):
        source = source.definition
    return (as_typed if isinstance(source, Const) else significant)(t.value / unit.scale, digits)


def line_unit(t: Term, shown: Unit, system: System) -> Unit:
    """The unit in which the numbers of a line give its result."""
    if isinstance(t, Rescaled) and t.op == "taken_as":
        return t.unit
    return shown if shown.is_angle else system.of(shown)


def substitute(t: Term, unit: Unit, system: System, result: str, least: int = DIGITS) -> Node:
    """The formula with numbers, to the fewest digits that give `result` in `unit` when they are keyed in."""
    if isinstance(t, Rescaled) and t.op == "taken_as":
        t, unit = t.args[0], ONE
    scale = unit.scale if unit.is_angle else 1
    wanted, noise = float(result), 0 if t.value else 1e-10
    for settle in (False, True):
        for digits in range(least, MOST_DIGITS + 1):
            node = _Numbers(system, digits, settle).of(t)
            if math.isclose(_keyed_in(node) / scale, wanted, rel_tol=TOLERANCE, abs_tol=noise):
                return node
    return ("num", result, str(unit) if unit is deg else "")


@lru_cache(maxsize=16384)
def _keyed_in(node: Node) -> float:
    """What a calculator gives: unlike the program, it takes the ceiling of 7.000000000000001 to be 8."""
    if node[0] in ("num", "pi"):
        return nodes.evaluate(node)
    values = list(map(_keyed_in, node[1:]))
    if node[0] in ("ceil", "floor") and math.isfinite(values[0]):
        return float(getattr(math, node[0])(values[0]))
    return sum(values) if node[0] == "add" else apply(node[0], *values)


@dataclass
class _Numbers:
    system: System
    digits: int
    settle: bool
    """Print the argument of each rounding as one number."""

    def of(self, t: Term) -> Node:
        if isinstance(t, (Const, Var)):
            if t.unit is deg:
                return ("num", printed(t, deg, self.digits), "deg")
            return _node("num", printed(t, rad if t.unit is rad else self.system.of(t.unit), self.digits), "")
        if isinstance(t, Rescaled):
            return self._rescaled(t)
        if self.settle and t.op in ("ceil", "floor"):
            return (t.op, ("num", significant(t.args[0].value, min(self.digits, 9)), ""))
        return _node(t.op, *map(self.of, t.args))

    def _rescaled(self, t: Rescaled) -> Node:
        inner = t.args[0]
        if t.op == "number_in" and isinstance(inner, Const | Var):
            return ("num", printed(inner, t.unit, self.digits), "")
        factor = t.unit.scale / self.system.of(t.unit).scale
        if math.isclose(factor, 1):
            return self.of(inner)
        factor = factor if t.op == "taken_as" else 1 / factor
        return ("mul", self.of(inner), ("num", as_typed(factor, self.digits), ""))
