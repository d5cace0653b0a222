"""What stands on the pages of a PDF: its text, whether a reader sees that text, and its other marks."""

import ctypes
import hashlib
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from .opening import Place

UNNAMED = "\ufffd"
"""Stands for a glyph whose font does not say which character it is."""
_PIXELS_PER_POINT = 2
_SOLID, _CONTRAST, _EVEN = 200, 50, 12
"""In levels from 0 to 255: the opacity inside a letter, the least that it differs from its background, and the most
that an even background varies."""
_WHITE, _BLACK = (255, 255, 255, 255), (0, 0, 0, 255)
_SMALLEST_TYPE = 3
"""In points."""
_CLEARANCE = 0.25
"""In em: a mark nearer than this to either end of a number would be read as a part of it."""
_GRAZE = 0.75
"""In points: how far the boxes of neighbouring letters and rules may reach into one another."""
_THICKEST_RULE = 2.5
"""In points. Dotted rules are made of curves."""
_LINE_END_HYPHEN = "\x02"
"""How PDFium gives a hyphen that ends a line."""


class Area(NamedTuple):
    """In points from the bottom left corner of the page."""

    left: float
    bottom: float
    right: float
    top: float

    def grown(self, across: float, up: float) -> "Area":
        return Area(self.left - across, self.bottom - up, self.right + across, self.top + up)

    def of(self, image: Any) -> Any:
        """The pixels of a page's image that it covers."""
        left, right = round(self.left * _PIXELS_PER_POINT), round(self.right * _PIXELS_PER_POINT)
        bottom, top = round(self.bottom * _PIXELS_PER_POINT), round(self.top * _PIXELS_PER_POINT)
        height = len(image)
        return image[max(height - top, 0) : max(height - bottom, 0), max(left, 0) : max(right, 0)]


@dataclass
class Run:
    """Text that one operator paints, from the start of its baseline. An exponent or an index is a run of its own."""

    page: int
    x: float
    y: float
    text: str
    size: float
    area: Area
    legible: bool = True
    """It is upright and whole, on an even background, with nothing over it or against it."""


@dataclass
class Ink:
    runs: list[Run] = field(default_factory=list)
    curves: list[Place] = field(default_factory=list)
    """Shapes that are neither rules nor bands, as drawings have."""


def ink_of(data: bytes) -> Ink:
    ink = Ink()
    for number, page in enumerate(pypdfium2.PdfDocument(data), 1):
        things = list(page.get_objects())
        for thing in filter(_is_curved, things):
            left, _, _, top = thing.get_bounds()
            ink.curves.append(Place(number, left, top))
        ink.runs += _judged_runs(page, number, things)
        page.close()
    return ink


def image_of(page: Any, **options: Any) -> Any:
    """The page without its annotations, as an array that `Area.of` can cut."""
    return (
        page.render(_PIXELS_PER_POINT, draw_annots=False, may_draw_forms=False, **options).to_numpy().squeeze().copy()
    )


def pictures_in(document: Any) -> dict[bytes, int]:
    """The digest of each image's pixels, and the last page that it is on."""
    pages = enumerate(document, 1)
    return {_digest(image): number for number, page in pages for image in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE])}


def _digest(image: Any) -> bytes:
    return hashlib.sha256(image.get_bitmap().to_pil().convert("RGB").tobytes()).digest()


def _is_curved(thing: Any) -> bool:
    if thing.type != pdfium.FPDF_PAGEOBJ_PATH:
        return bool(thing.type == pdfium.FPDF_PAGEOBJ_SHADING)
    left, bottom, right, top = thing.get_bounds()
    segments = (pdfium.FPDFPath_GetPathSegment(thing.raw, n) for n in range(pdfium.FPDFPath_CountSegments(thing.raw)))
    return min(right - left, top - bottom) > _THICKEST_RULE and any(
        pdfium.FPDFPathSegment_GetType(segment) == pdfium.FPDF_SEGMENT_BEZIERTO for segment in segments
    )


