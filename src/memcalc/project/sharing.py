"""Computes a long project on several cores, and gives what one core would.

The items are cut into batches. This process runs them from the first and never waits; the workers run them from the
last, each with whatever it refers to. When this process comes to a batch that is ready, it takes it. Anything out of
the ordinary in a worker, such as a refusal, only means that its batch is run here.
"""

import hashlib
import math
import time
import zlib
from collections.abc import Iterable, Sequence
from concurrent.futures import BrokenExecutor, Future
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import partial
from statistics import median_low

from ..formula import Unit
from ..formula.numerals import Numeral
from ..model import Outcome, Refusal
from ..model.raw import Keys
from ..workers import has_result, pool_of, submitted
from .faults import Fault, ProjectError
from .files import Files
from .finishing import Finished, Finisher, Recording
from .loading import read
from .making import makes_items
from .model import Project
from .running import Progress, Runner, extent
from .tracing import lent_inputs

MANY_ITEMS = 200
"""With so many, the workers start at once."""
WORTH_SHARING = 2.0
"""With fewer, they start when this many seconds of work seem to be left. A worker takes most of a second to start."""
_MOST_BATCHES = 100


def compute(
    project: Project,
    finisher: Finisher,
    progress: Progress | None = None,
    *,
    cores: int = 1,
    runner: Runner | None = None,
) -> list[Finished]:
    """Every item, in the order of the file. Raises ProjectError with all the faults found."""
    runner = runner or Runner(project)
    ids = [str(item_id) for item_id in project.items]
    size = math.ceil(len(ids) / _MOST_BATCHES)
    batches = [ids[start : start + size] for start in range(0, len(ids), size)]
    taken: dict[str, Finished] = {}
    offers: dict[int, Future[_Batch | None]] = {}
    seconds: list[float] = []
    with ExitStack() as workers:
        for number, batch in enumerate(batches):
            if cores > 1 and _pays(len(ids), seconds, len(batches) - number):
                offers, cores = _offers(workers, cores - 1, project, finisher, batches, number + 1), 1
            if progress:
                ready = sum(len(batches[n]) for n, offer in offers.items() if n >= number and offer.done())
                progress(number * size + ready, len(ids))
            if found := _accepted(offers.get(number), project):
                taken |= zip(batch, found.items, strict=True)
                runner.elsewhere |= {item.id: item.standing for item in found.items if item.standing}
                continue
            start = time.process_time()
            for item_id in batch:
                runner.run(item_id)
            if offers and not runner.faults:  # recording is work to be shared too
                _finish(batch, runner, project, finisher)
            seconds.append(time.process_time() - start)
    if runner.faults:
        raise ProjectError(project.file, runner.faults)
    if progress:
        progress(len(ids), len(ids))
    return _gathered(project, runner, finisher, taken)


def _pays(items: int, seconds: Sequence[float], batches_left: int) -> bool:
    """The median leaves out the imports of the first batch, and a single slow item that the others wait for."""
    if batches_left < 2:
        return False
    return items >= MANY_ITEMS or (len(seconds) > 1 and median_low(seconds) * batches_left > WORTH_SHARING)


def _finish(ids: Sequence[str], runner: Runner, project: Project, finisher: Finisher) -> list[Finished]:
    """With the inputs that are known so far to be lent."""
    lent = lent_inputs(outcome.borrowed for name in project.items if (outcome := runner.done.get(name)))
    return [finisher.finish(project, outcome, lent.get(name, [])) for name in ids if (outcome := runner.done[name])]


def _gathered(project: Project, runner: Runner, finisher: Finisher, taken: dict[str, Finished]) -> list[Finished]:
    """An item that has run here is finished here, since a later one may have written on its sheet."""

    def borrower(name: str) -> Outcome | Finished:
        return runner.done.get(name) or taken[name]

    lent = lent_inputs(borrower(name).borrowed for name in project.items)
    for name, item in taken.items():
        if not finisher.serves(item, lent.get(name, [])):
            runner.run(name)
    return [
        found if isinstance(found := borrower(name), Finished) else finisher.finish(project, found, lent.get(name, []))
        for name in project.items
    ]


@dataclass
class _Batch:
    """Its items, with what running them added to the project: the digests of files, and doubtful numbers."""

    items: list[Finished]
    files: dict[str, bytes]
    numbers: list[tuple[Numeral, Unit]]


