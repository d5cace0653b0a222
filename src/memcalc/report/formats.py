"""The formats of a memorial. Each writer is imported only when it is asked for."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Literal, get_args

from ..trace.model import Trace
from ..wording import Phrase
from .attachments import Sources
from .outline import DETAILS, Detail, Outline

Format = Literal["pdf", "html", "docx"]
"""A kind of file that a memorial can be."""
FORMATS: tuple[Format, ...] = get_args(Format)
_TEMPLATE_FILES = (".html", ".css", ".png", ".jpg", ".jpeg", ".svg", ".ttf", ".otf", ".woff", ".woff2")


def format_of(path: Path) -> Format:
    """The format that a file's suffix names, or else PDF."""
    return next((name for name in FORMATS if path.suffix.lower() == f".{name}"), "pdf")


def read_overrides(folder: Path) -> dict[str, bytes]:
    """Only templates, images and fonts, since a PDF carries all that is read here."""
    if not folder.is_dir():
        raise NotADirectoryError(folder)
    inside = (path for path in sorted(folder.rglob("*")) if path.resolve().is_relative_to(folder.resolve()))
    files = (path for path in inside if path.is_file() and path.suffix.lower() in _TEMPLATE_FILES)
    names = ((path.relative_to(folder), path) for path in files)
    return {
        name.as_posix(): path.read_bytes()
        for name, path in names
        if not any(part.startswith(".") for part in name.parts)
    }


def memorial(
    trace: Trace,
    format: Format,
    detail: Detail = "standard",
    overrides: Mapping[str, bytes] | None = None,
    *,
    sources: Sources | None = None,
    attach: bool = True,
    handout: str = "",
    workers: int = 1,
    progress: Callable[[int, int], None] | None = None,
    warn: Callable[[Phrase], None] | None = None,
) -> bytes:
    """Unless `attach` is false, a PDF carries its trace, its `overrides` and the `sources` that are given.

    With `handout`, the document goes by that name and has only a heading and the chapters.
    More than one of `workers` spawns processes for a long PDF, so the main module must be safe to import.
    `warn` hears of the characters that a PDF may print as a box.
    """
    if format not in FORMATS or detail not in DETAILS:
        raise ValueError(f"format must be one of {FORMATS}, and detail one of {DETAILS}")
    outline = Outline(trace, detail, handout)
    if format == "html":
        from .html import write_html

        return write_html(outline, overrides).encode()
    if format == "docx":
        from .word import write_docx

        return write_docx(outline)
    from .pdf import write_pdf

    return write_pdf(outline, overrides or {}, sources, attach, workers=workers, progress=progress, warn=warn)
