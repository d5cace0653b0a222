"""Runs WeasyPrint. Only this module and `shortcuts` touch its boxes."""

import contextlib
import gc
import io
import logging
import os
import warnings
from collections.abc import Iterator
from html import escape
from importlib.metadata import version
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ...wording import Speaker, system_language
from ..characters import not_in_shipped_fonts
from ..equations.font import FONTS
from . import shortcuts

PAINTED = "paint-"
"""How the id of a box that the program paints begins."""
_ROOMY_PAGE = 1e6
"""In pixels: larger than any image."""


class PangoMissing(OSError):
    """WeasyPrint's system libraries are not installed. The message says how to get them."""


def typesetter() -> str:
    """Under the same libraries, the same trace gives the same pages."""
    weasyprint = library()
    pango = weasyprint.text.ffi.pango.pango_version()
    return f"WeasyPrint {weasyprint.__version__}, Pango {pango}, matplotlib {version('matplotlib')}"


def library() -> Any:
    try:
        # It prints its own advice when Pango is missing, and warns when only the optional HarfBuzz-Subset is.
        with (
            contextlib.redirect_stdout(io.StringIO()),
            contextlib.redirect_stderr(io.StringIO()),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("ignore")
            import weasyprint
    except OSError as error:
        raise PangoMissing(Speaker(system_language())("errors:no_pango")) from error
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    return weasyprint


def lay_out(html: str) -> Any:
    """WeasyPrint's document. Each box to be painted will leave `%ID` at its place in the reading order of its page."""
    weasyprint = library()
    html = _with_boxes(html)
    with shortcuts.taken(weasyprint):
        source = weasyprint.HTML(string=html, url_fetcher=_fetcher(weasyprint))
        names, rules = _make_alike(source.etree_element)
        document = source.render(stylesheets=[weasyprint.CSS(string=rules)])
    boxes = weasyprint.formatting_structure.boxes
    as_image = {boxes.BlockBox: boxes.BlockReplacedBox, boxes.InlineBlockBox: boxes.InlineReplacedBox}
    for page in document.pages:
        for box in _boxes(page._page_box):
            name = names.get(box.element)
            if name and name not in page.anchors:
                x, y, width, height = box.hit_area()
                page.anchors[name] = x, y, x + width, y + height
                if name.startswith(PAINTED) and type(box) in as_image:
                    box.__class__, box.replacement = as_image[type(box)], _Marker(name)
    return document


def _with_boxes(html: str) -> str:
    """A box for each character that no font of this computer has, since PDF/A forbids a font's own missing glyph."""
    doubtful = not_in_shipped_fonts(html)
    if not doubtful:
        return html
    complaints: list[str] = []

    def listen(record: logging.LogRecord) -> bool:
        complaints.append(record.getMessage())
        return False

    logger = logging.getLogger("weasyprint")
    logger.addFilter(listen)
    try:
        library().HTML(string=" ".join(doubtful)).write_pdf()
    finally:
        logger.removeFilter(listen)
    heard = "".join(complaints)
    return html.translate({ord(char): "□" for char in doubtful if char in heard})


def image_page(uri: str) -> bytes:
    """A PDF whose one page is the image of a data URI."""
    style = "<style>@page { size: %fpx %fpx; margin: 0 } body { margin: 0 } img { display: block }</style>"
    image = f'<img id="image" src="{escape(uri)}">'
    left, top, right, bottom = lay_out(style % (_ROOMY_PAGE, _ROOMY_PAGE) + image).pages[0].anchors["image"]
    return write(lay_out(style % (right - left, bottom - top) + image))


def _make_alike(root: Element) -> tuple[dict[Element, str], str]:
    """WeasyPrint shares one computed style among like elements, but not if they have an id or a style attribute.

    So the numerous ones lose both. This gives their ids, and the rules that stand for their styles.
    """
    names: dict[Element, str] = {}
    classes: dict[str, str] = {}
    for element in root.iter():
        if element.get("id", "").startswith((PAINTED, "step-", "entry-", "row-")):
            names[element] = element.attrib.pop("id")
            if style := element.attrib.pop("style", ""):
                own = classes.setdefault(style, f"own-{len(classes)}")
                element.set("class", f"{element.get('class', '')} {own}")
    rules = (f".{own}{{{style.replace(';', '!important;')}!important}}" for style, own in classes.items())
    return names, "".join(rules)


def _boxes(page: Any) -> Iterator[Any]:
    """Each before those inside it."""
    waiting = [page]
    while waiting:
        yield (box := waiting.pop())
        waiting += reversed(box.children)


class _Marker(NamedTuple):
    """Passes for an image, which WeasyPrint draws in turn with the text. It leaves the box's colour as the ink."""

    name: str

    def get_intrinsic_size(self, *_: object) -> tuple[int, int, int]:
        return 1, 1, 1

    def draw(self, stream: Any, _width: float, _height: float, style: Any) -> None:
        a, b, c, d, e, f = stream.ctm.values
        if a and d and not b and not c:
            stream.transform(a=1 / a, d=1 / d, e=-e / a, f=-f / d)
            stream.set_color(style["color"])
            stream.stream.append(f"%{self.name}".encode())


def _fetcher(weasyprint: Any) -> Any:
    """Fetches embedded data and the program's own fonts: no other file, and nothing from the network."""
    fonts = {path.as_uri() for path in FONTS.iterdir()}

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in fonts and not url.startswith("data:"):
                raise ValueError(f"a memorial loads nothing from outside: {url[:80]}")
            return super().fetch(url, headers)

    return Fetcher()


def write(document: Any, **options: Any) -> bytes:
    """fontTools stamps the time into each subset font, unless a variable fixes it."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        with shortcuts.taken(library()):
            return bytes(document.write_pdf(**options))
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """A layout makes millions of objects that live until it ends. Searching them for garbage doubles its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
