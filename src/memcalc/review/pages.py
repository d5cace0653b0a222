"""Compares the pages of a PDF, as images, with those of a model typeset afresh from its trace."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from scipy import ndimage

from ..wording import phrase
from .findings import Finding
from .ink import Ink, Run
from .opening import Memorial

_PIXELS_PER_POINT = 1.5
_DRIFT = 0.3
"""In points: how far text may stand from its place in the model, as it does under another typesetter."""
_NEIGHBOURHOOD, _VISIBLE = (3, 3, 1), 64
"""A pixel has changed if none around it in the other image comes within so many levels, of 255."""


def differing_pages(found: Memorial, model: Memorial) -> list[int]:
    """Those that differ in any pixel or character, and those that only one of the two has."""
    counts = len(found.document), len(model.document)
    return [
        number
        for number in range(1, max(counts) + 1)
        if number > min(counts) or not _identical(found.document[number - 1], model.document[number - 1])
    ]


def _identical(page: Any, twin: Any) -> bool:
    same_text = page.get_textpage().get_text_range() == twin.get_textpage().get_text_range()
    return bool(same_text and np.array_equal(_image(page), _image(twin)))


def _image(page: Any) -> Any:
    return page.render(_PIXELS_PER_POINT, draw_annots=False, may_draw_forms=False).to_numpy().copy()


def pages_set_alike(found: Ink, model: Ink, pages: Iterable[int]) -> list[int]:
    """Those of `pages` that hold the model's text in the model's places."""
    shown, wanted = _by_page(found.runs), _by_page(model.runs)
    return [
        page
        for page in pages
        if page in wanted
        and len(shown.get(page, [])) == len(wanted[page])
        and all(map(_stands_alike, shown[page], wanted[page]))
    ]


def _by_page(runs: Iterable[Run]) -> dict[int, list[Run]]:
    found: dict[int, list[Run]] = {}
    for run in runs:
        found.setdefault(run.page, []).append(run)
    return found


def _stands_alike(run: Run, twin: Run) -> bool:
    return run.text == twin.text and max(abs(run.x - twin.x), abs(run.y - twin.y)) <= _DRIFT


def changed_pages(found: Memorial, model: Memorial, pages: Iterable[int]) -> Iterator[Finding]:
    """The pages that look different by more than a slight drift, each with the passage where that begins."""
    for number in pages:
        twin = model.document[number - 1]
        one, other = _image(found.document[number - 1]), _image(twin)
        rows = np.flatnonzero(_strays(one, other) | _strays(other, one)) if one.shape == other.shape else [0]
        if len(rows):
            level = twin.get_height() - (rows[0] + 1) / _PIXELS_PER_POINT
            yield Finding(phrase("page_changed"), anchor=model.anchor_above(number, level), page=number)


def _strays(image: Any, other: Any) -> Any:
    """For each row, whether it has a pixel that is much darker or lighter than all those near it in the other."""
    darkest = ndimage.minimum_filter(other, _NEIGHBOURHOOD).astype(np.int16)
    lightest = ndimage.maximum_filter(other, _NEIGHBOURHOOD).astype(np.int16)
    return ((image < darkest - _VISIBLE) | (image > lightest + _VISIBLE)).any(axis=(1, 2))
