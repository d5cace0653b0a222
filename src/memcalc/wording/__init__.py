"""Every sentence of the program, in one catalogue per language: a folder of TOML files, one per topic.

An entry is a sentence, or `[sentence, reason]` where the `full` memorial explains it. `$f_ck$` is typeset as a
symbol and `{name}` is filled from the phrase's details.
"""

from .catalogue import LANGUAGES, Language, catalogue, system_language
from .phrase import (
    Phrase,
    Speaker,
    Titled,
    Words,
    localise,
    mark,
    pattern,
    phrase,
    split_symbols,
    symbol,
    unmarked,
    verbatim,
)

__all__ = [
    "LANGUAGES",
    "Language",
    "Phrase",
    "Speaker",
    "Titled",
    "Words",
    "catalogue",
    "localise",
    "mark",
    "pattern",
    "phrase",
    "split_symbols",
    "symbol",
    "system_language",
    "unmarked",
    "verbatim",
]
