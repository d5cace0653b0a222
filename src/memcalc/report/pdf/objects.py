"""pydyf's objects: finding and adding them, compressing them once, and carrying them to another file."""

import re
import zlib
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

import pydyf

_REFERENCE = re.compile(rb"\d+ 0 R")

_LARGE, _QUICK = 20_000_000, 2
"""The size in bytes from which a stream, such as the trace of a building, is compressed at a quicker level."""


def found(pdf: Any, value: Any) -> Any:
    """The object itself, whether it or its reference is given."""
    return pdf.objects[int(value.split()[0])] if isinstance(value, bytes) else value


def added(pdf: Any, new: Any) -> bytes:
    pdf.add_object(new)
    return bytes(new.reference)


def content_of(stream: Any) -> bytes:
    return b"\n".join(item if isinstance(item, bytes) else pydyf.Array([item]).data[1:-1] for item in stream.stream)


def compressed(content: bytes) -> bytes:
    return zlib.compress(content, _QUICK if len(content) > _LARGE else zlib.Z_DEFAULT_COMPRESSION)


def deflated(content: bytes, **entries: Any) -> Any:
    return pydyf.Stream([zlib.compress(content)], {**entries, "Filter": "/FlateDecode"})


def deflate_streams(pdf: Any) -> None:
    """Left to itself, pydyf compresses at the slowest level, and does it again to work out the file's identifier."""
    for stream in pdf.objects:
        if isinstance(stream, pydyf.Stream) and stream.compress:
            stream.stream, stream.compress = [compressed(content_of(stream))], False
            stream.extra["Filter"] = "/FlateDecode"


def forbid_interpolation(pdf: Any) -> None:
    """WeasyPrint asks viewers to smooth every image, which PDF/A does not allow."""
    for stream in pdf.objects:
        if isinstance(stream, pydyf.Stream):
            stream.extra.pop("Interpolate", None)


def rename_subsets(pdf: Any, seed: bytes) -> None:
    """Different subsets of a font must have different tags, and WeasyPrint tags by the font alone."""
    salt = sha256(seed).digest()
    for entries in (entries for entries in pdf.objects if isinstance(entries, dict)):
        for key in entries.keys() & {"BaseFont", "FontName"}:
            tag, plus, name = entries[key].partition(b"+")
            entries[key] = b"/" + bytes(ord("A") + byte % 26 for byte in sha256(salt + tag).digest()[:6]) + plus + name


@dataclass(eq=False)
class Loose:
    """An indirect object that belongs to no file, as plain data that can pass between processes."""

    value: Any = None
    content: bytes | None = None


def detach(pdf: Any, value: Any, seen: dict[bytes, Loose]) -> Any:
    """A value with all that it refers to. Its streams must be deflated already."""
    if isinstance(value, bytes) and _REFERENCE.fullmatch(value):
        if value not in seen:
            loose, target = seen.setdefault(value, Loose()), found(pdf, value)
            if isinstance(target, pydyf.Stream):
                loose.content, target = content_of(target), target.extra
            loose.value = detach(pdf, target, seen)
        return seen[value]
    if isinstance(value, dict):
        return {key: detach(pdf, inner, seen) for key, inner in value.items()}
    if isinstance(value, list):
        return [detach(pdf, inner, seen) for inner in value]
    return value.data if isinstance(value, pydyf.Object) else value


def attach(pdf: Any, value: Any, seen: dict[Loose, bytes]) -> Any:
    """Undoes `detach`, in another file."""
    if isinstance(value, Loose):
        if value not in seen:
            inner = attach(pdf, value.value, seen)
            seen[value] = added(pdf, inner if value.content is None else pydyf.Stream([value.content], inner))
        return seen[value]
    if isinstance(value, dict):
        return pydyf.Dictionary({key: attach(pdf, inner, seen) for key, inner in value.items()})
    return pydyf.Array(attach(pdf, inner, seen) for inner in value) if isinstance(value, list) else value
