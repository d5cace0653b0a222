"""A formula over NumPy arrays, so that a search over many rows uses the very steps that are printed."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .operations import NOISE, OPERATIONS
from .tree import Comparison, Rescaled, Term, Var, Where

Array = NDArray[np.float64]
"""The values of one term at many points, in SI units."""

_ELEMENTWISE: dict[str, Callable[..., Any]] = {
    **{op: OPERATIONS[op] for op in ("minus", "neg", "mul", "paren", "abs")},
    **{op: getattr(np, op) for op in ("sqrt", "cbrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp")},
    "add": lambda *values: sum(values),
    "div": np.divide,
    "pow": np.power,
    "ln": np.log,
    "cot": lambda x: np.cos(x) / np.sin(x),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "ceil": lambda x: np.ceil(x - np.minimum(NOISE * abs(x), 1e-4)),
    "floor": lambda x: np.floor(x + np.minimum(NOISE * abs(x), 1e-4)),
}


def over(columns: Mapping[Var, Array], *results: Term) -> list[Array]:
    """Each result, in SI units, with the variables of `columns` replaced by arrays of SI values.

    It follows the definitions of earlier steps and takes each `where` row by row. A Python `if` or a
    `Sheet.branch` was decided once, for the row that built the terms. A row without a value gives NaN.
    """
    known: dict[Term, Any] = dict(columns.items())
    shape = np.broadcast_shapes(*(column.shape for column in columns.values()))

    def truth(condition: Comparison) -> Any:
        left, right = value(condition.left), value(condition.right)
        level = abs(left - right) <= NOISE * abs(right)
        below = np.where(left < right, condition.relation in ("<", "<=", "!="), condition.relation in (">", ">=", "!="))
        return np.where(level, condition.relation in ("<=", ">=", "="), below), np.isfinite(left + right)

    def value(t: Term) -> Any:
        if isinstance(t, Var):
            if t not in known:
                known[t] = value(t.definition)
            return known[t]
        if isinstance(t, Where):
            taken, decided = truth(t.condition)
            return np.where(decided, np.where(taken, *map(value, t.args)), np.nan)
        if isinstance(t, Rescaled):
            return value(t.args[0]) * t.unit.scale ** (1 if t.op == "taken_as" else -1)
        return _ELEMENTWISE[t.op](*map(value, t.args)) if t.args else np.float64(t.value)

    with np.errstate(all="ignore"):
        found = [np.broadcast_to(value(result), shape) for result in results]
        return [np.where(np.isfinite(array), array, np.nan) for array in found]
