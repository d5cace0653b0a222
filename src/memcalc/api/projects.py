"""Loading, running and building projects."""

import warnings
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from ..formula import Const, Var
from ..project import loading
from ..project.files import Files, write_atomically
from ..project.loading import Project
from ..project.running import run_items
from ..project.tracing import trace_of
from ..report.attachments import Sources
from ..report.formats import Format, format_of, memorial, read_overrides
from ..report.outline import Detail
from ..trace import storage
from ..trace.model import Trace
from ..wording import LANGUAGES, Language, Phrase, Speaker, system_language
from .sheet import Sheet

File: TypeAlias = str | PathLike[str]

_DICT_FILE = "project.yaml"
_ONE_LINE = 100_000


def load(file: File | Mapping[str, Any], *, folder: File = ".") -> Project:
    """Reads a project file, or a dict with its keys. Raises `ProjectError` if it is refused.

    A dict becomes the YAML that its PDF carries, and reads the files that it names from `folder`.
    """
    if not isinstance(file, Mapping):
        return loading.load(Path(file))
    source = yaml.safe_dump(_plain(file), allow_unicode=True, sort_keys=False, width=_ONE_LINE)
    return loading.read(source.encode(), _DICT_FILE, Files(Path(folder)))


def _plain(value: Any) -> Any:
    """What YAML can hold: NumPy's numbers and arrays, tuples and paths become plain ones."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {str(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, Const | Var):
        # With an exponent, 1.125 cannot be taken for thousands, whatever the project's decimal mark.
        digits = f"{value.to(value.unit):.15g}"
        return f"{digits}{'e0' if '.' in digits and 'e' not in digits else ''} {value.unit}".strip()
    if isinstance(value, str | PathLike | date):
        return str(value)
    if value is None or isinstance(value, int | float):
        return value
    raise TypeError(f"a project holds text, numbers, quantities, lists and dicts, not {type(value).__name__}")


def run(project: Project | File | Mapping[str, Any], *, language: Language | None = None) -> Trace:
    """Computes a project. `trace.ok` tells whether every check passes, and `trace["V1"]` gives one item."""
    if language not in (None, *LANGUAGES):
        raise ValueError(f"language must be one of {LANGUAGES}")
    project = project if isinstance(project, Project) else load(project)
    return trace_of(project, run_items(project), language)


def build(
    source: Project | Trace | Sheet | File | Mapping[str, Any],
    output: File,
    *,
    format: Format | None = None,
    detail: Detail = "standard",
    templates: File | None = None,
    attachments: bool = True,
) -> Trace:
    """Writes the memorial, in the format of the output's suffix unless one is given, and returns its trace."""
    sources = None
    if isinstance(source, Trace | Sheet):
        trace = source if isinstance(source, Trace) else source.trace()
    else:
        project = source if isinstance(source, Project) else load(source)
        trace = run(project)
        sources = sources_of(project)
        if Path(output).resolve() in {path.resolve() for path in (Path(project.file), *project.files.paths)}:
            raise FileExistsError(f"{output} is an input of the project")
    if is_signed(Path(output)):
        raise FileExistsError(f"{output} is signed, and writing over it would lose the signature")
    overrides = read_overrides(Path(templates)) if templates else {}
    format = format or format_of(Path(output))
    glyphs: list[Phrase] = []
    data = memorial(trace, format, detail, overrides, sources=sources, attach=attachments, warn=glyphs.append)
    for warning in glyphs:
        warnings.warn(Speaker(system_language())(warning), stacklevel=2)
    write_atomically(Path(output), data)
    return trace


def sources_of(project: Project) -> Sources:
    """What a PDF must carry of a project that has run."""
    return Sources(Path(project.file).name, project.source, project.files.contents)


def is_signed(path: Path) -> bool:
    """Whether a file is a PDF that holds a digital signature, which writing over it would lose."""
    with suppress(OSError):
        return path.suffix.lower() == ".pdf" and path.is_file() and b"/ByteRange" in path.read_bytes()
    return False


def save_trace(trace: Trace, file: File) -> None:
    """Stores a trace as JSON. The file is replaced whole or not at all."""
    write_atomically(Path(file), storage.dumps(trace))


def load_trace(file: File) -> Trace:
    """Reads a stored trace. Raises ValueError for a file that is none."""
    return storage.loads(Path(file).read_bytes())
