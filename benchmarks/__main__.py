"""`python -m benchmarks [NAME ...]` prints the table of docs/performance.md, and exits with 1 if a target is missed."""

import argparse
import compileall
import os
import platform
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path

import psutil

import memcalc

from . import ON_REQUEST, USUAL, rows_of
from .measuring import BASELINE, best_costs, python


def machine() -> str:
    listed = Path("/proc/cpuinfo")
    lines = listed.read_text().splitlines() if listed.exists() else []
    processor = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.machine())
    return (
        f"{processor}, {os.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB, {platform.system()}; "
        f"Python {platform.python_version()}, WeasyPrint {version('weasyprint')}, Typst {version('typst')}, "
        f"handcalcs {version('handcalcs')}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"{', '.join(USUAL)}; if named, {', '.join(ON_REQUEST)}"
    )
    names = parser.parse_args().names or USUAL
    if unknown := set(names) - {*USUAL, *ON_REQUEST}:
        parser.error(f"no benchmark is named {', '.join(sorted(unknown))}")
    # As after an installation, and as the command itself runs.
    compileall.compile_dir(Path(memcalc.__file__).parent, quiet=1)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    print(f"{machine()}\n\n| Measure | Figure | Target |\n|---|--:|--:|", flush=True)
    missed = False
    for name in names:
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            rows = process.submit(rows_of, name).result()
        if any(row.needs_baseline for row in rows):  # A shared machine changes its pace within minutes.
            baseline = best_costs(python("-c", BASELINE), repeats=4)[0].seconds
            rows = [row.against(baseline) for row in rows]
        print(*rows, sep="\n", flush=True)
        missed |= any(row.missed for row in rows)
    sys.exit(missed)


main()
