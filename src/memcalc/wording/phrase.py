"""Sentences that are named now and put into a language later."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from numbers import Integral, Real
from typing import ClassVar, TypeAlias

from ..formula import Term, Unit, Var
from ..formula.display import natural_unit
from ..formula.numbers import significant
from ..formula.substitution import printed
from ..formula.units import BRL, ONE, deg
from .catalogue import Language, catalogue

_WRITTEN_SYMBOL = re.compile(r"\$([A-Za-z{][\w{}]*)\$")
_MARKED_SYMBOL = re.compile(r"⟦(\w+(?:\[[\d;]+\])?)⟧")


@dataclass(frozen=True, slots=True)
class Phrase:
    """A catalogue key, or a template of its own, with the details that fill it in."""

    key: str
    details: Mapping[str, object] = field(default_factory=dict)
    template: tuple[str, str] | None = None


Words: TypeAlias = str | Phrase
"""A phrase, or the bare key of one. `topic:key` reaches into another topic."""


class Titled(str):
    """The id of an item whose heading does not show it. As a detail of a phrase, it is said by its title."""

    title_words: Phrase

    @classmethod
    def of(cls, name: str, title: Phrase) -> "Titled":
        """The `title` is said among any item's topics, so its key names its own."""
        found = cls(name)
        found.title_words = title
        return found


def phrase(key: str, /, **details: object) -> Phrase:
    """Details may be text, numbers, terms (printed with their unit), units, phrases, or lists of those."""
    return Phrase(key, details)


def pattern(template: str, /, **details: object) -> Phrase:
    """Text that is the same in every language but for its numbers, such as `"{count} Ø{bar}"`."""
    return Phrase("", details, (template, ""))


def verbatim(text: str, reason: str = "") -> Phrase:
    """Users' own text."""
    return Phrase("", {"text": text, "reason": reason}, ("{text}", "{reason}"))


def symbol(name: str) -> Phrase:
    """A name, such as `f_ck`, typeset as its symbol."""
    return verbatim(mark(name))


def mark(name: str) -> str:
    """A symbol as it stands inside the text of a trace."""
    return f"⟦{name}⟧"


def split_symbols(text: str) -> list[str]:
    """Text and symbol names in turn, beginning and ending with text."""
    return _MARKED_SYMBOL.split(text)


def unmarked(text: str) -> str:
    """Text for a terminal or a cell, with each symbol as its plain name."""
    return _MARKED_SYMBOL.sub(r"\1", text)


def localise(digits: str, language: Language) -> str:
    """A number from `formula.numbers` as the page shows it in running text."""
    mantissa, _, exponent = digits.partition("e")
    text = mantissa.replace("-", "−").replace(".", "," if language == "pt-BR" else ".")
    return f"{text}×10{exponent.translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}" if exponent else text


@dataclass(frozen=True, slots=True)
class Speaker:
    """Says phrases in one language, looking for each key in its topics, then in `common`."""

    language: Language
    topics: tuple[str, ...] = ()
    strict: ClassVar[bool] = False
    """The tests turn this on. Otherwise a missing sentence prints as its key rather than stop a calculation."""

    def __call__(self, words: Words, /, **details: object) -> str:
        return self._filled(words, details, 0)

    def reason(self, words: Words) -> str:
        return self._filled(words, {}, 1)

    def knows(self, key: str) -> bool:
        return _entry(self.language, self.topics, key) is not None

    def _filled(self, words: Words, details: Mapping[str, object], part: int) -> str:
        """The sentence, or as `part` 1 its reason. A phrase brings its own details."""
        if isinstance(words, str):
            key, entry = words, None
        else:
            key, entry, details = words.key, words.template, words.details
        if not key and not entry:
            return ""
        entry = entry or _entry(self.language, self.topics, key)
        if entry is None:
            if self.strict:
                raise LookupError(f"no {self.language} wording for {key!r} in {self.topics}")
            return "" if part else key
        template = _marked(entry[part])
        return template.format_map({k: self.show(v) for k, v in details.items()}) if "{" in template else template

    def show(self, detail: object) -> str:
        """Any detail as text."""
        if isinstance(detail, Phrase):
            return self(detail)
        if isinstance(detail, Titled):
            return self(detail.title_words)
        if isinstance(detail, Term):
            unit = detail.unit if isinstance(detail, Var) else natural_unit(detail)
            return f"R$\u00a0{self.money(detail.value)}" if unit is BRL else self.quantity(printed(detail, unit), unit)
        if isinstance(detail, Unit):
            return detail.pretty
        if isinstance(detail, Real) and not isinstance(detail, Integral):
            return localise(significant(float(detail)), self.language)
        if isinstance(detail, list | tuple):
            return ("; " if any(isinstance(d, Term | float) for d in detail) else ", ").join(map(self.show, detail))
        return str(detail)

    def quantity(self, digits: str, unit: Unit) -> str:
        return localise(digits, self.language) + ("" if unit in (ONE, deg) else "\u00a0") + unit.pretty

    def money(self, value: float) -> str:
        text = f"{value:,.2f}".replace("-", "−")
        return text.translate(str.maketrans(",.", ".,")) if self.language == "pt-BR" else text


@cache
def _entry(language: Language, topics: tuple[str, ...], key: str) -> tuple[str, str] | None:
    topic, _, key = key.rpartition(":")
    found = (catalogue(language, name).get(key) for name in ((topic,) if topic else (*topics, "common")))
    return next(filter(None, found), None)


@cache
def _marked(template: str) -> str:
    return _WRITTEN_SYMBOL.sub(lambda found: mark(found[1]), template)
