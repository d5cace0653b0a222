"""From the bytes of a project file to its header and its items, with the defaults filled in."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from pydantic import ValidationError

from ..actions.declared import ACTIONS, BUILT_IN
from ..actions.wind import WIND
from ..model import Refusal, suggestion
from ..model.images import embedded
from ..model.limits import MB, MOST_PROJECT_BYTES
from ..model.raw import Keys, line_of
from ..model.refusal import excerpt
from ..model.registry import TYPES
from ..wording import phrase
from .decimals import FileDialect
from .decoding import decoded
from .defaults import default_faults, with_defaults
from .faults import Fault, ProjectError
from .files import Files, why_unreadable
from .header import Header
from .making import with_made
from .model import Project
from .plain_values import respell
from .plugins import why_no_type
from .running import Runner
from .validation import faults_of
from .yaml_tree import read_yaml

__all__ = ["Project", "examined", "load", "read"]

_FRAME = "analysis.frame"
"""It warns of a wind that it does not take."""
_ID = re.compile(r"\w[\w-]{0,79}")


def load(path: Path, files: Files | None = None) -> Project:
    """Without `files`, the project reads only inside its own folder."""
    try:
        with path.open("rb") as stream:
            source = stream.read(MOST_PROJECT_BYTES + 1)
    except OSError as error:
        raise ProjectError(str(path), [Fault(why_unreadable(path, path.name, error))]) from error
    return read(source, str(path), files or Files(path.parent))


def read(source: bytes, file: str, files: Files) -> Project:
    """A project from its bytes. `file` names it in messages. Raises ProjectError with all the faults found."""
    project, faults, refused = examined(source, file, files)
    if faults:
        raise ProjectError(file, faults + _item_faults(project, refused, faults))
    return project


def examined(source: bytes, file: str, files: Files) -> tuple[Project, list[Fault], set[str]]:
    """What can be read without running an item, the faults found so far, and the ids that they refuse."""
    tree, faults = read_yaml(_text(source, file), file)
    if not isinstance(tree, Keys) or not tree.keys() & {"memcalc", "items"}:
        raise ProjectError(file, [Fault("empty_file" if tree is None else "not_a_project", 1)])
    faults = [_placed(fault, tree) for fault in faults]
    misread = {fault.item for fault in faults}
    header = _header(tree, file, faults)
    defaults = tree["defaults"] if isinstance(tree.get("defaults"), dict) else {}
    items = {str(raw["id"]): with_defaults(raw, defaults) for raw in _identified(tree, faults)}
    items = _with_actions(items, tree, faults)
    faults += [fault for raw in items.values() for fault in respell(raw)]
    faults += default_faults(defaults, (raw["type"] for raw in items.values()))
    faults += _logo_faults(header.logo, tree, files)
    project = Project(file, source, header, tree, items, files, FileDialect(header.decimal, items))
    project, clashes = with_made(project, Runner)
    project.dialect.ids = project.items
    faults += clashes
    refused = {fault.item for fault in faults if fault.item not in items} | misread | {fault.item for fault in clashes}
    return project, faults, refused - {""}


def _with_actions(items: dict[str, Keys], tree: Keys, faults: list[Fault]) -> dict[str, Keys]:
    """The project's `actions` run as its first item, so that whatever reaches an item reaches them.

    A project that declares none has that item if another takes the cases of a wind, which are actions too.
    """
    has_wind = ACTIONS not in items and any(raw["type"] == WIND for raw in items.values())
    has_wind = has_wind and any(raw["type"] == _FRAME or _names_wind(raw) for raw in items.values())
    if not (tree.get(ACTIONS) or has_wind):
        return items
    if ACTIONS in items:
        faults.append(
            Fault(phrase("repeated_id", line=line_of(tree, (ACTIONS,))), items[ACTIONS].line, ACTIONS, ("id",))
        )
        return items
    raw = Keys(id=ACTIONS, type=ACTIONS, actions=tree.get(ACTIONS) or [])
    raw.line = line_of(tree, (ACTIONS,))
    return {ACTIONS: raw, **items}


def _names_wind(raw: object) -> bool:
    """Whether some key, at any depth, takes a `wind` or names an `action` that is not built in."""
    if isinstance(raw, dict):
        takes = isinstance(wind := raw.get("wind"), dict) and "from" in wind
        return takes or raw.get("action", BUILT_IN[0]) not in BUILT_IN or _names_wind(list(raw.values()))
    return isinstance(raw, list) and any(map(_names_wind, raw))


def _text(source: bytes, file: str) -> str:
    if len(source) > MOST_PROJECT_BYTES:
        why = phrase("file_too_large", name=Path(file).name, limit=MOST_PROJECT_BYTES // MB)
        raise ProjectError(file, [Fault(why)])
    try:
        return decoded(source)
    except UnicodeDecodeError as error:
        raise ProjectError(file, [Fault("unknown_encoding", source.count(b"\n", 0, error.start) + 1)]) from error


def _placed(fault: Fault, tree: Keys) -> Fault:
    """A fault under `items` is told by the id of its item."""
    match fault.path:
        case ("items", int(index), *path) if isinstance(entries := tree.get("items"), list) and index < len(entries):
            if isinstance(raw := entries[index], Keys) and isinstance(raw.get("id"), str):
                return replace(fault, item=excerpt(raw["id"]), path=tuple(path))
    return fault


def _header(tree: Keys, file: str, faults: list[Fault]) -> Header:
    """With faults, what can be kept of the header, so that the items' own faults can still be found."""
    given = {key: value for key, value in tree.items() if value not in (None, "") and not key.startswith("x-")}
    try:
        return Header.model_validate(given)
    except ValidationError as error:
        found = list(faults_of(error, Header, tree, topics=("project",)))
    if "memcalc" in given and (version := [fault for fault in found if fault.path == ("memcalc",)]):
        raise ProjectError(file, version)
    faults += found
    refused = {fault.path[0] for fault in found if fault.path}
    kept = {key: value for key, value in given.items() if key not in refused}
    return Header.model_validate(kept | {"memcalc": "1", "items": [None]})


