"""What a viewer or a printer may show over the pages: annotations, layers and scripts."""

from collections.abc import Iterator
from typing import Any

from ..wording import phrase
from .findings import Finding
from .ink import Area, image_of
from .opening import Memorial, dictionaries_under
from .signatures import signature_fields

_CHANGES_WHAT_IS_SHOWN = {"/OCProperties", "/OC", "/Alternates", "/OPI", "/Ref", "/TR", "/TR2", "/JS", "/AA", "/XFA"}
"""Layers, other images for print, pages from other files, curves that alter colours, scripts and dynamic forms."""
_NO_ZOOM, _NO_ROTATE = 8, 16
"""Flags that let an annotation leave its rectangle."""
_CLEARANCE = 3
"""In points, between a signature and any text beside it."""
_PAPER = 245
"""A level of grey, of 255, above which paper counts as blank."""
_ROWS_OF_A_RULE = 4
"""In pixels. A signature may cross the line that it is signed on."""


def overlays(memorial: Memorial) -> Iterator[Finding]:
    """Only bare links, and signatures that cover nothing, belong on a memorial."""
    if any(_CHANGES_WHAT_IS_SHOWN & found.keys() for found in dictionaries_under([memorial.reader.root_object])):
        yield Finding(phrase("layered"))
    signed = {id(field["/V"]) for field in signature_fields(memorial) if "/V" in field}
    for number, note in _notes(memorial):
        if not _is_harmless(note, memorial, number, signed):
            yield Finding(phrase("annotated"), page=number)


def pages_with_stamps(memorial: Memorial) -> list[int]:
    """Those on which a signature is visible."""
    return sorted({number for number, note in _notes(memorial) if note.get("/Subtype") == "/Widget" and _area(note)})


def _notes(memorial: Memorial) -> Iterator[tuple[int, Any]]:
    for number, page in enumerate(memorial.reader.pages, 1):
        yield from ((number, reference.get_object()) for reference in page.annotations or ())


def _is_harmless(note: Any, memorial: Memorial, page: int, signed: set[int]) -> bool:
    if note.get("/Subtype") == "/Link":
        widths = [note["/BS"].get("/W", 1)] if "/BS" in note else []
        widths += [note["/Border"][2]] if "/Border" in note else []
        return "/AP" not in note and set(widths) == {0}
    if note.get("/Subtype") != "/Widget" or note.get_inherited("/FT") != "/Sig":
        return False
    value = note.get_inherited("/V")
    if value is not None and id(value.get_object()) not in signed:
        return False
    area = _area(note)
    if area is None:
        return True
    return not note.get("/F", 0) & (_NO_ZOOM | _NO_ROTATE) and _is_blank(memorial.document[page - 1], area)


def _area(note: Any) -> Area | None:
    x1, y1, x2, y2 = map(float, note["/Rect"])
    return Area(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)) if x1 != x2 and y1 != y2 else None


def _is_blank(page: Any, area: Area) -> bool:
    if page.get_textpage().get_text_bounded(*area.grown(_CLEARANCE, 0)).strip():
        return False
    inked_rows = (area.of(image_of(page, grayscale=True)) < _PAPER).any(axis=1)
    return bool(inked_rows.sum() <= _ROWS_OF_A_RULE)