def _offers(
    workers: ExitStack, count: int, project: Project, finisher: Finisher, batches: Sequence[list[str]], first: int
) -> "dict[int, Future[_Batch | None]]":
    own = project.files
    files = Files(own.folder, None if own.folder else own.contents, own.roots)
    # Starting a worker waits for its imports unless all that it is sent fits in the pipe.
    prepare = partial(_prepare, zlib.compress(project.source), project.file, files, finisher.recording)
    # An item that makes items waits for them all, which a worker would run again.
    shared = [n for n in range(first, len(batches)) if not any(makes_items(project.items[name]) for name in batches[n])]
    with suppress(OSError, BrokenExecutor):
        if pool := workers.enter_context(pool_of(count, prepare)):
            return {n: submitted(pool, _work, batches[n]) for n in reversed(shared)}
    return {}


def _accepted(offer: "Future[_Batch | None] | None", project: Project) -> _Batch | None:
    """A batch that is ready and was computed from the same files, after entering its readings in the project."""
    if not offer or not has_result(offer) or not (batch := offer.result()):
        return None
    try:
        if any(_digest(project.files.read(name)) != digest for name, digest in batch.files.items()):
            return None
    except Refusal:
        return None
    for number, unit in batch.numbers:
        project.dialect.settle(number, unit)
    return batch


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


class _Worker(Runner):
    """The runner of another process. It keeps what each item read, since the items run there in another order."""

    def __init__(self, project: Project, recording: Recording | None) -> None:
        super().__init__(project)
        self._finisher = Finisher(recording)
        self._extents: dict[str, int] = {}
        self._digests: dict[str, bytes] = {}
        self._reading: list[list[str | tuple[Numeral, Unit]]] = [[]]
        self._read: dict[str, list[str | tuple[Numeral, Unit]]] = {}
        """For each item, in order: the ids of those that it asked for, and its doubtful numbers."""
        project.dialect.listener = lambda number, unit: self._reading[-1].append((number, unit))

    def ready(self, item_id: str) -> bool:
        self._reading[-1].append(item_id)
        return super().ready(item_id)

    def attempt(self, raw: Keys) -> Outcome | list[Fault]:
        item_id = str(raw["id"])
        if raw is not self.project.items.get(item_id):  # a variant, whose reading counts as its study's
            return super().attempt(raw)
        self._reading.append([])
        try:
            found = super().attempt(raw)
        finally:
            self._read[item_id] = self._reading.pop()
        if isinstance(found, Outcome):
            self._extents[item_id] = extent(found)
        return found

    def batch(self, ids: list[str]) -> _Batch | None:
        """None once an item is refused or writes on the sheet of another, since the order then matters."""
        for item_id in ids:
            if self.faults or not self.run(item_id):
                return None
        if self.faults or any(extent(outcome) != self._extents[name] for name, outcome in self._outcomes(self.done)):
            return None
        items = _finish(ids, self, self.project, self._finisher)
        self._extents |= {name: extent(outcome) for name, outcome in self._outcomes(ids)}
        contents = self.project.files.contents
        self._digests |= {name: _digest(contents[name]) for name in contents.keys() - self._digests.keys()}
        return _Batch(items, dict(self._digests), self._numbers(ids))

    def _outcomes(self, ids: Iterable[str]) -> list[tuple[str, Outcome]]:
        return [(name, outcome) for name in ids if (outcome := self.done[name])]

    def _numbers(self, ids: list[str]) -> list[tuple[Numeral, Unit]]:
        """In the order in which a run of these items alone would meet them."""
        found, seen = [], set()
        waiting: list[str | tuple[Numeral, Unit]] = [*reversed(ids)]
        while waiting:
            if not isinstance(read := waiting.pop(), str):
                found.append(read)
            elif read not in seen:
                seen.add(read)
                waiting += reversed(self._read.get(read, []))
        return found


_workers: list[_Worker] = []
"""In a worker's process, its one runner."""


def _prepare(compressed: bytes, file: str, files: Files, recording: Recording | None) -> None:
    with suppress(ProjectError):
        _workers.append(_Worker(read(zlib.decompress(compressed), file, files), recording))


def _work(ids: list[str]) -> _Batch | None:
    return _workers[0].batch(ids) if _workers else None
