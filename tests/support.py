"""What the tests share: running small projects, and the three promises as assertions."""

import ast
import io
import math
import subprocess
import sys
import textwrap
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path

import pytest
import yaml

from memcalc.cli import main
from memcalc.formula import nodes
from memcalc.formula.units import unit
from memcalc.model.base import declared_result
from memcalc.project.faults import ProjectError
from memcalc.project.files import Files
from memcalc.project.loading import load, read
from memcalc.project.running import run_items
from memcalc.project.tracing import trace_of
from memcalc.trace.entries import Branch, Check, Solver, Step
from memcalc.trace.storage import summary

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted((ROOT / "projects").rglob("*.yaml"))
FIRST_EDITIONS = ["NBR 6118:2014", "NBR 8800:2008", "NBR 7190:1997", "NBR 14762:2010"]
CURRENT_EDITIONS = ["NBR 6118:2026", "NBR 8800:2024", "NBR 7190-1:2022", "NBR 14762:2010"]

CALCULATOR = {name: getattr(math, name) for name in ["sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan"]}
CALCULATOR |= {"pi": math.pi, "ceil": math.ceil, "floor": math.floor, "ln": math.log, "deg": math.pi / 180}
CALCULATOR |= {"cot": lambda x: 1 / math.tan(x), "min": min, "max": max, "abs": abs}


def run_text(text, files=None, language=None):
    """The trace of a project given as text, after holding it to the promises."""
    project = read(textwrap.dedent(text).encode(), "test.yaml", Files(None, files))
    return traced(project, run_items(project), language)


def project_text(*items, standards=FIRST_EDITIONS, **header):
    return yaml.safe_dump(
        {"memcalc": 1, "decimal": "point", "standards": standards, **header, "items": list(items)}, sort_keys=False
    )


def run_project(*items, **header):
    return run_text(project_text(*items, **header))


def run_item(type, *, standards=FIRST_EDITIONS, **keys):
    """The trace of one item. A key set to None is left out."""
    item = {"id": "A", "type": type, **{key: value for key, value in keys.items() if value is not None}}
    return run_project(item, standards=standards)["A"]


def refusal(run, *args, **kwargs):
    """The message with which `run` is refused."""
    with pytest.raises(ProjectError) as caught:
        run(*args, **kwargs)
    return str(caught.value)


def result(item, name, in_unit=""):
    assert unit(item.results[name].unit).dim == unit(in_unit).dim
    return item.results[name].value / unit(in_unit).scale


def failed(item):
    """The names of an item's failing checks."""
    return [check.name for check in item.checks if not check.ok]


@cache
def example(path, language=None):
    """In its own language, the three promises are left to test_examples.py, which holds it to each by name."""
    project, outcomes = _run_example(path)
    if language is None:
        return _declared(project, outcomes, None)
    return example(path) if language == project.header.language else traced(project, outcomes, language)


@cache
def _run_example(path):
    project = load(path)
    return project, run_items(project)


def cli(*arguments, cwd=None, env=None):
    """A command in a process of its own, which takes seconds to import what a PDF or an audit needs."""
    command = [sys.executable, "-m", "memcalc", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=env, check=False)


def cli_in_process(*arguments, cwd=".", **variables):
    """The same entry point and the same answer as `cli`, with `variables` added to the environment."""
    command, out, err = ["memcalc", *map(str, arguments)], io.StringIO(), io.StringIO()
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(out), redirect_stderr(err):
        patch.chdir(cwd)
        patch.setattr(sys, "argv", command)
        for name, value in variables.items():
            patch.setenv(name, value)
        with pytest.raises(SystemExit) as stop:
            main()
    return subprocess.CompletedProcess(command, stop.value.code, out.getvalue(), err.getvalue())


def _declared(project, outcomes, language):
    trace = trace_of(project, outcomes, language)
    for name, outcome in outcomes.items():
        model = type(outcome.item)
        undeclared = [r for r in trace[name].results if not declared_result(model, r) and r not in model.model_fields]
        assert not undeclared or not model.results, f"{name} publishes results that its type does not declare"
    return trace


def traced(project, outcomes, language):
    """The trace of a project that has run, after holding it to the promises."""
    trace = _declared(project, outcomes, language)
    assert_lines_can_be_redone(trace)
    assert_every_number_has_a_source(trace)
    assert_nothing_passes_by_accident(trace)
    return trace


@cache
def keyed_in(arithmetic):
    """A reviewer's pocket calculator: Python's own arithmetic, with none of the product's code."""
    return eval(compile(ast.parse(arithmetic.replace("^", "**"), mode="eval"), "line", "eval"), dict(CALCULATOR))


def assert_lines_can_be_redone(trace):
    for item in summary(trace)["items"]:
        sides = [check[side] for check in item["checks"] for side in ("left", "right") if side in check]
        for line in (line for line in item["steps"] + sides if "substituted" in line):
            redone, printed = keyed_in(line["substituted"]), float(line["printed"])
            assert abs(redone - printed) <= max(0.002 * abs(printed), 1e-9) < math.inf, (item["id"], redone, line)


def lines_of(entry):
    if isinstance(entry, Check | Branch):
        return entry.relation.sides if entry.relation else []
    return [entry.line] if isinstance(entry, Step) else entry.inputs if isinstance(entry, Solver) else []


def assert_every_number_has_a_source(trace):
    for item in trace.items:
        earlier, after_solver = {}, False
        for entry in item.entries:
            after_solver = after_solver or isinstance(entry, Solver)
            for line in lines_of(entry):
                for operand in line.operands:
                    source = trace[operand.item].results[operand.result] if operand.item else earlier[operand.step].line
                    assert source.value == operand.value, (item.id, operand.name)
                if line.tree and item.type not in ("calc", "text") and getattr(entry, "source", "") != "input":
                    assert _most_digits(line.tree) <= 6, (
                        f"{item.id}: a computed number poses as a constant in {nodes.as_text(line.tree)}"
                    )
            if isinstance(entry, Step):
                earlier[entry.id] = entry
                assert entry.source != "lookup" or entry.clause, f"{item.id}.{entry.name} is looked up nowhere"
                assert entry.source != "solver" or after_solver, f"{item.id}.{entry.name} names no solver"


@cache
def _most_digits(node):
    """The significant digits of the longest number in a formula."""
    if node[0] == "num":
        return len(node[1].partition("e")[0].replace(".", "").strip("-0"))
    return max(map(_most_digits, nodes.children(node)), default=0)


def assert_nothing_passes_by_accident(trace):
    for item in trace.items:
        assert item.ok == all(check.ok for check in item.checks)
        assert all(math.isfinite(step.line.value) for step in item.steps)
        assert item.not_checked or not item.checks or not item.ok, f"{item.id} does not say what it left unchecked"
        for check in item.checks:
            assert not check.ok or check.relation, f"{item.id}: {check.name} passes with no comparison"
            assert not check.ok or check.ratio is None or 0 <= check.ratio <= 1 + 1e-8
            if check.relation and check.relation.signs[0] in ("<", ">"):
                left, right = (float(side.shown) for side in check.relation.sides)
                assert left != right, f"{item.id}: {check.name} does not print why"
