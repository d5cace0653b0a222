"""The application, and the exit codes that all its commands share."""

import errno
import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from ..version import VERSION
from .streams import spell_out_what_cannot_be_encoded

PASSED, FAILED, REFUSED, FAULT = range(4)
_ORDER = ("build", "check", "new", "serve", "types", "export", "study", "exercises", "audit", "explain", "diff", "sign")
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT)

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)


AllowedFolders = Annotated[
    list[Path] | None,
    typer.Option(
        "--allow-folder", exists=True, file_okay=False, help="Let the project read this folder too. May be repeated."
    ),
]


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"memcalc {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Structural calculation memoranda to the Brazilian NBRs.

    Exit 0: every check passes. 1: a check fails. 2: the input is refused. 3: a fault of the program.
    """


def say(key: str, **details: object) -> str:
    """A message in the system's language. `key` is in the wording topic `cli`, or is `topic:key`."""
    from ..wording import Speaker, system_language, unmarked

    return unmarked(Speaker(system_language(), ("cli", "errors"))(key, **details))


def refuse(message: object) -> NoReturn:
    typer.echo(message, err=True)
    raise typer.Exit(REFUSED)


def write_output(path: Path, data: bytes) -> None:
    """Refuses a file that another program holds open, that the disk has no room for, or that cannot be written."""
    from ..project.files import write_atomically

    try:
        write_atomically(path, data)
    except OSError as error:
        if error.errno in _NO_ROOM:
            refuse(say("disk_full", path=path))
        why = "locked" if isinstance(error, PermissionError) and path.exists() else "unwritable"
        refuse(say(why, path=path, detail=error.strerror))


@contextmanager
def reviewing() -> Iterator[None]:
    """Refuses a memorial, certificate or folder that cannot be used."""
    from ..review.findings import ReviewError, say

    try:
        yield
    except ReviewError as error:
        refuse(error)
    except OSError as error:
        if error.errno in _NO_ROOM:
            refuse(say("cli:disk_full", path=error.filename))
        refuse(say("cannot_use", file=error.filename, detail=error.strerror))


def report_fault() -> None:
    """Shows the exception that is being handled as a fault of the program."""
    import traceback

    traceback.print_exc()
    typer.echo(say("fault"), err=True)


def _place_in_help(command: typer.models.CommandInfo) -> int:
    name = command.name or getattr(command.callback, "__name__", "")
    return _ORDER.index(name) if name in _ORDER else len(_ORDER)


_RARELY = (3000, 5, 2000)
_ONLY_THE_YOUNG = (3000, 5000, 10)


def collect_rarely() -> None:
    """A run's garbage dies young, and the rest lives until it ends. So search the young while they are still in the
    processor's cache, and the old hardly ever."""
    gc.set_threshold(*_RARELY)


def collect_only_the_young() -> None:
    """For a command that runs a project once and keeps it all. Not if another program is running the app."""
    if gc.get_threshold() == _RARELY:
        gc.set_threshold(*_ONLY_THE_YOUNG)


def collect_no_more() -> None:
    """For a command's last stage, whose garbage goes with the process. Not if another program is running the app."""
    if gc.get_threshold() in (_RARELY, _ONLY_THE_YOUNG):
        gc.disable()


def main() -> None:
    """Runs the command line, and exits with its code."""
    collect_rarely()
    # The matrices are too small to gain from threads, and their number would change the last digits.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    app.registered_commands.sort(key=_place_in_help)
    spell_out_what_cannot_be_encoded()
    try:
        app()
    except Exception as error:
        from ..project.faults import ProjectError

        if isinstance(error, ProjectError):
            typer.echo(error, err=True)
            sys.exit(REFUSED)
        report_fault()
        sys.exit(FAULT)
    finally:
        gc.freeze()  # Spares the last search, as the interpreter exits.
