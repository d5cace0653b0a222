"""Redoes a trace in SymPy at 50 digits. None of the program's own arithmetic takes part."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, reduce
from itertools import islice, repeat
from typing import Any

import sympy

from ..formula.algebra import OPERATORS, to_sympy
from ..formula.nodes import Node, children
from ..formula.numbers import DIGITS
from ..report.outline import anchor_of
from ..trace.entries import Branch, Check, Claim, Entry, Line, Relation, Step, lines_of
from ..trace.model import ItemTrace, Trace
from ..wording import Phrase, localise, phrase, system_language
from .findings import Finding

_DIGITS = 50
_NOISE = 1e-9
_MOST_READINGS = 256
_CALCULUS = 1e-6
"""The relative error allowed to a derivative or an integral."""
_SMALL_STEP = "1e-20"
_LONGEST_SUBJECT = 80
_FOUR_DIGITS = 5.1e-4
"""The most that rounding to four significant digits changes a value, as a fraction of it."""
_CALCULATOR = 0.002
"""How near a printed line, keyed into a calculator, must come to its result."""
_RATIO_NOISE = 1e-8
_DOUBLE, _SUM_OF_DOUBLES = 1e-15, 1e-13
"""The relative rounding of one floating-point number, and of a sum of many."""
_NEARLY_WHOLE = 1e-4
"""The furthest from a whole number that noise may leave a value that is then rounded up or down."""
_ON_NUMBERS: dict[str, Callable[..., Any]] = OPERATORS | {
    "add": lambda *terms: reduce(operator.add, terms),
    "mul": lambda *factors: reduce(operator.mul, factors),
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}
"""SymPy's numbers have their own arithmetic, which is many times faster than that of its expressions.
It serves only where such a number is the left operand."""


def recompute(trace: Trace) -> Iterator[Finding]:
    items = {item.id: item for item in trace.items}
    for number, item in enumerate(trace.items, 1):
        earlier: dict[int | None, float] = {}
        for position, entry in enumerate(item.entries):
            anchor = anchor_of(entry, number, position)
            try:
                fault = next(_faults(entry, earlier, items), None)
            except (ArithmeticError, LookupError, TypeError, ValueError, RecursionError):
                fault = phrase("cannot_be_redone")
            if fault:
                yield Finding(fault, item.id, subject_of(entry), anchor)
            if isinstance(entry, Step):
                earlier[entry.id] = entry.line.value
        for name, result in item.results.items():
            if earlier.get(result.step) != result.value:
                yield Finding(phrase("result_differs"), item.id, name, f"step-{number}-{result.step}")
        if item.ok != all(check.ok for check in item.checks):
            yield Finding(phrase("wrong_verdict"), item.id, anchor=f"item-{number}")


def subject_of(entry: Entry) -> str:
    if isinstance(entry, Step):
        return entry.name
    names = (getattr(entry, name, "") for name in ("title", "caption", "conclusion", "about", "text"))
    return str(next(filter(None, names), ""))[:_LONGEST_SUBJECT]


def _faults(entry: Entry, earlier: Mapping[int | None, float], items: Mapping[str, ItemTrace]) -> Iterator[Phrase]:
    for line in lines_of(entry):
        for operand in line.operands:
            source = items[operand.item].results[operand.result].value if operand.item else earlier[operand.step]
            if source != operand.value:
                yield phrase("operand_differs", name=operand.name)
        yield from _line_faults(line)
    if isinstance(entry, Branch | Check) and entry.relation:
        yield from _relation_faults(entry.relation)
    if isinstance(entry, Check) and entry.ok and not _may_pass(entry):
        yield phrase("wrong_verdict")


def _line_faults(line: Line) -> Iterator[Phrase]:
    scale = _number("1", line.shown_unit)
    if line.tree and not any(_Precise(values).gives(line) for values in islice(_readings(line), _MOST_READINGS)):
        found = _Precise(next(_readings(line))).value(line.tree)
        yield phrase("step_differs", found=float(found / scale), stated=_digits(line.shown))
    for claim in line.claims:
        redone, margin = _derivative(claim) if len(claim.at) == 1 else _integral(claim)
        if not abs(redone - claim.value) <= margin + _CALCULUS * abs(redone):
            yield phrase("step_differs", found=redone, stated=claim.value)
    dropped = DIGITS - min(max(line.rounded, 1), DIGITS) if line.rounded else 0
    for digits, unit, slack in ((line.shown, line.shown_unit, 10**dropped), (line.printed, line.unit, 1)):
        if abs(_number(digits, unit) - line.value) > _FOUR_DIGITS * slack * abs(line.value):
            yield phrase("misprinted", found=float(line.value / _number("1", unit)), stated=_digits(digits))
    if line.numbers:
        keyed = _Precise([]).value(line.numbers) / (_number("1", line.unit) if line.unit == "deg" else 1)
        if abs(keyed - float(line.printed)) > abs(keyed) * _CALCULATOR + _NOISE:
            yield phrase("numbers_differ", found=float(keyed), stated=_digits(line.printed))


def _function_at(claim: Claim, place: Any) -> Any:
    return _Precise(repeat(place), snap=False).value(claim.function)


def _derivative(claim: Claim) -> tuple[float, float]:
    """By a difference, on the side where the function exists. Gives the value and its margin of error."""
    place = sympy.Float(claim.at[0], _DIGITS)
    step, here = sympy.Float(_SMALL_STEP, _DIGITS), _function_at(claim, place)
    try:
        slope = (_function_at(claim, place + step) - here) / step
    except (ArithmeticError, TypeError):
        slope = (here - _function_at(claim, place - step)) / step
    nearby = _CALCULUS * (abs(place) or 1)
    try:
        scale = abs(_function_at(claim, place + nearby) - here) / nearby
    except (ArithmeticError, TypeError):
        scale = 0
    return float(slope), float(_NOISE * (1 + abs(here) / (abs(place) or 1)) + _CALCULUS * scale)


def _integral(claim: Claim) -> tuple[float, float]:
    """By quadrature, whether or not the memorial found a primitive. Gives the value and its margin of error."""
    from scipy.integrate import quad

    start, end = claim.at
    heights = [0.0]

    def height(place: float) -> float:
        heights.append(float(_function_at(claim, place)))
        return heights[-1]

    value, error, *_ = quad(height, start, end, full_output=True)
    return value, error + _NOISE * max(map(abs, heights)) * abs(end - start)


def _readings(line: Line) -> Iterator[list[float]]:
    """The values of a formula's symbols, from left to right. Two operands may share a symbol, as in repeated work that
    no page shows: they are then listed in order of first use, and each way to place them is a reading."""
    symbols = _symbols(line.tree) if line.tree else []
    values = {key: [o.value for o in line.operands if (o.name, o.item) == key] for key in symbols}

    def placed(start: int, used: Mapping[tuple[str, str], int]) -> Iterator[list[float]]:
        shared = next((i for i in range(start, len(symbols)) if len(values[symbols[i]]) != 1), len(symbols))
        plain = [values[key][0] for key in symbols[start:shared]]
        if shared == len(symbols):
            yield plain
            return
        key = symbols[shared]
        for index in reversed(range(min(used.get(key, 0) + 1, len(values[key])))):
            for rest in placed(shared + 1, {**used, key: max(used.get(key, 0), index + 1)}):
                yield [*plain, values[key][index], *rest]

    if not all(values.values()):
        raise KeyError(line.tree)
    return placed(0, {})


def _symbols(node: Node) -> list[tuple[str, str]]:
    return [(node[1], node[2])] if node[0] == "var" else [key for child in children(node) for key in _symbols(child)]


def _relation_faults(relation: Relation) -> Iterator[Phrase]:
    for left, sign, right in zip(relation.sides, relation.signs, relation.sides[1:], strict=False):
        level = math.isclose(left.value, right.value, rel_tol=_NOISE)
        truth = {"<=": level or left.value < right.value, ">=": level or left.value > right.value, "=": level}
        truth |= {">": not truth["<="], "<": not truth[">="], "!=": not level}
        if not truth[sign]:
            yield phrase("false_comparison")


def _may_pass(check: Check) -> bool:
    """A check passes only as the comparison that was asked for, and its ratio is that of its sides."""
    if check.relation is None or check.relation.signs != [check.asked]:
        return False
    sizes = [side.value for side in check.relation.sides]
    return check.ratio is None or math.isclose(check.ratio, max(min(sizes), 0) / max(sizes), rel_tol=_RATIO_NOISE)


def _digits(printed: str) -> str:
    return localise(printed, system_language())


@lru_cache(maxsize=4096)
def _number(digits: str, unit: str) -> Any:
    if not math.isfinite(float(digits)):
        raise ValueError(digits)
    return to_sympy(("num", digits, unit)).evalf(_DIGITS)


class _Precise:
    """Evaluates node by node, so that no power in a stranger's trace can grow without bound."""

    def __init__(self, values: Iterable[Any], snap: bool = True) -> None:
        self._values = iter(values)
        self._snap = snap
        """Whether what is left of a subtraction, if it is only the rounding of doubles, counts as zero."""
        self.cancellation = 1.0
        """How much subtraction has magnified the rounding of the operands, which are only doubles."""

    def gives(self, line: Line) -> bool:
        try:
            error = abs(self.value(line.tree or ()) - line.value)
        except (ArithmeticError, TypeError):
            return False
        return bool(error <= abs(line.value) * (_NOISE + _DOUBLE * self.cancellation))

    def value(self, node: Node) -> Any:
        match node:
            case ("var", _, _):
                return sympy.Float(next(self._values), _DIGITS)
            case ("num", digits, unit):
                return _number(digits, unit)
            case ("number_in", inner, unit):
                return self.value(inner) / _number("1", unit)
            case ("taken_as", inner, unit):
                return self.value(inner) * _number("1", unit)
        op, values = node[0], [self.value(child) for child in node[1:]]
        if op in ("ceil", "floor") and abs(values[0] - round(values[0])) <= min(_NOISE * abs(values[0]), _NEARLY_WHOLE):
            return sympy.Float(round(values[0]), _DIGITS)
        found = _ON_NUMBERS[op](*values)
        if not found.is_Float:
            found = found.evalf(_DIGITS)
        if not math.isfinite(float(found)):
            raise OverflowError(op)
        if (
            self._snap
            and op in ("add", "sin", "cos", "tan", "cot", "ln", "acos")
            and (largest := max(map(abs, values)))
        ):
            if abs(found) < largest * (_SUM_OF_DOUBLES if op == "add" else _DOUBLE):
                return sympy.Float(0, _DIGITS)
            self.cancellation *= max(1, float(largest / abs(found)))
        return found
