"""Lays the memorial out, paints it and writes it with its attachments."""

import gc
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from typing import Any

import pydyf

from ...wording import Phrase
from ...workers import shared_map
from ..attachments import Sources
from ..loader import Overrides
from ..outline import Chapter, Outline
from ..templating import render, stylesheet_of
from . import engine, parts
from .attaching import Attachments
from .objects import added, attach, content_of, deflate_streams, deflated, forbid_interpolation, found
from .painter import Painter, spliced
from .paper import Paper


def write_pdf(
    outline: Outline,
    overrides: Overrides,
    sources: Sources | None = None,
    attach: bool = True,
    *,
    workers: int = 1,
    progress: Callable[[int, int], None] | None = None,
    warn: Callable[[Phrase], None] | None = None,
) -> bytes:
    """A PDF/A-3b file, the same for any number of `workers`.

    `progress` hears how many chapters are done, and `warn` of the characters that the fonts lack.
    """
    with engine.collector_paused():
        engine.library()
        book = _Book(outline, overrides)
    with ThreadPoolExecutor(1) as thread:
        packing = thread.submit(Attachments, outline, sources, overrides, engine.typesetter(), attach)
        for done in book.set_parts(workers):
            if progress:
                progress(done, len(outline.chapters))
        with engine.collector_paused():
            document, attachments = book.set_frame(), packing.result()
            finisher = partial(book.finish, attachments)
            data = engine.write(
                document, finisher=finisher, pdf_variant="pdf/a-3b", attachments=attachments.placeholders()
            )
    if warn:
        for warning in attachments.warnings:
            warn(warning)
    return data


class _Book:
    """A short memorial has no parts: its frame is the whole of it."""

    def __init__(self, outline: Outline, overrides: Overrides) -> None:
        self._outline, self._overrides = outline, overrides
        self._paper = Paper()
        self._painter = Painter(self._paper.contents, outline.anchor, stylesheet_of(outline, self._paper, overrides))
        self._parts: list[parts.Part] = []
        self._painted: list[Mapping[str, bytes]] = []
        self._first_blank = 0

    def set_parts(self, workers: int) -> Iterator[int]:
        """Yields the number of chapters done after each part."""
        runs, done = parts.split(self._outline.chapters) if parts.allows_parts(self._overrides) else [], 0
        with closing(shared_map(parts.lay_out_part, map(self._part, runs), min(workers, len(runs)))) as laid_out:
            for run, part in zip(runs, laid_out, strict=True):
                names = {name for page in part.pages for name in page.anchors}
                for page in part.pages:
                    page.content = zlib.compress(spliced(page.content, self._painter.paint(page, {})))
                self._paper.forget(names)
                gc.collect(0)  # The charts' garbage, even if the caller has paused the collector.
                self._parts.append(part)
                done += len(run)
                yield done

    def _part(self, chapters: Sequence[Chapter]) -> str:
        return render(self._outline, self._paper, self._overrides, "part.html", chapters=chapters)

    def set_frame(self) -> Any:
        apart = [page for part in self._parts for page in part.pages]
        document = engine.lay_out(render(self._outline, self._paper, self._overrides, pages_apart=len(apart)))
        if apart:
            self._first_blank = next(n for n, page in enumerate(document.pages) if page.anchors.pop("apart", None))
        for blank, page in zip(document.pages[self._first_blank :], apart, strict=False):
            blank.anchors |= page.anchors
            blank.links += page.links
            blank.bookmarks += page.bookmarks
        numbered = reversed(list(enumerate(document.pages, 1)))
        numbers = {name: number for number, page in numbered for name in page.anchors}
        self._painted = [self._painter.paint(page, numbers) for page in document.pages]
        return document

    def finish(self, attachments: Attachments, _: Any, pdf: Any) -> None:
        """WeasyPrint's `finisher`."""
        painted_with, pages = self._painter.resources(pdf), [found(pdf, reference) for reference in pdf.page_references]
        _extend(pdf, found(pdf, pages[0]["Resources"]), painted_with)
        for page, painted in zip(pages, self._painted, strict=True):
            stream = found(pdf, page["Contents"])
            stream.stream = [spliced(content_of(stream), painted)]
        blanks = iter(pages[self._first_blank :])
        for part in self._parts:
            resources = attach(pdf, part.resources, {})
            _extend(pdf, resources, painted_with)
            added(pdf, resources)
            for page, blank in zip(part.pages, blanks, strict=False):
                _overlay(pdf, blank, page.content, resources)
        attachments.fill_in(pdf)
        forbid_interpolation(pdf)
        deflate_streams(pdf)


def _extend(pdf: Any, resources: Any, more: Mapping[str, Mapping[str, Any]]) -> None:
    for kind, named in more.items():
        found(pdf, resources[kind]).update(named)


def _overlay(pdf: Any, page: Any, content: bytes, resources: Any) -> None:
    """Puts a part's deflated page over a blank one, which becomes a form so that it keeps its own fonts."""
    frame = found(pdf, page["Contents"])
    frame.extra.update(Type="/XObject", Subtype="/Form", BBox=page["MediaBox"], Resources=page["Resources"])
    resources["XObject"][name := f"frame{frame.number}"] = frame.reference
    streams = deflated(f"/{name} Do\n".encode()), pydyf.Stream([content], {"Filter": "/FlateDecode"})
    page["Contents"], page["Resources"] = pydyf.Array(added(pdf, stream) for stream in streams), resources.reference
