"""The building's `check` on all cores, against one core and the first release; and what `--watch` spares."""

import compileall
import io
import subprocess
import tarfile
import time
from collections.abc import Iterator
from pathlib import Path

from .building import BAYS, project
from .measuring import Row, best, memcalc, python, ratio_row, runs_of, written

FIRST_RELEASE = "855a504"
ON_ONE_CORE = "from memcalc import cli, workers; workers.usable_cores = lambda: 1; cli.main()"
FROM_FOLDER = "import sys; sys.path.insert(0, sys.argv.pop(1)); from memcalc import cli; cli.main()"


def first_release(folder: Path) -> Path | None:
    """Its source, from the history of the repository. None in a copy that has no history."""
    try:
        command = ["git", "-C", str(Path(__file__).parent.parent), "archive", FIRST_RELEASE]
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    compileall.compile_dir(folder / "src", quiet=1)
    return folder / "src"


def watched(file: Path) -> list[float]:
    """The CPU seconds that `--watch` takes to compute and draw the items: at first, and after one slab is changed."""
    from memcalc.cli.app import collect_rarely
    from memcalc.editor.memory import Memory, RememberingRunner
    from memcalc.project.finishing import Finisher, Recording
    from memcalc.project.loading import load
    from memcalc.project.sharing import compute

    collect_rarely()
    memory, finisher, text, times = Memory(), Finisher(Recording()), file.read_text(encoding="utf-8"), []
    for saved in (text, text.replace("\n    h: 1", "\n    h: 1 cm + 1", 1)):
        start, loaded = time.process_time(), load(written(file, saved))
        memory.keep_only_reusable()
        compute(loaded, finisher, runner=RememberingRunner(loaded, set(), memory))
        times.append(time.process_time() - start)
    return times


def measure(folder: Path) -> Iterator[Row]:
    file, release = written(folder / "building.yaml", project(BAYS)), first_release(folder / "release")
    commands = [memcalc("check", file), python("-c", ON_ONE_CORE, "check", file)]
    commands += [python("-c", FROM_FOLDER, release, "check", file)] if release else []
    shared, alone, *released = runs_of(*commands, repeats=5)
    yield ratio_row("The 400 members' `check`, against the same on one core", shared, alone, 0.65)
    yield Row("– CPU time, against one core", best(shared).cpu / best(alone).cpu, "×")
    for runs in released:
        yield ratio_row("– time, against release 0.1.0", shared, runs, 0.65)
    first, again = watched(written(folder / "watched.yaml", project(BAYS // 4)))
    yield Row("`--watch` on 100 members: the items after one slab changes, against all", again / first, "×", 0.2)
