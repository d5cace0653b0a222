"""What every item type is made of."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, Protocol, Self

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo

from ..formula import Term, Unit
from ..formula.parser import Scope
from ..standards import Standard
from ..trace import Sheet, Value
from ..trace.values import Foreign
from ..wording import LANGUAGES, Phrase, Speaker, Words, phrase, verbatim
from .fields import Choice, Rare, Unlisted
from .making import Made, Standing
from .refusal import one_or_the_other


class Part(BaseModel):
    """A group of keys, such as one load of a list."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    def at_most_one(self, *keys: str) -> None:
        """Refuses the second of these keys that is given."""
        given = [key for key in keys if getattr(self, key)]
        if len(given) > 1:
            raise one_or_the_other(given[0], given[1])

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        """Writes the table of data: what was given, and the defaults that are no quantities.

        A default quantity joins the table when a step uses it. A list of parts is left to the item.
        """
        for key, label, always in _listed(type(self)):
            value = getattr(self, key)
            if value is None or not (key in self.model_fields_set or (always and isinstance(value, str))):
                continue
            if isinstance(value, Part):
                value.list_data(sheet, f"{prefix}{key}.")
            elif isinstance(value, Value):
                sheet.show(value)
            elif isinstance(value, list) and all(isinstance(entry, Value) for entry in value):
                sheet.show(*value)
            elif isinstance(value, list) and all(isinstance(entry, str) for entry in value):
                sheet.choice(prefix + key, label, verbatim(", ".join(str(entry) for entry in value)))
            elif isinstance(value, str | int):
                own = [mark.words(value) for mark in marks(type(self).model_fields[key], Choice) if mark.words]
                sheet.choice(prefix + key, label, own[0] if own else option_words(sheet.topics, key, value))


class Shorthand(Part):
    """A part that may be written as plain text, which stands for its `plain_key`."""

    plain_key: ClassVar[str]

    @model_validator(mode="before")
    @classmethod
    def _plain_text(cls, raw: Any) -> Any:
        return {cls.plain_key: raw} if isinstance(raw, str) else raw


@cache
def _listed(model: type[Part]) -> list[tuple[str, str, bool]]:
    return [
        (key, label_key(model, key), not marks(field, Rare))
        for key, field in model.model_fields.items()
        if not marks(field, Unlisted)
    ]


def label_key(model: type[BaseModel], key: str) -> str:
    """The wording key of a key's label and help."""
    return f"{model.model_config.get('title') or model.__name__}.{key}"


def marks(field: FieldInfo, kind: type[Any]) -> list[Any]:
    """The marks of one kind that a key carries."""
    return [mark for mark in field.metadata if isinstance(mark, kind)]


def option_words(topics: tuple[str, ...], key: str, option: str | int) -> Phrase:
    """An option as the page shows it: worded if `choices.KEY.OPTION` exists, and otherwise as it is typed."""
    if isinstance(option, bool):
        return phrase("common:yes" if option else "common:no")
    worded = f"choices.{key}.{option}"
    return (
        phrase(worded) if ":" not in worded and Speaker(LANGUAGES[0], topics).knows(worded) else verbatim(str(option))
    )


