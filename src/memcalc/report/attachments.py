"""What a PDF carries so that it can be audited by itself. `memcalc.json` lists the other attachments."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from pydantic import TypeAdapter

from ..trace.model import FORMAT
from .outline import Detail

MANIFEST, TRACE = "memcalc.json", "trace.json"
"""The names of the two attachments that every memorial has."""
_ZEROS = "0" * 64
Role = Literal["trace", "project", "input", "template"]
"""What an attached file is to the memorial."""


class Sources(NamedTuple):
    """A project file, and the files that it read by their paths from its folder."""

    name: str
    project: bytes
    files: Mapping[str, bytes]


@dataclass
class Listed:
    attachment: str
    role: Role
    path: str
    sha256: str


@dataclass
class Manifest:
    """`typesetter` names the libraries that broke the lines and pages. `sha256` is the digest of the manifest's own
    bytes, taken with zeros in its place."""

    memcalc: int
    detail: Detail
    typesetter: str
    sha256: str = _ZEROS
    files: list[Listed] = field(default_factory=list)


def pack(
    trace: bytes, detail: Detail, typesetter: str, sources: Sources | None, overrides: Mapping[str, bytes]
) -> dict[str, bytes]:
    """The attachments by name. `trace` is its JSON."""
    parts: list[tuple[Role, str, bytes]] = [("trace", TRACE, trace)]
    if sources:
        parts.append(("project", sources.name, sources.project))
        parts += [("input", path, data) for path, data in sorted(sources.files.items())]
    parts += [("template", path, data) for path, data in sorted(overrides.items())]
    manifest, packed = Manifest(FORMAT, detail, typesetter), {MANIFEST: b""}
    for role, path, data in parts:
        name = _plain(path)
        name = name if name not in packed else f"{len(packed)}-{name}"
        packed[name] = data
        manifest.files.append(Listed(name, role, path, hashlib.sha256(data).hexdigest()))
    unsealed = TypeAdapter(Manifest).dump_json(manifest, indent=1)
    packed[MANIFEST] = unsealed.replace(_ZEROS.encode(), hashlib.sha256(unsealed).hexdigest().encode(), 1)
    return dict(sorted(packed.items()))


def read_manifest(data: bytes) -> Manifest:
    """Raises ValueError for anything else."""
    return TypeAdapter(Manifest).validate_json(data)


def is_sealed(manifest: bytes) -> bool:
    """Whether the manifest matches the digest that it states for itself."""
    stated = read_manifest(manifest).sha256
    return hashlib.sha256(manifest.replace(stated.encode(), _ZEROS.encode(), 1)).hexdigest() == stated


def _plain(path: str) -> str:
    """A name that every PDF reader can save."""
    letters = unicodedata.normalize("NFKD", PurePosixPath(path).name).encode("ascii", "ignore").decode()
    return re.sub(r"[^\w.-]", "_", letters) or "file"
