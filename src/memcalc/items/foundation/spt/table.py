"""Reads a log from a CSV file or a spreadsheet: a row for each metre, with its depth, its count and its soil."""

import re
from typing import Any
from unicodedata import normalize

from ....actions.tables.formats import Row, rows_under
from ....model import Refusal
from ....model.refusal import excerpt, fold
from ....wording import phrase
from ...shared.foundations.boring import Layer
from .counts import DEEPEST, count_of, known_layer

_HEADINGS = {
    "depth": re.compile(r"(prof(undidade|\.)?|depth|z)(\(m\)|\[m\])?"),
    "count": re.compile(r"(n|n?spt|n\(spt\)|golpes|blows)(\(golpes.*\))?"),
    "soil": re.compile(r"(tipode|descricaodo|classificacaodo)?(solo|material)|soil|descricao|classificacao"),
}
_METRES = re.compile(r"(\d{1,3})(?:[.,]0{1,2})?\s*m?", re.ASCII)


def read_log(name: str, data: bytes) -> tuple[list[float], list[Layer]]:
    """The counts, and the layers if the table has soils. A row without a soil has that of the row above."""
    tables = rows_under(name, data, lambda cells: {"depth", "count"} <= _columns(cells).keys())
    if len(tables) != 1:
        raise Refusal(phrase("two_logs" if tables else "no_log", file=name))
    (_, header), *rows = tables[0]
    columns = _columns(header)
    if any(len(places) > 1 for places in columns.values()):
        raise Refusal(phrase("two_logs", file=name))
    if "soil" in columns and _is_blank(columns["soil"][0], rows):
        del columns["soil"]
    blows: list[float] = []
    layers: list[Layer] = []
    for row in rows:
        if any(map(_text, row[1])) and not _has_units(row[1][columns["depth"][0] :]):
            try:
                _add(row, len(header), columns, blows, layers)
            except Refusal as refusal:
                why = phrase(refusal.why) if isinstance(refusal.why, str) else refusal.why
                raise Refusal(phrase("in_line", file=name, line=row[0], why=why)) from None
    if not blows:
        raise Refusal(phrase("no_log", file=name))
    return blows, layers


def _is_blank(place: int, rows: list[Row]) -> bool:
    return not any(_text(cells[place]) for _, cells in rows if place < len(cells))


def _has_units(from_depth: list[Any]) -> bool:
    return bool(from_depth) and _text(from_depth[0]).strip("()[]") == "m"


def _add(row: Row, width: int, columns: dict[str, list[int]], blows: list[float], layers: list[Layer]) -> None:
    texts = [*map(_text, row[1]), *[""] * width]
    cells = {column: texts[place] for column, (place,) in columns.items()}
    if any(texts[width:]):
        raise Refusal("too_many_cells")
    metre, depth = len(blows) + 1, _METRES.fullmatch(cells["depth"])
    if not depth or int(depth[1]) != metre or metre > DEEPEST:
        raise Refusal(phrase("not_next_metre", found=excerpt(cells["depth"]), metre=metre, most=DEEPEST))
    blows.append(count_of(cells["count"]))
    if "soil" not in cells:
        return
    if layers and cells["soil"] in ("", layers[-1].described):
        layers[-1] = layers[-1]._replace(bottom=metre)
    else:
        layers.append(known_layer(metre - 1, metre, cells["soil"]))


def _columns(cells: list[Any]) -> dict[str, list[int]]:
    names = [fold(_text(cell)[:80]) for cell in cells]
    found = {key: [at for at, name in enumerate(names) if words.fullmatch(name)] for key, words in _HEADINGS.items()}
    return {key: places for key, places in found.items() if places}


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:g}"
    return " ".join(normalize("NFC", str(cell)).replace("\0", " ").split())