def _identified(tree: Keys, faults: list[Fault]) -> Iterator[Keys]:
    """The items that have an id of their own and a known type."""
    lines: dict[str, int] = {}
    for index, raw in enumerate(tree["items"] if isinstance(tree.get("items"), list) else []):
        line = line_of(tree, ("items", index))
        if not isinstance(raw, Keys):
            faults.append(Fault(phrase("not_an_item", found=excerpt(raw)), line, path=("items", index)))
        elif found := list(_identity_faults(raw, lines, line)):
            faults += found
        else:
            yield raw
        if isinstance(raw, Keys) and isinstance(raw.get("id"), str):
            lines.setdefault(raw["id"], line)


def _identity_faults(raw: Keys, earlier: dict[str, int], line: int) -> Iterator[Fault]:
    name, kind = raw.get("id"), raw.get("type")
    item = excerpt(name) if isinstance(name, str) else ""
    if not name:
        yield Fault("missing_id", line, path=("id",))
    elif not isinstance(name, str) or not _ID.fullmatch(name):
        yield Fault(phrase("bad_id", found=excerpt(name)), line_of(raw, ("id",)), item, ("id",))
    elif name in earlier:
        yield Fault(phrase("repeated_id", line=earlier[name]), line, item, ("id",))
    if not kind:
        yield Fault(phrase("missing_type", hint=suggestion("", TYPES)), line, item, ("type",))
    elif why := why_no_type(kind):
        yield Fault(why, line_of(raw, ("type",)), item, ("type",))


def _logo_faults(logo: str, tree: Keys, files: Files) -> Iterator[Fault]:
    try:
        if logo:
            embedded(files.read(logo), logo)
    except Refusal as refusal:
        yield Fault(refusal.why, line_of(tree, ("logo",)), path=("logo",))


def _item_faults(project: Project, refused: set[str], known: list[Fault]) -> list[Fault]:
    """The items' own faults, but for those that only follow from a fault of the header."""
    runner = Runner(project, refused)
    for item_id in project.items:
        runner.run(item_id)
    if not any(fault.path[:1] == ("standards",) and not fault.item for fault in known):
        return runner.faults
    return [fault for fault in runner.faults if fault.code != "missing_standard"]
