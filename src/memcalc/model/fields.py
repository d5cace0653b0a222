"""The kinds of key that an item's model declares. Forms, schemas and reference pages are made from these marks.

A key's label and help are the wording entry `keys.NAME`, or `PartClass.NAME` inside a part.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from pydantic import Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from ..formula import Term, Unit
from ..formula.dimension import FORCE, MASS
from ..formula.display import natural_unit, own_unit
from ..formula.traps import mass_in_load
from ..formula.units import ONE, as_weight, describe
from ..trace import Value
from ..wording import Phrase, Titled, Words, phrase
from .discovery import TYPES
from .raw import Builtin, Path, Scalar
from .refusal import Blocked, Refusal, excerpt, explained, fold, suggestion

LIKE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,]000")
"""Matches a count such as `2.000`, which could be two or two thousand."""


class Reading(Protocol):
    """The context in which an item's model is validated."""

    values: dict[tuple[str, int, str], Value]
    warnings: list[Words]

    def term(self, text: str, wanted: Unit | None = None) -> Term: ...


@dataclass(frozen=True, eq=False)
class Quantity:
    """Marks a `Value`: a number with its unit, or a formula. With `unit=None`, any dimension will do.

    A value outside `usual`, given in `unit`, earns a warning. In a list, the symbol gets the position as an index.
    """

    unit: Unit | None
    symbol: str
    sign: Literal["positive", "not negative", "any"] = "positive"
    usual: tuple[float, float] | None = None
    whole: bool = False
    load: bool = False
    """With `unit=None`: the value is a force of some kind, so a mass earns a warning."""
    most: float | None = None
    """In `unit`. A greater value can only be a slip of the unit, and is refused. Never for a released key."""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        def validate(raw: Any, info: core_schema.ValidationInfo) -> Value | None:
            if raw is None and source is not Value:
                return None
            assert info.context is not None
            try:
                return self.read(raw, f"{(info.config or {}).get('title')}.{info.field_name}", info.context)
            except Blocked as blocked:
                raise Refusal("") from blocked  # silent, and the item's other keys are still validated

        return core_schema.with_info_plain_validator_function(validate)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": ["string", "number"] if self.unit is None or self.unit is ONE else "string"}

    def read(self, raw: Any, label: str, reading: Reading) -> Value:
        if not isinstance(raw, str):
            raise Refusal(phrase("errors:needs_quantity", found=excerpt(raw), example=self._example("10")))
        key = label, id(raw), raw  # holding the text keeps its id from being reused
        if key not in reading.values:
            if not raw:
                raise Refusal("errors:left_empty")
            reading.values[key] = self._value(raw, label, reading)
        return reading.values[key]

    def _value(self, raw: str, label: str, reading: Reading) -> Value:
        formula = reading.term(raw, self.unit)
        typed = own_unit(formula)
        if self.unit is not None:
            self._check_unit(raw, formula, typed, self.unit)
        path = raw.path if isinstance(raw, Scalar) else ()
        name = f"{self.symbol}_{path[-1] + 1}" if path and isinstance(path[-1], int) else self.symbol
        value = Value(
            name, formula, typed or self.unit or natural_unit(formula), "input", label, key=_key_in_item(path)
        )
        if (self.sign == "positive" and value.value <= 0) or (self.sign == "not negative" and value.value < 0):
            raise Refusal(phrase(f"errors:must_be_{self.sign.replace(' ', '_')}", found=value))
        if self.whole and LIKE_THOUSANDS.fullmatch(raw):
            raise Refusal(phrase("errors:count_with_mark", found=raw))
        if self.whole and value.value != round(value.value):
            raise Refusal(phrase("errors:must_be_whole", found=value))
        if self.most and self.unit and value.to(self.unit) > self.most:
            raise Refusal(phrase("errors:impossible", found=value, most=self.most * self.unit))
        if self.load and (trap := mass_in_load(formula)):
            reading.warnings.append(explained(trap))
        if self.usual and self.unit and value.value and not self._is_usual(abs(value.to(self.unit)), *self.usual):
            low, high = (limit * self.unit for limit in self.usual)
            reading.warnings.append(phrase("errors:unusual", label=phrase(label), found=value, low=low, high=high))
        return value

    @staticmethod
    def _is_usual(size: float, low: float, high: float) -> bool:
        return low * (1 - 1e-9) <= size <= high * (1 + 1e-9)

    def _check_unit(self, raw: str, formula: Term, typed: Unit | None, unit: Unit) -> None:
        is_angle = typed is not None and typed.is_angle
        if not formula.dim and typed is None and unit is not ONE:
            example = self._example(excerpt(raw) if formula.op == "const" else "10")
            raise Refusal(phrase("errors:missing_unit", found=excerpt(raw), example=example))
        if typed and formula.dim - MASS == unit.dim - FORCE and (weight := as_weight(typed)) is not typed:
            raise Refusal(phrase("errors:mass_for_force", text=excerpt(raw), found=typed, wanted=weight))
        if formula.dim != unit.dim or is_angle != unit.is_angle:
            found = typed.pretty if typed else describe(formula.dim)
            why = "errors:wrong_unit" if unit is not ONE else "errors:needs_no_unit"
            raise Refusal(phrase(why, text=excerpt(raw), found=found, wanted=unit))

    def _example(self, number: str) -> str:
        return f"{number} {self.unit or 'kN'}".strip()


