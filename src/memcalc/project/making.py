"""Puts the items that an item makes before it, where they run like those of the file."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ..model import Refusal
from ..model.making import Made
from ..model.raw import Keys, line_of
from ..model.registry import item_type
from ..trace import Sheet
from ..wording import phrase
from .defaults import with_defaults
from .faults import Fault
from .model import Project

if TYPE_CHECKING:
    from .running import Runner


def makes_items(raw: Keys) -> bool:
    """Whether an item's type makes others."""
    return item_type(str(raw["type"])).makes_items


def with_made(project: Project, runner: type[Runner]) -> tuple[Project, list[Fault]]:
    """With its made items made afresh, and the faults of ids that clash.

    A maker whose keys are refused makes nothing, and gives its reasons when it runs.
    """
    if not any(map(makes_items, project.items.values())):
        return project, []
    listed = project.listed
    reader, faults = runner(replace(project, items=listed)), []
    items: dict[str, Keys] = {}
    for name, raw in listed.items():
        made = {str(each["id"]): each for each in _made_by(reader, raw)} if makes_items(raw) else {}
        if taken := [each for each in made if each in listed or each in items]:
            faults.append(Fault(phrase("made_id_taken", name=taken[0]), raw.line, name, ("id",)))
        else:
            items |= made
        items[name] = raw
    return replace(project, items=items), faults


def _made_by(reader: Runner, raw: Keys) -> Iterator[Made]:
    item, defaults = reader.validated(raw), reader.project.tree.get("defaults")
    try:
        found = item.make(raw) if item else []
    except Refusal:
        return
    for own in found:
        made = Made(with_defaults(own, defaults if isinstance(defaults, dict) else {}))
        vars(made).update(vars(own))
        made.maker, made.line = str(raw["id"]), line_of(raw, own.at or ())
        yield made


def finish_made(sheet: Sheet, made: Made) -> None:
    """Counts the copies of an item that has run, and drops the warnings that its maker answers."""
    log = sheet.log
    if not made.copies:
        sheet.assume("project:no_copies")  # a summary would drop a note
    elif made.copies > 1:
        sheet.note(phrase("project:copies", count=made.copies))
    if log.materials:
        log.materials.copies = made.copies
    log.remarks[:] = [
        (kind, words, view)
        for kind, words, view in log.remarks
        if (words if isinstance(words, str) else words.key) not in made.answered
    ]


def as_makers_fault(fault: Fault, made: Made) -> Fault:
    """The user never wrote a made item, so its fault is told at the key that made it."""
    if made.at is None:
        return replace(fault, item=made.maker)
    why = phrase(fault.why) if isinstance(fault.why, str) else fault.why
    where = ", ".join(filter(None, [fault.item, fault.key]))
    return Fault(phrase("errors:in_made", name=where, why=why), fault.line, made.maker, made.at, fault.topics)