class Item(Part):
    """An item type: its keys are the model's fields, and `run` is its procedure. See `registry`."""

    model_config = ConfigDict(title="keys")

    standards: ClassVar[tuple[Standard, ...]] = ()
    """The design standards whose edition the project must name."""
    load_standards: ClassVar[tuple[Standard, ...]] = ()
    """Those that it may cite unnamed, at their pinned edition. A new project names the current one."""
    results: ClassVar[Mapping[str, Unit | None]] = {}
    """What `run` may publish, with its unit. `R{n}` stands for R1, R2 and so on."""
    example: ClassVar[str] = ""
    """The keys of a small item that passes, as YAML. `memcalc new` and the editor start from it."""
    example_needs: ClassVar[Mapping[str, str]] = {}
    """The items that `example` refers to: each id with the type whose own example it is."""
    shared_wording: ClassVar[tuple[str, ...]] = ()
    """Topics to look in after the type's own and its family's."""
    table_row: ClassVar[Mapping[str, str] | None] = None
    """Its row in a table of like members: results or keys, each with the symbol that heads its column, or "" for its
    label. By default, the first of its required quantities and of its results. With `{}`, it is never tabled."""
    alike_in: ClassVar[tuple[str, ...] | None] = None
    """The keys in which members must agree to share a table. By default, every `Choice` that is not in the row."""

    makes_items: ClassVar[bool] = False
    """Whether it has a `make`."""

    id: Annotated[str, Unlisted()]
    type: Annotated[str, Unlisted()]
    title: Annotated[str, Unlisted()] = ""
    detail: Annotated[str, Choice(["standard", "summary", "table"]), Unlisted(), Rare()] = "standard"

    @classmethod
    def supplied(cls, raw: Mapping[str, Any], sheet: Sheet, project: Surroundings) -> Mapping[str, str] | None:
        """Defaults that another item gives, as text by key, before `raw` is validated. None if the sheet has failed."""
        return {}

    def run(self, sheet: Sheet, project: Surroundings) -> object:
        """Writes the calculation. What it returns is the `product` that other items may take."""
        raise NotImplementedError

    def make(self, raw: Mapping[str, Any]) -> list[Made]:
        """The items that stand before it in the project, from its keys alone. `raw` holds them as they were written."""
        return []

    def sketch(self, sheet: Sheet) -> None:
        """Draws the problem for a question sheet, with `sheet.figure` and from the keys alone. `run` is not called."""

    def doubt_of(self, result: str) -> Words:
        """The warning of an item whose formula takes this result, if that is likely to be a slip."""
        return ""

    def drafted(self) -> Self:
        """A slow type gives a copy that runs faster and less exactly, for `explain` to compare with itself."""
        return self


class Borrowed(NamedTuple):
    """An input of another item that a formula took. The trace lists it among that item's results."""

    item: str
    key: str


@dataclass(frozen=True)
class Outcome:
    """An item that has run. `product` is None if it stopped short."""

    item: Item
    sheet: Sheet
    product: object = None
    borrowed: Sequence[Borrowed] = ()

    @property
    def standing(self) -> Standing:
        log = self.sheet.log
        results = {name: value.value for name, value in log.results.items()}
        return Standing(self.sheet.ok, self.sheet.utilisation, results, log.materials)

    def result(self, name: str) -> Foreign:
        """A result, or else an input, as an operand for another item, which then shows where it came from."""
        results = self.sheet.log.results
        value = results[name] if name in results else vars(self.item)[name]
        return Foreign(self.item.id, name, value, result_unit(type(self.item), name) or value.unit)


@cache
def result_unit(model: type[Item], name: str) -> Unit | None:
    """The unit that a type declares for a result, or None if it declares none."""
    return model.results.get(declared_result(model, name) or "")


@cache
def declared_result(model: type[Item], name: str) -> str | None:
    """The entry of a type's `results` that covers a name, as `R{n}` covers R2, or None."""
    if name in model.results:
        return name
    return next((key for key in model.results if covers(key, name)), None)


def covers(declared: str, name: str) -> bool:
    """Whether an entry of a type's `results` stands for a name."""
    return bool(re.fullmatch(re.sub(r"\{\w+\}", r"\\w+", declared), name))


class Surroundings(Scope, Protocol):
    """The rest of the project, as one item sees it.

    Asking for an item that has not run yet abandons this run, and starts it afresh once that item has.
    """

    @property
    def types(self) -> Mapping[str, str]:
        """The type of every item by its id, in the order of the file."""

    def outcomes(self, ids: Iterable[str], *at: str | int, types: Sequence[str] = ()) -> list[Outcome]:
        """Other items. An unknown id, or one whose type is not among `types`, is refused `at` that key."""

    def standings(self, ids: Iterable[str]) -> dict[str, Standing]:
        """How other items came out, by id. Unlike `outcomes`, it lets other processes run them."""

    def keys_of(self, item_id: str) -> Mapping[str, Any]:
        """The raw keys of an item, with the defaults filled in."""

    def variant(
        self, item_id: str, changes: Mapping[str, Any], others: Mapping[str, Mapping[str, Any]] | None = None
    ) -> Outcome | list[tuple[Words, tuple[str, ...]]]:
        """Runs another item with some raw keys replaced. A refusal comes back as its reasons, each with its topics.

        With changes to `others`, by id, all that the item refers to is run again too.
        """

    def ahead(self, item_id: str, so_far: Outcome, *at: str | int, types: Sequence[str] = ()) -> Outcome | None:
        """Another item, which may itself refer to the results that this one has `so_far`. None if it is refused."""

    def term(self, text: str) -> Term:
        """A formula over this item's inputs and other items' results."""

    def read(self, path: str, *at: str | int) -> bytes:
        """A file in the project's folder. It counts among the inputs of the memorial."""