def _key_in_item(path: Path) -> str:
    """`loads.0.q`, whether the value stands in the item, in `defaults`, or under a type's name there."""
    if path[:1] == ("defaults",):
        return ".".join(map(str, path[2 if path[1] in TYPES else 1 :]))
    return ".".join(map(str, path[2:] if path[:1] == ("items",) else path if path[:1] == ("actions",) else path[-1:]))


@dataclass(frozen=True, eq=False)
class Choice:
    """Marks a `str` that is one of a list, typed in any case and spacing. `choices.KEY.OPTION` may word an option.

    `aliases` maps other spellings to their options. `words` gives the wording of options that no such key can list.
    """

    options: Collection[str]
    aliases: Mapping[str, str] = field(default_factory=dict)
    words: Callable[[str], Phrase] | None = None

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        by_fold = {fold(alias): option for alias, option in self.aliases.items()}
        by_fold |= {fold(option): option for option in self.options}

        def validate(raw: Any) -> str | None:
            if raw is None and source is not str:
                return None
            if isinstance(raw, str) and (folded := fold(raw)) in by_fold:
                return by_fold[folded]
            if raw == "":
                raise Refusal("errors:left_empty")
            found = excerpt(raw)
            raise Refusal(phrase("errors:unknown_option", found=found, hint=suggestion(found, self.options)))

        return core_schema.no_info_plain_validator_function(validate)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"enum": list(self.options)}


@dataclass(frozen=True)
class Added:
    """Marks a key added after its type's release. It takes only per-type defaults, so no older file changes meaning."""


class Material:
    """Marks a key that names a material or gives its values. Members share a table only if they agree in it."""


@dataclass(frozen=True)
class Rare:
    """Marks a key that forms fold away, and that the data list only when it is given or used."""


@dataclass(frozen=True)
class Unlisted:
    """Marks a key that the table of data leaves out, because the item shows it in its own way."""


@dataclass(frozen=True)
class ItemId:
    """Marks a `str` that names another item, of one of these types if any are listed."""

    types: tuple[str, ...] = ()

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        """A `Titled` id stays one, where pydantic would make plain text of it."""
        return core_schema.no_info_wrap_validator_function(
            lambda raw, plain: raw if isinstance(raw, Titled) else plain(raw), handler(source)
        )


@dataclass(frozen=True)
class Formulas:
    """Marks text that holds formulas, so that renaming an item updates the references in it.

    Its numbers tell which decimal mark the file uses. In `inline` text, the formulas are only those in braces.
    """

    inline: bool = False


def default(text: str) -> Any:
    """The default of a quantity, written as a user would write it. It may name other keys: `default("h - d")`."""
    return Field(default=Builtin(text), validate_default=True)
