"""Finds what a memorial's basis states once for all its items."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import get_args

from ..trace.entries import BasisTopic, Step, lines_of
from ..trace.model import ItemTrace
from ..wording import Speaker, mark
from . import prose

BASIS = "basis"
"""The anchor of the basis, and how those within it begin."""
_TOPICS: tuple[BasisTopic, ...] = get_args(BasisTopic)


@dataclass(eq=False)
class Statement:
    """A step that items share. It is `shown` if one of them would print it, or a statement that uses it."""

    step: Step
    anchor: str
    operands: list["Statement"]
    shown: bool = False
    synonyms: list["Statement"] = field(default_factory=list)
    """Those that look up the same value under another symbol. They share its line and its anchor."""

    @property
    def is_tabulated_strength(self) -> bool:
        return self.step.name.startswith("f_") and not self.operands

    def printed(self, say: Speaker) -> Step:
        """Its step, whose sentence also names the symbols of its synonyms."""
        if not self.synonyms:
            return self.step
        symbols = [mark(synonym.step.name) for synonym in self.synonyms]
        return replace(self.step, about=say("also_named", about=self.step.about, symbols=symbols))

    def text(self, say: Speaker) -> str:
        """Its symbol and value, as the chapters that use it recall them."""
        return f"{mark(self.step.name)} = {prose.quantity(self.step.line, say)}"

    def show(self) -> None:
        self.shown = True
        for operand in self.operands:
            operand.show()


class Basis:
    """Two steps are one statement if they read alike and so do all those that they come from."""

    def __init__(self, items: Iterable[ItemTrace]) -> None:
        self._known: dict[Hashable, Statement] = {}
        self._of_item = {item.id: self._gather(item) for item in items}
        self._printed = _without_synonyms(statement for statement in self._known.values() if statement.shown)

    @property
    def statements(self) -> list[Statement]:
        """By topic and then by subject. A subject opens with its strengths, and each step follows those that it uses.

        Subjects that open with the same symbol, such as two concretes, stand together.
        """
        shown = sorted(self._printed, key=lambda statement: not statement.is_tabulated_strength)
        first_symbols = {"": ""}
        for statement in shown:
            first_symbols.setdefault(statement.step.subject, statement.step.name)
        kinds = list(first_symbols.values())
        subjects = sorted(first_symbols, key=lambda subject: kinds.index(first_symbols[subject]))
        return sorted(shown, key=lambda one: (_TOPICS.index(one.step.basis), subjects.index(one.step.subject)))

    def stated(self, item: ItemTrace) -> dict[int, Statement]:
        """The statements that stand for steps of an item, by the id of the step."""
        return {id: statement for id, statement in self._of_item.get(item.id, {}).items() if statement.shown}

    def used_by(self, item: ItemTrace) -> list[Statement]:
        """Those that the item takes: all of its own, but for the ones that only lead to another."""
        stated = self.stated(item)
        own = (entry for entry in item.entries if not (isinstance(entry, Step) and entry.id in stated))
        taken = {operand.step for entry in own for line in lines_of(entry) for operand in line.operands}
        leading = {operand for statement in stated.values() for operand in statement.operands}
        return list(dict.fromkeys(one for id, one in stated.items() if id in taken or one not in leading))

    def _gather(self, item: ItemTrace) -> dict[int, Statement]:
        found: dict[int, Statement] = {}
        for step in item.steps:
            if not step.basis or step.source not in ("lookup", "formula"):
                continue
            operands = [found[operand.step] for operand in step.line.operands if operand.step in found]
            if len(operands) < len(step.line.operands):
                continue
            line = step.line
            key = (step.subject, step.name, step.about, step.clause, line.value, line.tree, *operands)
            found[step.id] = self._known.setdefault(key, Statement(step, f"{BASIS}-{len(self._known) + 1}", operands))
            if not step.quiet:
                found[step.id].show()
        return found


def _without_synonyms(statements: Iterable[Statement]) -> list[Statement]:
    """Of those that differ only in their symbol, the first stands for the others."""
    firsts: dict[Hashable, Statement] = {}
    for statement in statements:
        step = statement.step
        key = statement if step.line.tree else (step.subject, step.about, step.clause, step.line.value)
        if (first := firsts.setdefault(key, statement)) is not statement:
            statement.anchor = first.anchor
            first.synonyms.append(statement)
    return list(firsts.values())


@dataclass
class SharedAssumptions:
    """What all the `items` of one type assume."""

    items: list[ItemTrace]
    texts: list[str]


def shared_assumptions(items: Sequence[ItemTrace]) -> list[SharedAssumptions]:
    """For each type that has several items."""
    by_type: dict[str, list[ItemTrace]] = {}
    for item in items:
        if item.kind:
            by_type.setdefault(item.type, []).append(item)
    found = (
        SharedAssumptions(like, [text for text in like[0].assumptions if all(text in one.assumptions for one in like)])
        for like in by_type.values()
        if len(like) > 1
    )
    return [shared for shared in found if shared.texts]
