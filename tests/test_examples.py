"""Every example project, and the starting example of every item type, is held to the three promises."""

import textwrap
from functools import cache

import pytest
import yaml
from support import (
    CURRENT_EDITIONS,
    EXAMPLES,
    FIRST_EDITIONS,
    assert_every_number_has_a_source,
    assert_lines_can_be_redone,
    assert_nothing_passes_by_accident,
    example,
    lines_of,
    project_text,
    traced,
)

from memcalc.model.registry import TYPES, item_type
from memcalc.project.files import Files
from memcalc.project.loading import read
from memcalc.project.running import run_items
from memcalc.report import templating
from memcalc.report.formats import memorial
from memcalc.report.outline import DETAILS
from memcalc.trace import storage
from memcalc.wording import LANGUAGES

examples = pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)


@pytest.fixture(scope="module", autouse=True)
def each_figure_is_drawn_once():
    """A figure is the same at every detail. The same objects are meant: an equal one of another trace is drawn anew."""
    arrange, drawn = templating.arrange, {}

    def remembered(panels, say, palette):
        if (key := (*map(id, panels), say.language)) not in drawn:
            drawn[key] = panels, arrange(panels, say, palette)
        return drawn[key][1]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(templating, "arrange", remembered)
        yield


@cache
def page(path, language, detail):
    return memorial(example(path, language), "html", detail)


@examples
def test_a_reviewer_can_redo_every_line(path):
    trace = example(path)
    assert_lines_can_be_redone(trace)
    for line in (line for item in trace.items for entry in item.entries for line in lines_of(entry)):
        assert line.numbers is None or line.numbers[0] != "num" or line.tree[0] in ("taken_as", "number_in"), line


@examples
def test_every_number_has_a_source(path):
    assert_every_number_has_a_source(example(path))


@examples
def test_nothing_passes_by_accident(path):
    assert_nothing_passes_by_accident(example(path))


@pytest.mark.parametrize("path", [path for path in EXAMPLES if path.stem != "building"], ids=lambda path: path.stem)
def test_a_stored_trace_gives_the_same_memorial(path):
    trace = example(path)
    stored = storage.loads(storage.dumps(trace))
    assert stored == trace
    assert memorial(stored, "html") == page(path, trace.language, "standard")


@pytest.mark.parametrize(
    "path", [path for path in EXAMPLES if path.stem not in ("house", "building")], ids=lambda path: path.stem
)
@pytest.mark.parametrize("language", LANGUAGES)
def test_builds_at_every_detail(path, language):
    """The two buildings would take minutes in full. Their members are of types that other examples show."""
    sizes = [len(page(path, language, detail)) for detail in DETAILS]
    assert sizes[0] > sizes[1] > sizes[2]


def starter(kind):
    """The example of a type, after those of the types that it refers to."""
    keys = yaml.safe_load(textwrap.dedent(item_type(kind).example))
    needed = [
        {"id": name, "type": other, **yaml.safe_load(textwrap.dedent(item_type(other).example))}
        for name, other in item_type(kind).example_needs.items()
    ]
    return [*needed, {"id": "A", "type": kind, **keys}]


@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("standards", [FIRST_EDITIONS, CURRENT_EDITIONS], ids=["first", "current"])
def test_the_example_of_a_type_passes_in_each_language(kind, standards):
    project = read(project_text(*starter(kind), standards=standards).encode(), "test.yaml", Files(None))
    outcomes = run_items(project)
    for language in LANGUAGES:
        trace = traced(project, outcomes, language)
        assert trace.ok and trace.language == language
        assert b"<h1" in memorial(trace, "html", "full")
