"""What a reviewer should not meet: struck numbers, idle data, repeated steps and the names of keys."""

import re
from itertools import pairwise

import pytest
from support import ROOT, example, run_project

from memcalc.report.figures.arrange import arrange
from memcalc.report.figures.scene import Layer
from memcalc.report.figures.views import draw_view
from memcalc.report.html import write_html
from memcalc.report.outline import Outline
from memcalc.report.prose import check_title, citations
from memcalc.report.structure.chapter import chapter_section
from memcalc.report.structure.document import Document
from memcalc.report.structure.elements import Paragraph, Points
from memcalc.report.structure.group import group_section
from memcalc.trace.entries import Check, Choice, Heading, Note, Step, Table
from memcalc.trace.figure import Dimension, Figure, Label, Path, View
from memcalc.wording import Speaker


def chapter(name, item):
    outline = Outline(example(ROOT / f"projects/{name}.yaml"))
    return next(each for each in outline.chapters if each.item.id == item)


@pytest.mark.parametrize(("side", "blanks"), [("centre", 1), ("above", 0)])
def test_a_bar_breaks_off_behind_a_label_that_it_would_strike_through(side, blanks):
    bar = Path(rings=[[(0, 0), (1, 0)]], closed=False, style="outline")
    view = View(shapes=[bar, Label(at=(0.5, 0), text="154", side=side)], width=60, height=40, fit="proportion")
    draw_view(view, layer := Layer("en"))
    assert [mark.look.fill for mark in layer.marks].count("paper") == blanks


def test_a_footing_names_its_log_and_leaves_the_counts_to_it():
    footing = chapter("foundations", "S1")
    assert not any("penetração" in block.entry.about for block in footing.data)
    assert any("sondagem SP1" in text for text in footing.item.assumptions)


@pytest.mark.parametrize(("item", "about"), [("S2", "Peso específico do concreto"), ("S3", "em duas direções")])
def test_a_footing_states_a_shared_value_once(item, about):
    steps = [block.entry for block in chapter("foundations", item).body if isinstance(block.entry, Step)]
    assert sum(about in step.about for step in steps) == 1


@pytest.mark.parametrize(("item", "listed"), [("M1", True), ("M3", False)])
def test_only_a_wall_with_bars_lists_its_steel(item, listed):
    assert any(block.entry.key == "steel" for block in chapter("retaining-wall", item).data) == listed


def test_a_group_that_the_frame_names_is_worded():
    frame = {"id": "F", "type": "analysis.frame", "portal": {"span": "6 m", "height": "3 m"}, "grade": "A36"}
    frame |= {"profile": "W 310 x 38.7", "loads": [{"action": "G", "bar": "roof", "q": "2 kN/m"}]}
    member = {"id": "M", "type": "steel.member", "forces": {"from": "F", "bars": ["columns", "V1"]}}
    actions = [{"name": "G", "action": "permanent", "category": "general"}]
    entries = run_project(frame, member, actions=actions, language="pt-BR")["M"].entries
    assert [each.text for each in entries if isinstance(each, Choice) and each.key == "forces.bars"] == ["pilares, V1"]


TIMBER = {"type": "timber.member", "timber": "native D40", "duration": "long", "moisture_class": 2}
TIMBER |= {"b": "6 cm", "h": "12 cm", "length": "2 m", "Nt": "10 kN"}
SECTION = {"type": "concrete.section", "bw": "20 cm", "h": "50 cm", "d": "45 cm", "Mk": "50 kN*m"}


def outline_of(name, detail="standard"):
    return Outline(example(ROOT / f"projects/{name}.yaml"), detail)


def paragraphs(outline, item):
    found = next(each for each in outline.chapters if each.item.id == item)
    return {each.lead: each.content for each in chapter_section(found, outline).elements if isinstance(each, Paragraph)}


def test_the_basis_states_a_value_once_whatever_its_symbols():
    outline = outline_of("piles")
    [cover] = [block for block in outline.basis.body if "Cobrimento" in getattr(block.entry, "about", "")]
    assert cover.entry.name == "c_nom_min" and "⟦c_nom⟧" in cover.entry.about
    recalled = [one for each in outline.chapters for one in each.from_basis if one.step.name.startswith("c_nom")]
    assert {one.step.name for one in recalled} == {"c_nom", "c_nom_min"}
    assert {one.anchor for one in recalled} == {cover.anchor}


