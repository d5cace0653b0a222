"""Spares WeasyPrint the work that it has already done for something alike.

A long memorial repeats a few hundred styles and a few thousand texts in a hundred thousand cells. Each shortcut stands
in for a function of WeasyPrint, calls it the first time, and remembers the answer until the document ends. None states
a style or a rule of layout, and the pages are the same without them.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from threading import RLock
from typing import Any

VERSIONS = ("70.0",)
"""The versions of WeasyPrint whose source the shortcuts were checked against. Any other runs as it is."""
_one_at_a_time = RLock()


@contextmanager
def taken(weasyprint: Any) -> Iterator[None]:
    """WeasyPrint takes the shortcuts inside the block, and is left as it was found."""
    if weasyprint.__version__ not in VERSIONS:
        yield
        return
    from . import cascade, cells, parsing, styles, tables, text

    with _one_at_a_time, ExitStack() as undo:
        for module in (parsing, cascade, styles, text, tables, cells):
            for owner, name, shortcut in module.SHORTCUTS:
                undo.callback(setattr, owner, name, getattr(owner, name))
                setattr(owner, name, shortcut)
        yield
