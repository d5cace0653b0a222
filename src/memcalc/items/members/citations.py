"""The results of beams and tables that a key's formula cites, and the same formula with others in their place."""

from collections.abc import Callable, Collection, Mapping
from functools import reduce
from operator import mul, neg, truediv

from ...formula import Term, maximum, minimum, paren
from ...model import Outcome, Surroundings
from ...trace import Value
from ...trace.values import Foreign

BEAM, TABLE, CALC = "analysis.beam", "forces.table", "calc"
_OPERATIONS: dict[str, Callable[..., Term]] = {
    "mul": lambda *factors: reduce(mul, factors),
    "div": truediv,
    "neg": neg,
    "minus": neg,
    "abs": abs,
    "paren": paren,
    "max": maximum,
    "min": minimum,
    "pow": lambda base, exponent: base**exponent,
}


def formula_of(value: Term) -> Term:
    """What the user typed for a key, through any other key that it merely repeats."""
    while isinstance(value, Value) and value.source == "input":
        value = value.definition
    return value


def traced(value: Term, project: Surroundings) -> Term:
    """A key's formula, with the steps of any `calc` that lie between it and a beam or a table written out."""
    formula = formula_of(value)

    def swap(node: Term) -> Term | None:
        if not (isinstance(node, Foreign) and project.types[node.foreign_item] == CALC):
            return None
        if not _comes_from_analysis(node, project):
            return None
        (calc,) = project.outcomes([node.foreign_item])
        return _written_out(node.definition, calc, project)

    return rewritten(formula, swap) or formula


def _comes_from_analysis(formula: Term, project: Surroundings) -> bool:
    """Whether a result of a beam or of a table enters it, directly or through `calc` items."""
    pending, seen = [formula], set[int]()
    while pending:
        for node in pending.pop().walk():
            source = project.types[node.foreign_item] if isinstance(node, Foreign) else CALC
            if source in (BEAM, TABLE):
                return True
            if isinstance(node, Value | Foreign) and source == CALC and id(node) not in seen:
                seen.add(id(node))
                pending.append(node.definition)
    return False


def _written_out(formula: Term, calc: Outcome, project: Surroundings) -> Term | None:
    """A formula of a `calc`, in terms that another item may use. None if a root or a function hides a step."""
    names = {id(step): name for name, step in calc.sheet.log.results.items()}

    def swap(node: Term) -> Term | None:
        if isinstance(node, Foreign):
            return traced(node, project)
        if not isinstance(node, Value):
            return None
        written = _written_out(node.definition, calc, project) if _comes_from_analysis(node, project) else None
        return written or calc.result(names[id(node)])

    steps = [node for node in formula.walk() if isinstance(node, Value)]
    return rewritten(formula, swap) if all(id(step) in names for step in steps) else None


def citations(value: Term, project: Surroundings, type: str) -> list[Foreign]:
    """The results of items of one type that enter a key's formula."""
    found = (node for node in traced(value, project).walk() if isinstance(node, Foreign))
    return [node for node in found if project.types[node.foreign_item] == type]


def cited(value: Term, project: Surroundings, results: Collection[str] = ()) -> dict[str, Outcome]:
    """The beams, by id, of which a key's formula takes one of these results, or any if none is listed."""
    names = [node.foreign_item for node in citations(value, project, BEAM) if not results or node.result in results]
    return {outcome.item.id: outcome for outcome in project.outcomes(names) if outcome.product}


def restated(value: Term, project: Surroundings, instead: Mapping[tuple[str, str], Term]) -> Term | None:
    """A key's formula with something `instead` of each of these items and results. None as for `rewritten`."""

    def swap(node: Term) -> Term | None:
        return instead.get((node.foreign_item, node.result)) if isinstance(node, Foreign) else None

    return rewritten(traced(value, project), swap)


def for_length(value: Term, length: Value, other: Term) -> Term | None:
    """A key's formula with `other` in the place of `length`. None if it does not depend on it, or does under a root."""

    def swap(node: Term) -> Term | None:
        if node is length:
            return other
        is_key = isinstance(node, Value) and node.source == "input"
        return for_length(node.definition, length, other) if isinstance(node, Value) and is_key else None

    found = rewritten(value, swap)
    return None if found is value else found


def rewritten(formula: Term, swap: Callable[[Term], Term | None]) -> Term | None:
    """A formula with the operands that `swap` replaces. None if one lies inside a root or a function."""
    if (swapped := swap(formula)) is not None:
        return swapped
    if not any(swap(node) is not None for node in formula.walk()):
        return formula
    operands = [found for operand in formula.args if (found := rewritten(operand, swap)) is not None]
    if len(operands) < len(formula.args):
        return None
    if formula.op == "add":
        return reduce(lambda left, right: left - right.args[0] if right.op == "neg" else left + right, operands)
    return _OPERATIONS[formula.op](*operands) if formula.op in _OPERATIONS else None
