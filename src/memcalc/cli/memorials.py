"""`memcalc build` and `memcalc check`."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from .app import (
    FAILED,
    PASSED,
    AllowedFolders,
    app,
    collect_no_more,
    collect_only_the_young,
    refuse,
    reviewing,
    say,
    write_output,
)
from .progress import Progress

if TYPE_CHECKING:
    from ..editor.memory import Memory
    from ..project.files import Files
    from ..project.finishing import Finished, Finisher
    from ..project.loading import Project
    from ..report.formats import Format
    from ..report.outline import Detail
    from ..trace.model import Since, Trace
    from ..wording import Phrase

ProjectFile = Annotated[Path, typer.Argument(metavar="FILE", help="The project file.")]


@app.command()
def build(
    file: ProjectFile,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="A file or a folder. Default: output/.")] = None,
    format: Annotated[
        Literal["pdf", "html", "docx"] | None, typer.Option(help="Default: the output's suffix, or pdf.")
    ] = None,
    detail: Annotated[
        Literal["full", "standard", "summary", "table"], typer.Option(help="How much is shown.")
    ] = "standard",
    language: Annotated[Literal["pt-BR", "en"] | None, typer.Option(help="Default: the project's.")] = None,
    templates: Annotated[Path | None, typer.Option(help="A folder of templates that replace the shipped ones.")] = None,
    since: Annotated[
        Path | None, typer.Option(metavar="OLD", help="Mark the changes from a project or memorial.")
    ] = None,
    attachments: Annotated[bool, typer.Option(help="Attach the inputs and the trace to a PDF, for audit.")] = True,
    allowed: AllowedFolders = None,
    watch: Annotated[bool, typer.Option("--watch", help="Build again whenever an input is saved.")] = False,
) -> None:
    """Write the memorial of a project."""
    from ..project.finishing import Finisher, Recording
    from ..report.formats import format_of

    format = format or (format_of(output) if output else "pdf")
    if output is None or output.is_dir():
        output = (output or Path("output")) / f"{file.stem}.{format}"
    if templates and not templates.is_dir():
        refuse(say("no_templates", path=templates))
    job = _Build(
        file, output, format, detail, Finisher(Recording(language)), templates, since, attachments, allowed or []
    )
    if not watch:
        collect_only_the_young()
        raise typer.Exit(PASSED if job.run() else FAILED)
    from ..editor.memory import Memory
    from . import watching

    job.memory = Memory()
    watching.watch(job.run, job.inputs)


@dataclass
class _Build:
    file: Path
    output: Path
    format: "Format"
    detail: "Detail"
    finisher: "Finisher"
    templates: Path | None
    since: Path | None
    attachments: bool
    allowed: list[Path]
    files: "Files | None" = None
    """Those of the latest run."""
    memory: "Memory | None" = None
    """When watching, the earlier runs of the items."""

    def run(self) -> bool:
        """Whether every check passes."""
        from ..api.projects import is_signed
        from ..project.faults import printable
        from ..project.files import Files
        from ..project.loading import load
        from .verdicts import print_verdicts, print_warnings

        self.files = Files(self.file.parent, allowed=self.allowed)
        with Progress() as progress:
            project = load(self.file, self.files)
            items = self._items(project, progress)
            if self.output.resolve() in {path.resolve() for path in self.inputs()}:
                refuse(say("overwrites_project", path=self.output))
            if is_signed(self.output):
                refuse(say("review:would_lose_signature", path=self.output))
            trace = self.finisher.trace(project, items)
            if self.since:
                trace.since = self._changes(self.since, trace, project)
            progress.stage("typesetting")
            if self.format == "pdf" and self.memory is None:
                collect_no_more()
            glyphs: list[Phrase] = []
            data = self._memorial(trace, project, progress, glyphs.append)
        write_output(self.output, data)
        print_verdicts(items)
        print_warnings(project, items)
        for warning in glyphs:
            typer.echo(printable(say("project_warning", text=warning)), err=True)
        typer.echo(say("written", path=self.output))
        return trace.ok

    def _items(self, project: "Project", progress: Progress) -> "list[Finished]":
        from ..project.sharing import compute
        from ..workers import usable_cores

        if self.memory is None:
            return compute(project, self.finisher, progress.items_to_draw, cores=usable_cores())
        from ..editor.memory import RememberingRunner

        self.memory.keep_only_reusable()
        runner = RememberingRunner(project, set(), self.memory)
        return compute(project, self.finisher, progress.items_to_draw, runner=runner)

    def inputs(self) -> list[Path]:
        overrides = self.templates.rglob("*") if self.templates else ()
        own = (path for path in overrides if path.is_file() and path.resolve() != self.output.resolve())
        return [self.file, *(self.files.paths if self.files else ()), *own]

    def _changes(self, since: Path, trace: "Trace", project: "Project") -> "Since":
        from ..review.compare import compare
        from ..review.opening import open_revision

        with reviewing():
            old, old_project = open_revision(since, trace.language, self.allowed)
        return compare(old, trace, (old_project, project))

    def _memorial(
        self, trace: "Trace", project: "Project", progress: Progress, warn: "Callable[[Phrase], None]"
    ) -> bytes:
        from jinja2 import TemplateError

        from ..api.projects import sources_of
        from ..report.formats import memorial, read_overrides
        from ..report.pdf import PangoMissing
        from ..workers import usable_cores

        overrides = read_overrides(self.templates) if self.templates else {}
        try:
            return memorial(
                trace,
                self.format,
                self.detail,
                overrides,
                sources=sources_of(project),
                attach=self.attachments,
                workers=usable_cores(),
                progress=progress.chapters,
                warn=warn,
            )
        except PangoMissing as error:
            refuse(error)
        except TemplateError as error:
            if not self.templates:
                raise
            name, line = getattr(error, "name", None) or self.templates, getattr(error, "lineno", "?")
            refuse(say("bad_template", name=name, line=line, detail=error))


@app.command()
def check(
    file: ProjectFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print every result and step as JSON.")] = False,
    allowed: AllowedFolders = None,
) -> None:
    """Compute a project and show its verdicts, without writing a memorial."""
    from ..project.files import Files
    from ..project.finishing import Finisher, Recording
    from ..project.loading import load
    from ..project.sharing import compute
    from ..workers import usable_cores
    from .verdicts import print_verdicts, print_warnings

    collect_only_the_young()
    finisher = Finisher(Recording(figures=False) if as_json else None)
    with Progress() as progress:
        project = load(file, Files(file.parent, allowed=allowed or []))
        items = compute(project, finisher, progress.items, cores=usable_cores())
    if as_json:
        from ..trace.storage import summary

        typer.echo(json.dumps(summary(finisher.trace(project, items)), allow_nan=False))
    else:
        print_verdicts(items)
    print_warnings(project, items)
    raise typer.Exit(PASSED if all(item.ok for item in items) else FAILED)
