"""What an item sees of the project while it is validated and run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from ..formula import FormulaError, Term, Unit
from ..formula.dialect import PYTHON, speaking
from ..formula.names import symbol_of
from ..formula.parser import parse
from ..formula.traps import traps_in
from ..model import Item, Outcome, Quantity, Refusal, suggestion
from ..model.base import Borrowed, declared_result, label_key, marks
from ..model.making import Made, Standing
from ..model.raw import Builtin, Keys
from ..model.refusal import Blocked, excerpt, explained
from ..trace import Value
from ..trace.values import Foreign
from ..wording import Words, phrase
from .decimals import FileDialect
from .library import calculations_in
from .making import makes_items
from .plain_values import BOOLEANS, respell

if TYPE_CHECKING:
    from .running import Runner


class Waiting(Exception):
    """An item needs others that have not run yet."""

    def __init__(self, ids: Sequence[str]) -> None:
        self.ids = ids


class Unavailable(Exception):
    """An item needs a result that a failed item did not reach, so it fails too."""

    def __init__(self, reference: str) -> None:
        self.reference = reference


@dataclass
class Context:
    """The `Reading` and the `Surroundings` of one attempt at one item. It runs ahead of the `unfinished` ones."""

    runner: Runner
    model: type[Item]
    raw: Keys
    unfinished: Mapping[str, Outcome] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.values: dict[tuple[str, int, str], Value] = {}
        self.warnings: list[Words] = []
        self.borrowed: list[Borrowed] = []
        self._typed: list[tuple[Term, Unit | None]] = []
        self._doubts: list[Words] = []
        self._resolving: list[str] = []
        self._foreign: dict[tuple[str, str], Foreign] = {}

    @property
    def types(self) -> Mapping[str, str]:
        return self.runner.types

    def term(self, text: str, wanted: Unit | None = None) -> Term:
        """A formula over the item's keys and other items' results, which has to be a quantity such as `wanted`."""
        with speaking(PYTHON if isinstance(text, Builtin) else self.runner.project.dialect):
            formula = parse(text, self)
        if not isinstance(text, Builtin):
            self._typed.append((formula, wanted))
        return formula

    def traps(self) -> list[Words]:
        """The warnings of the formulas read since it was last called. Their other readings may need any of the keys."""
        typed, self._typed = self._typed, []
        found = (trap for formula, wanted in typed for trap in traps_in(formula, self, wanted.dim if wanted else None))
        doubts, self._doubts = self._doubts, []
        return [*map(explained, found), *doubts]

    def read(self, path: str, *at: str | int) -> bytes:
        return self.runner.project.files.read(path, *at)

    def library(self, path: str, *at: str | int) -> tuple[Mapping[str, Keys], FileDialect]:
        """The raw `calc` items of another project file, and how its numbers are read. None of them runs."""
        return calculations_in(self.read(path, *at), path, *at)

    def __contains__(self, name: str) -> bool:
        return self._own_text(name) is not None

    def _own_text(self, name: str) -> str | None:
        field = self.model.model_fields.get(name)
        text = self.raw.get(field.alias or name, field.default) if field and marks(field, Quantity) else None
        return text if isinstance(text, str) else None

    def variable(self, name: str) -> Term:
        text = self._own_text(name)
        if text is None:
            if (field := self.model.model_fields.get(name)) and field.is_required() and marks(field, Quantity):
                raise FormulaError("uses_refused_key", name=name)
            known = [key for key in self.model.model_fields if key in self]
            raise FormulaError("unknown_input", name=name, hint=suggestion(name, known))
        if name in self._resolving:
            raise FormulaError("cycle", chain=" → ".join([*self._resolving[self._resolving.index(name) :], name]))
        self._resolving.append(name)
        try:
            quantity: Quantity = marks(self.model.model_fields[name], Quantity)[0]
            return quantity.read(text, label_key(self.model, name), self)
        except (Refusal, FormulaError) as error:
            if isinstance(error, FormulaError) and error.code == "cycle":
                raise
            raise FormulaError("uses_refused_key", name=name) from error
        finally:
            self._resolving.pop()

    def reference(self, item: str, name: str) -> Term:
        if item == self.raw["id"]:
            return self.variable(symbol_of(name))
        if (item, name) not in self._foreign:
            self._foreign[item, name] = self._result(self.outcomes([item])[0], name)
        return self._foreign[item, name]

    def _result(self, outcome: Outcome, name: str) -> Foreign:
        """A result of another item, or else one of its inputs."""
        results, item_id = outcome.sheet.log.results, outcome.item.id
        if name not in results:
            name = next((known for known in results if symbol_of(known) == symbol_of(name)), symbol_of(name))
        if name in results:
            if doubt := outcome.item.doubt_of(name):
                self._doubts.append(doubt)
            return outcome.result(name)
        if isinstance(vars(outcome.item).get(name), Value):
            self.borrowed.append(Borrowed(str(item_id), name))
            return outcome.result(name)
        if name.partition("[")[0] in outcome.sheet.log.unreached:
            raise Unavailable(f"{item_id}.{name}")
        if not outcome.sheet.ok and (type(outcome.item) is Item or declared_result(type(outcome.item), name)):
            raise Unavailable(f"{item_id}.{name}")
        inputs = [key for key, value in vars(outcome.item).items() if isinstance(value, Value) and key not in results]
        raise FormulaError("unknown_result", item=item_id, name=name, hint=suggestion(name, [*results, *inputs]))

    def _refuse_unknown(self, ids: Sequence[str], at: Sequence[str | int], types: Sequence[str]) -> None:
        for item_id in ids:
            if item_id not in self.types:
                hint = suggestion(item_id, self.types)
                raise Refusal(phrase("errors:unknown_item", name=excerpt(item_id), hint=hint), *at)
            if types and self.types[item_id] not in ("", *types):
                raise Refusal(
                    phrase("errors:wrong_type", name=item_id, found=self.types[item_id], wanted=list(types)), *at
                )

    def outcomes(self, ids: Iterable[str], *at: str | int, types: Sequence[str] = ()) -> list[Outcome]:
        ids, done = list(ids), self.runner.done
        self._refuse_unknown(ids, at, types)
        self.runner.needs.setdefault(str(self.raw["id"]), set()).update(ids)
        if pending := [item_id for item_id in ids if item_id not in self.unfinished and not self.runner.ready(item_id)]:
            raise Waiting(pending)
        found = [outcome for item_id in ids if (outcome := self.unfinished.get(item_id) or done[item_id])]
        if len(found) < len(ids):
            raise Blocked
        return found

    def ahead(self, item_id: str, so_far: Outcome, *at: str | int, types: Sequence[str] = ()) -> Outcome | None:
        self._refuse_unknown([item_id], at, types)
        if item_id not in self.runner.project.items:
            raise Blocked
        unfinished = {**self.unfinished, so_far.item.id: so_far}
        if item_id in unfinished:
            raise Refusal(phrase("cycle", chain=" → ".join([*unfinished, item_id])), *at)
        return self.runner.ahead(item_id, unfinished)

    def standings(self, ids: Iterable[str]) -> dict[str, Standing]:
        ids, elsewhere = list(ids), self.runner.elsewhere
        here = {str(found.item.id): found.standing for found in self.outcomes(n for n in ids if n not in elsewhere)}
        return {name: here.get(name) or elsewhere[name] for name in ids}

    def keys_of(self, item_id: str) -> Mapping[str, Any]:
        if item_id not in self.runner.project.items:
            raise Blocked
        return self.runner.project.items[item_id]

    def _changed(self, item_id: str, changes: Mapping[str, Any]) -> Keys:
        raw = Keys({**self.keys_of(item_id), **changes})
        if any(isinstance(value, str) and value.lower() in BOOLEANS for value in changes.values()):
            respell(raw)
        return raw

    def variant(
        self, item_id: str, changes: Mapping[str, Any], others: Mapping[str, Mapping[str, Any]] | None = None
    ) -> Outcome | list[tuple[Words, tuple[str, ...]]]:
        if others or makes_items(Keys(self.keys_of(item_id))):
            # Without the asking item, which a changed formula could otherwise run again without end.
            given = self.runner.project.items
            items = {name: given[name] for name in self.types if name in given and name != self.raw["id"]}
            changed = {name: self._changed(name, keys) for name, keys in {**(others or {}), item_id: changes}.items()}
            listed = {name: raw for name, raw in changed.items() if not isinstance(given[name], Made)}
            project = self.runner.remade(replace(self.runner.project, items=items | listed))
            runner = self.runner.afresh(replace(project, items={**project.items, **changed}))
            found = runner.run(item_id) or runner.faults
        else:
            found = self.runner.attempt(self._changed(item_id, changes))
        if isinstance(found, Outcome):
            return found
        if not found:
            raise Blocked
        for fault in found:
            if fault.code in ("ambiguous_number", "mixed_decimals"):  # a fault of the file, not of one variant
                raise Refusal(fault.why)
        return [(fault.why, (*fault.topics, "errors")) for fault in found]