def test_the_basis_keeps_concretes_together_and_opens_each_material_with_its_strength():
    trace = run_project({"id": "A", **SECTION, "concrete": "C30"}, {"id": "B", **SECTION, "concrete": "C25"})
    entries = [block.entry for block in Outline(trace).basis.body]
    openings = [step.name for title, step in pairwise(entries) if isinstance(title, Heading) and title.level == 2]
    assert openings == ["f_ck", "f_ck", "f_yk"]


@pytest.mark.parametrize(("detail", "tables"), [("standard", 1), ("full", 2)])
def test_a_table_of_properties_is_printed_once_and_then_cited(detail, tables):
    trace = run_project({"id": "A", **TIMBER}, {"id": "B", **TIMBER}, standards=["NBR 7190-1:2022"], language="en")
    outline = Outline(trace, detail)
    blocks = [block for each in outline.chapters for block in each.body]
    printed = [block for block in blocks if "12 %" in getattr(block.entry, "caption", "").replace("\xa0", " ")]
    assert len(printed) == tables
    cited = [block.entry.text for block in blocks if isinstance(block.entry, Note) and "see Table" in block.entry.text]
    assert cited == [f"{printed[0].entry.caption}: see Table {printed[0].number}."] * (2 - tables)


@pytest.mark.parametrize(("item", "listed"), [("L3", False), ("L1", True)])
def test_one_row_of_reactions_is_left_to_the_steps_above_it(item, listed):
    assert any("Reações" in getattr(block.entry, "caption", "") for block in chapter("floor", item).body) == listed


def test_a_long_list_of_omissions_is_cited_only_by_an_item_that_has_the_same():
    outline = outline_of("floor")
    items = {each.item.id: each for each in outline.chapters}
    assert (items["V1"].omits_as, items["V3"].omits_as, items["L3"].omits_as) == ("", "V1", "")
    assert items["V3"].item.not_checked == items["V1"].item.not_checked
    assert paragraphs(outline, "V3")["Não verificado neste item:"][0].text == "o mesmo que no item V1."
    assert not any(each.omits_as for each in outline_of("floor", "full").chapters)


def test_the_rules_that_were_met_name_each_standard_once():
    [rules] = paragraphs(outline_of("foundations"), "S1")["Disposições atendidas."]
    assert rules.count("NBR 6118:2026") == rules.count("NBR 6122:2022") == 1


@pytest.mark.parametrize(
    ("where", "title"), [("", "Weld"), ("top", "Weld (top)"), ("ULS3 (sway)", "Weld – ULS3 (sway)")]
)
def test_the_place_of_a_check_nests_no_brackets(where, title):
    assert check_title(Check(name="weld", about="Weld", ok=True, where=where)) == title


def test_unconfirmed_clauses_come_in_the_order_of_their_standard():
    clauses = [f"NBR 8800:2024 {number}" for number in ("B", "5.10", "5.7.9", "5.7")]
    assert citations(clauses, Speaker("en", ("report",))) == "NBR 8800:2024, 5.7, 5.7.9, 5.10, Annex B"


@pytest.mark.parametrize(("name", "minor"), [("beams", False), ("sections", True)])
def test_the_contents_list_headings_only_if_the_summary_still_fits_the_page(name, minor):
    [contents] = Document(outline_of(name)).front["contents"]
    assert any(line.minor for line in contents.elements[1:]) == minor


@pytest.mark.parametrize(("members", "rows"), [(2, 3), (12, 12)])
def test_a_long_summary_leaves_out_what_checks_nothing(members, rows):
    items = [{"id": f"V{n}", **SECTION, "concrete": "C25"} for n in range(members)]
    trace = run_project({"id": "c", "type": "calc", "steps": ["a = 2 m"]}, *items)
    [summary] = Document(Outline(trace)).front["summary"]
    assert len(summary.elements[1].rows) == rows