def _judged_runs(page: Any, number: int, things: list[Any]) -> list[Run]:
    """Draws the page whole, without its text, and with its text alone, and judges each run by those images."""
    texts = [thing for thing in things if thing.type == pdfium.FPDF_PAGEOBJ_TEXT]
    found = list(_runs(page.get_textpage(), number, {bytes(text.raw) for text in texts if _is_plain(text)}))
    whole = image_of(page, grayscale=True).astype(np.int16)
    for text in texts:
        pdfium.FPDFPageObj_SetIsActive(text.raw, False)
    background = image_of(page, grayscale=True)
    for thing in things:
        pdfium.FPDFPageObj_SetIsActive(thing.raw, thing.type in (pdfium.FPDF_PAGEOBJ_TEXT, pdfium.FPDF_PAGEOBJ_FORM))
    on_white, on_black = (
        image_of(page, grayscale=True, fill_color=paper).astype(np.int16) for paper in (_WHITE, _BLACK)
    )
    opacity = 255 - (on_white - on_black)
    hidden = (opacity > _SOLID) & (np.abs(whole - background) < _CONTRAST)
    letters_here = np.zeros(whole.shape, np.int32)
    for _, letters in found:
        for _, area in letters:
            area.grown(-_GRAZE, -_GRAZE).of(letters_here)[:] += 1
    crowded = letters_here > 1
    width, height = page.get_size()
    for run, letters in found:
        behind = run.area.grown(_CLEARANCE * run.size, -_GRAZE).of(background)
        run.legible = (
            run.legible
            and 0 <= run.area.left <= run.area.right <= width
            and 0 <= run.area.bottom <= run.area.top <= height
            and not (behind.size and np.ptp(behind) > _EVEN)
            and not run.area.of(hidden).any()
            and not any(area.of(crowded).any() for char, area in letters if char.isdecimal())
        )
    runs = [run for run, _ in found]
    _condemn_joined_numbers(runs)
    return runs


def _is_plain(text: Any) -> bool:
    """Filled and opaque, straight on the page, not clipped, and with no other text offered in its place."""
    return bool(
        text.level == 0
        and pdfium.FPDFTextObj_GetTextRenderMode(text.raw) == pdfium.FPDF_TEXTRENDERMODE_FILL
        and not pdfium.FPDFPageObj_HasTransparency(text.raw)
        and pdfium.FPDFClipPath_CountPaths(pdfium.FPDFPageObj_GetClipPath(text.raw)) <= 0
        and not pdfium.FPDFPageObj_CountMarks(text.raw)
    )


def _runs(text: Any, page: int, plain: set[bytes]) -> Iterator[tuple[Run, list[tuple[str, Area]]]]:
    """Each run with its letters and their boxes."""
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), pdfium.FS_MATRIX()
    chars = [_character(text, index) for index in range(text.count_chars())]
    inked = (index for index, char in enumerate(chars) if not char.isspace())
    for painter, group in groupby(inked, lambda index: bytes(pdfium.FPDFText_GetTextObject(text.raw, index))):
        indices = list(group)
        first, last = indices[0], indices[-1]
        pdfium.FPDFText_GetCharOrigin(text.raw, first, x, y)
        pdfium.FPDFText_GetMatrix(text.raw, first, matrix)
        size = pdfium.FPDFText_GetFontSize(text.raw, first) * matrix.a
        letters = [(chars[index], Area(*text.get_charbox(index))) for index in indices]
        lefts, bottoms, rights, tops = zip(*(area for _, area in letters), strict=True)
        digits = [area.left for char, area in letters if char.isdecimal()]
        legible = (
            painter in plain
            and size >= _SMALLEST_TYPE
            and (matrix.b, matrix.c) == (0, 0)
            and min(matrix.a, matrix.d) > 0
            and digits == sorted(digits)
            and UNNAMED not in chars[first : last + 1]
        )
        piece = "".join(chars[first : last + 1]).replace(_LINE_END_HYPHEN, "-")
        area = Area(min(lefts), min(bottoms), max(rights), max(tops))
        yield Run(page, x.value, y.value, piece, size, area, legible), letters


def _character(text: Any, index: int) -> str:
    code = pdfium.FPDFText_GetUnicode(text.raw, index)
    is_named = 0 < code <= sys.maxunicode and not pdfium.FPDFText_HasUnicodeMapError(text.raw, index)
    return chr(code) if is_named else UNNAMED


def _condemn_joined_numbers(runs: list[Run]) -> None:
    """Two runs whose digits touch on one baseline are read as a third number."""
    baselines = defaultdict(list)
    for run in runs:
        baselines[round(run.y)].append(run)
    for line in baselines.values():
        for left, right in pairwise(sorted(line, key=lambda run: run.x)):
            touch = right.area.left - left.area.right < _CLEARANCE * left.size
            if touch and left.text[-1].isdecimal() and right.text.lstrip(",.")[:1].isdecimal():
                left.legible = right.legible = False
