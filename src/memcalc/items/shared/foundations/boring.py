"""What `foundation.spt` hands to footings and piles. Depths are in m below the mouth of the boring."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from ....formula.units import ONE
from ....model import ItemId, Surroundings
from ....model.refusal import Blocked, fold
from ....trace import Sheet, Value
from ....wording import Phrase, phrase, verbatim

LogId = Annotated[str, ItemId(("foundation.spt",))]
"""The key that names a boring log."""
SOILS = {
    ("areia",): "areia",
    ("areia", "silte"): "areia siltosa",
    ("areia", "silte", "argila"): "areia siltoargilosa",
    ("areia", "argila"): "areia argilosa",
    ("areia", "argila", "silte"): "areia argilossiltosa",
    ("silte",): "silte",
    ("silte", "areia"): "silte arenoso",
    ("silte", "areia", "argila"): "silte arenoargiloso",
    ("silte", "argila"): "silte argiloso",
    ("silte", "argila", "areia"): "silte argiloarenoso",
    ("argila",): "argila",
    ("argila", "areia"): "argila arenosa",
    ("argila", "areia", "silte"): "argila arenossiltosa",
    ("argila", "silte"): "argila siltosa",
    ("argila", "silte", "areia"): "argila siltoarenosa",
}
"""The fifteen soils of Aoki and Velloso's table, by their fractions from the greatest to the least."""
_NOUNS = re.compile("areia|silte|argila")
_FRACTIONS = re.compile("areia|areno|silt[eo]|argil[ao]")
_NOUN_OF = {"are": "areia", "sil": "silte", "arg": "argila"}
_POOR = re.compile("aterro|entulho|turf|organic|vegetal")
_INCLUSIONS = re.compile("lentes?de|veios?de|nodulo|bolsao|bolsoes|intercala")
"""What follows one of these words lies in the soil, and is no fraction of it."""
_ROUNDING = 1e-6


class Layer(NamedTuple):
    """`soil` is one of `SOILS`, or "" for a fill or a peat that names none. `is_poor` marks fills and organic soils."""

    top: float
    bottom: float
    soil: str
    described: str
    is_poor: bool

    @property
    def main(self) -> str:
        """`areia`, `silte`, `argila` or ""."""
        return self.soil.partition(" ")[0]

    @property
    def name(self) -> Phrase:
        """That of its soil, in the memorial's language, or else the log's own words."""
        return (
            phrase(f"items.foundation:soils.{self.soil.replace(' ', '_')}") if self.soil else verbatim(self.described)
        )


def layer_of(top: float, bottom: float, described: str) -> Layer | None:
    """From a log's own words, such as `Argila silto-arenosa, mole, marrom`. None if they name no soil."""
    text = fold(described)
    is_poor, noun = bool(_POOR.search(text)), _NOUNS.search(text)
    if noun is None:
        return Layer(top, bottom, "", described, True) if is_poor else None
    matrix = text[: found.start()] if (found := _INCLUSIONS.search(text, noun.end())) else text
    fractions = dict.fromkeys(_NOUN_OF[word[:3]] for word in _FRACTIONS.findall(matrix, noun.start()))
    return Layer(top, bottom, SOILS[tuple(fractions)], described, is_poor)


@dataclass(frozen=True)
class Boring:
    """`blows[0]` is the count at 1 m. A count serves the metre above its depth, and a tip at that depth.

    The layers run without gaps from the mouth to the last count or beyond. `water` is None if none was met.
    """

    source: str
    blows: Sequence[float]
    layers: Sequence[Layer]
    water: float | None = None

    @property
    def depth(self) -> int:
        """That of the last count."""
        return len(self.blows)

    def metres(self, top: float, bottom: float) -> range:
        """The depths of the counts that serve the ground between two depths. They may run past the log's end."""
        return range(math.floor(top + _ROUNDING) + 1, math.ceil(bottom - _ROUNDING) + 1)

    def layers_between(self, top: float, bottom: float) -> list[Layer]:
        """Those that have some thickness between two depths."""
        return [each for each in self.layers if each.bottom > top + _ROUNDING and each.top < bottom - _ROUNDING]

    def layer_above(self, depth: float) -> Layer:
        """The one that holds a depth; at a boundary, the upper one."""
        return next((each for each in self.layers if each.bottom >= depth - _ROUNDING), self.layers[-1])

    def count(self, sheet: Sheet, metre: int) -> Value:
        """The count at a whole depth, as an input of the sheet. The data leave it out, since the log shows it."""
        sheet.assume(phrase("items.foundation:counts_of_log", log=self.source))
        about = phrase("items.foundation:count_of_log", log=self.source, depth=metre)
        return sheet.quietly().given(f"N_{metre}", self.blows[metre - 1] * ONE, ONE, about)


def boring_of(project: Surroundings, log: str, key: str = "log") -> Boring:
    """The log that an item names in its `key`."""
    found = project.outcomes([log], key, types=["foundation.spt"])[0].product
    if not isinstance(found, Boring):
        raise Blocked
    return found