def test_the_conclusion_explains_the_failing_cases_of_a_study():
    assert outline_of("t-beams").shows_rejected


def test_a_frame_words_its_timber():
    assert "D40, espécie nativa" in next(
        block.entry.text for block in chapter("timber-roof", "TS").data if getattr(block.entry, "key", "") == "timber"
    )


def test_the_spacings_of_a_timber_joint_are_dimensioned_outside_its_pieces():
    face = chapter("joints", "diagonal").lead[0].entry.panels[0]
    pieces = (shape for shape in face.shapes if isinstance(shape, Path) and shape.style == "timber")
    levels = [y for piece in pieces for _, y in piece.rings[0]]
    spacings = [shape for shape in face.shapes if isinstance(shape, Dimension) and "⟦a_" in shape.text]
    assert sorted(shape.start[1] for shape in spacings) == pytest.approx([max(levels)] * 2)


def test_a_takeoff_has_no_column_of_dashes():
    [table] = [block.entry for block in chapter("joints", "lista").body if isinstance(block.entry, Table)]
    assert table.units == ["", "", "", "", "kg", "kg"]


def test_a_group_states_only_the_options_that_its_members_list():
    outline = outline_of("steel-shed", "table")
    [common] = [
        each for each in group_section(outline.groups[0], outline).elements if getattr(each, "lead", "") == "Em comum."
    ]
    assert common.content == ["Aço: A36."]


def test_a_remark_for_some_members_of_a_group_takes_a_line_of_its_own():
    outline = outline_of("piles", "table")
    lists = [each for each in group_section(outline.groups[0], outline).elements if isinstance(each, Points)]
    assert lists[0].lead == "Hipóteses." and lists[0].points[-1].endswith("(somente B3)")


def test_the_summary_names_a_member_that_is_tabled_alone():
    [summary] = Document(outline_of("floor", "table")).front["summary"]
    assert summary.elements[1].rows[1].cells[0].content[0].text == "L2, em tabela, na seção 3"


@pytest.mark.parametrize(("detail", "said"), [("summary", True), ("standard", False)])
def test_a_summary_memorial_says_that_it_is_one(detail, said):
    assert ("versão resumida" in write_html(outline_of("exercise", detail))) == said


def test_the_forces_that_a_footing_takes_stand_two_to_a_line():
    forces = [block.entry.about for block in chapter("foundations", "S1").data if block.entry.about.endswith("(c1)")]
    assert forces == [
        f"{name} (c1)"
        for name in (
            "Força normal característica",
            "Momento característico",
            "Força normal de cálculo",
            "Momento de cálculo",
        )
    ]


def test_a_footings_views_are_low_enough_to_stay_on_one_page():
    scene = arrange(chapter("foundations", "S3").lead[0].entry.panels, Speaker("pt-BR", ("report",)))
    assert scene.height * scene.scale <= 125


def test_the_row_of_a_skew_slab_tells_its_faces_apart_and_gives_their_steel():
    row = {value.header: value for value in chapter("skew-deck", "centro").item.row}
    assert len(row) == 10
    assert row["⟦A_s_x_inf⟧"].value == pytest.approx(15.71, abs=0.01)  # Ø20 at 20 cm


def test_a_legend_keeps_the_capital_of_a_name():
    steps = [{"let": "nu = 0.2", "note": "Poisson's ratio"}, {"let": "a = 2 m", "note": "Side"}, "b = nu * a"]
    trace = run_project({"id": "c", "type": "calc", "steps": steps})
    legend = Outline(trace, "full").chapters[0].body[-1].legend
    assert [meaning for _, meaning in legend] == ["Poisson's ratio", "side"]


def test_the_utilisation_of_a_bar_is_written_along_it_if_it_fits():
    figures = (block.entry for block in chapter("timber-roof", "DM").body if isinstance(block.entry, Figure))
    labels = {shape.text: shape.angle for shape in next(figures).panels[0].shapes if isinstance(shape, Label)}
    assert labels["M1"] == pytest.approx(90)
    [slope] = [angle for text, angle in labels.items() if text.startswith("D1: ")]
    assert slope == pytest.approx(-20, abs=0.1)  # It mirrors the roof


