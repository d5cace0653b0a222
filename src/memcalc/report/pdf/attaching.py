"""Puts the attachments in the PDF.

The trace of a building takes seconds to compress and to digest. A thread does that while the pages are laid out, so
WeasyPrint is given only the names of the files, and their contents are put in afterwards.
"""

import io
from dataclasses import dataclass
from datetime import datetime
from hashlib import md5
from typing import Any

import pydyf

from ...trace import storage
from ...wording import Phrase
from ..attachments import MANIFEST, TRACE, Sources, pack
from ..characters import glyph_warnings
from ..loader import Overrides
from ..outline import Outline
from . import engine
from .objects import compressed, content_of


@dataclass
class _File:
    size: int
    checksum: str
    deflated: bytes


class Attachments:
    """The compressed files, if `attach`, and the `warnings` of the trace's characters, which need its JSON too."""

    def __init__(
        self, outline: Outline, sources: Sources | None, overrides: Overrides, typesetter: str, attach: bool
    ) -> None:
        stored = storage.dumps(outline.trace)
        self.warnings: list[Phrase] = list(glyph_warnings(outline.trace, stored))
        self._date = datetime.fromisoformat(outline.trace.cover.date or "1980-01-01")
        packed = pack(stored, outline.detail, typesetter, sources, overrides) if attach else {}
        self._files = {
            name: _File(len(data), md5(data, usedforsecurity=False).hexdigest(), compressed(data))
            for name, data in packed.items()
        }

    def placeholders(self) -> list[Any]:
        """WeasyPrint's attachments, each with its own name for its content."""
        return [
            engine.library().Attachment(
                file_obj=io.BytesIO(name.encode()),
                name=name,
                description=name,
                created=self._date,
                modified=self._date,
                relationship="Data" if name in (MANIFEST, TRACE) else "Source",
            )
            for name in self._files
        ]

    def fill_in(self, pdf: Any) -> None:
        """Gives each placeholder its content."""
        by_name = {name.encode(): file for name, file in self._files.items()}
        for stream in pdf.objects:
            is_attached = isinstance(stream, pydyf.Stream) and stream.extra.get("Type") == "/EmbeddedFile"
            if is_attached and (file := by_name.get(content_of(stream))):
                stream.stream, stream.compress = [file.deflated], False
                stream.extra["Params"].update(CheckSum=f"<{file.checksum}>", Size=file.size)
                stream.extra["Filter"] = "/FlateDecode"
        if "AF" in pdf.catalog:  # WeasyPrint lists each attachment twice.
            pdf.catalog["AF"] = pydyf.Array(dict.fromkeys(pdf.catalog["AF"]))
