"""What a table of like members shows of an item, and what makes members alike."""

import re
from collections.abc import Container, Iterator, Mapping
from functools import cache

from ..formula import Unit, Var, numbers
from ..model import Choice, Item, Outcome, Part, Quantity
from ..model.base import declared_result, label_key, marks, option_words, result_unit
from ..model.fields import Material
from ..trace.model import RowValue
from ..wording import Speaker, localise, mark

_DEFAULT_KEYS, _DEFAULT_RESULTS = 3, 4


def row_of(outcome: Outcome, say: Speaker) -> list[RowValue]:
    """In the order of the type's columns. One that the item has no value for has no text."""
    declared = outcome.item.table_row
    columns = _default_columns(type(outcome.item)) if declared is None else declared
    return [_value(outcome, name, symbol, say) for name, symbol in columns.items()]


def likeness_of(outcome: Outcome, say: Speaker, among: Container[str] | None = None) -> Iterator[str]:
    """Each key that like members share, as `label: value`. With `among`, only those keys."""
    item = outcome.item
    for key in _choices(type(item)) if item.alike_in is None else item.alike_in:
        if (among is None or key in among) and (shown := _shared(outcome, key, say)):
            yield f"{say(label_key(type(item), key))}: {shown}"


def _shared(outcome: Outcome, key: str, say: Speaker) -> str:
    """Empty for a key that has no value. A material that was given by its values shows them."""
    value, texts = getattr(outcome.item, key), outcome.sheet.log.row_texts
    if key in texts:
        return say(texts[key])
    if isinstance(value, Part):
        return ", ".join(f"{mark(own.name)} = {say.show(own)}" for _, own in value if isinstance(own, Var))
    if value is None:
        return ""
    return say.show(value if isinstance(value, Var) else option_words(say.topics, key, value))


@cache
def _choices(model: type[Item]) -> list[str]:
    others = {*Item.model_fields, *(model.table_row or ())}
    fields = model.model_fields.items()
    return [key for key, field in fields if key not in others and (marks(field, Choice) or marks(field, Material))]


@cache
def _default_columns(model: type[Item]) -> Mapping[str, str | None]:
    """None stands for the symbol that the value has on the sheet. A type without results has no row."""
    keys = [key for key, field in model.model_fields.items() if field.is_required() and marks(field, Quantity)]
    results = [name for name in model.results if "{" not in name]
    return dict.fromkeys([*keys[:_DEFAULT_KEYS], *results[:_DEFAULT_RESULTS]] if results else [])


def _value(outcome: Outcome, name: str, symbol: str | None, say: Speaker) -> RowValue:
    model, log = type(outcome.item), outcome.sheet.log
    result = declared_result(model, name)
    label = label_key(model, name) if name in model.model_fields else f"results.{re.sub('[{}]', '', result or name)}"
    meaning = say(label) if say.knows(label) else say(name) if say.knows(name) else name
    found = log.results.get(name, vars(outcome.item).get(name))
    if found is None:
        found = log.row_values.get(name)
    if "{" in name:
        found = [value for published, value in log.results.items() if declared_result(model, published) == name]
    values = [value for value in (found if isinstance(found, list) else [found]) if isinstance(value, Var)]
    unit, text, number = "", "", None
    if name in log.row_texts:
        text = say(log.row_texts[name])
    elif values:
        shown_in = _unit(model, name) or values[0].unit
        digits = (localise(numbers.significant(value.to(shown_in)), say.language) for value in values)
        unit, text = shown_in.pretty, " / ".join(digits)
        number = values[0].to(shown_in) if len(values) == 1 else None
        symbol = values[0].name if symbol is None else symbol
    elif isinstance(found, str | int):
        text = say(option_words(say.topics, name, found))
    return RowValue(name, mark(symbol) if symbol else meaning, meaning if symbol else "", unit, text, number)


def _unit(model: type[Item], name: str) -> Unit | None:
    quantities = marks(model.model_fields[name], Quantity) if name in model.model_fields else []
    return result_unit(model, name) or (quantities[0].unit if quantities else None)