def test_a_datum_with_a_long_label_takes_the_whole_line():
    assert re.search(
        r'<div id="step-[^"]*">Maior compressão[^<]* <span class="amount">', write_html(outline_of("timber-roof"))
    )


@pytest.mark.parametrize("item", ["L3", "L1_L2", "V1"])
def test_the_governing_check_stands_under_its_steps(item):
    found = chapter("floor", item)
    assert found.item.governing in [block.entry.title for block in found.body if isinstance(block.entry, Check)]


def test_a_beam_works_out_its_widest_crack():
    beam = chapter("floor", "V1")
    [table] = [each.entry for each in beam.body if getattr(each.entry, "caption", "") == "Fissuração em cada seção"]
    widest = max(table.rows, key=lambda row: row[4].value or 0)[0].text
    assert [
        block.entry.where for block in beam.body if getattr(block.entry, "about", "") == "Abertura de fissuras"
    ] == [widest]


@pytest.mark.parametrize(("members", "spills"), [(10, False), (20, True)])
def test_the_first_chapter_follows_a_summary_that_runs_onto_another_page(members, spills):
    trace = run_project(*({"id": f"V{n}", **SECTION, "concrete": "C25"} for n in range(members)))
    [summary] = Document(Outline(trace)).front["summary"]
    assert ("spills" in summary.role) == spills


def test_the_line_under_a_member_gives_its_title_alone():
    items = [{"id": name, "title": f"Axis {n}", **SECTION, "concrete": "C25"} for n, name in enumerate("AB")]
    outline = Outline(run_project(*items), "table")
    rows = group_section(outline.groups[0], outline).elements[-1].rows
    assert [row.cells[0].content[0].text for row in rows] == ["A", "Axis 0", "B", "Axis 1"]


def test_the_row_of_a_steel_member_gives_the_forces_of_its_governing_combination():
    sets = [{"name": "light", "Nt": "5 kN"}, {"name": "heavy", "Nc": "100 kN", "Mx": "40 kN*m"}]
    member = {"id": "P", "type": "steel.member", "profile": "W 310 x 38.7", "grade": "A36", "length": "3 m"}
    row = {value.name: value.value for value in run_project(member | {"combinations": sets})["P"].row}
    assert (row["Nc"], row["Nt"], row["Mx"]) == (pytest.approx(100), None, pytest.approx(40))


@pytest.mark.parametrize(("language", "name"), [("en", "silty clay"), ("pt-BR", "argila siltosa")])
def test_a_soil_is_named_in_the_language_of_the_memorial(language, name):
    layers = [{"to": "2 m", "soil": "Argila siltosa, mole"}]
    log = run_project({"id": "SP", "type": "foundation.spt", "blows": [3, 4], "layers": layers}, language=language)
    [table] = [entry for entry in log["SP"].entries if isinstance(entry, Table)]
    assert [cell.text for cell in table.rows[0][2:4]] == ["Argila siltosa, mole", name]


def test_the_forces_of_a_bottom_chord_are_written_below_it():
    figures = (block.entry for block in chapter("timber-roof", "TS").body if isinstance(block.entry, Figure))
    [forces] = [figure for figure in figures if "forças normais" in figure.caption]
    labels = [shape for shape in forces.panels[0].shapes if isinstance(shape, Label)]
    assert [label.side for label in labels if label.angle == 0] == ["below"] * 6


def test_a_summarised_pile_shows_the_working_load_that_a_cap_takes():
    log = {"id": "SP", "type": "foundation.spt", "blows": [20] * 8, "layers": [{"to": "8 m", "soil": "areia"}]}
    pile = {"id": "E", "type": "foundation.pile", "log": "SP", "pile": "cfa", "diameter": "40 cm", "length": "6 m"}
    pile |= {"concrete": "C30", "exposure": "II", "detail": "summary"}
    outline = Outline(run_project(log, pile, {"id": "c", "type": "calc", "steps": ["n = 900 kN / E.capacity"]}))
    [found] = [each for each in outline.chapters if each.item.id == "E"]
    assert [block.entry.name for block in found.body if isinstance(block.entry, Step)] == ["P"]
