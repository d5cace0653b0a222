"""Boring logs, typed and from tables."""

import io

import pytest
from openpyxl import Workbook
from support import project_text, refusal, result, run_item, run_text

from memcalc.items.foundation.spt.table import read_log
from memcalc.items.shared.foundations.boring import SOILS, layer_of

LAYERS = [{"to": "3 m", "soil": "areia"}]
TABLE = "Profundidade (m);NSPT;Solo\n1,00;4;Aterro\n2,00;2/60;Argila siltosa, mole\n3,00;30/15;\n"


def from_file(data, **keys):
    item = {"id": "A", "type": "foundation.spt", "file": "log.csv", **keys}
    return run_text(project_text(item), {"log.csv": data if isinstance(data, bytes) else data.encode()})["A"]


def counts(item):
    return [result(item, f"N{metre}") for metre in range(1, round(result(item, "depth", "m")) + 1)]


@pytest.mark.parametrize(
    ("described", "soil", "is_poor"),
    [
        *((name, name, False) for name in SOILS.values()),
        ("Argila silto-arenosa, mole, marrom", "argila siltoarenosa", False),
        ("AREIA FINA POUCO ARGILOSA", "areia argilosa", False),
        ("silte areno argiloso com areia", "silte arenoargiloso", False),
        ("Aterro de argila arenosa", "argila arenosa", True),
        ("argila orgânica", "argila", True),
        ("turfa", "", True),
    ],
)
def test_soils_as_logs_name_them(described, soil, is_poor):
    layer = layer_of(0, 1, described)
    assert (layer.soil, layer.is_poor) == (soil, is_poor)


def test_a_fraction_is_blows_over_a_penetration_and_never_a_division():
    assert counts(run_item("foundation.spt", blows=["30/15", "2/60", "P"], layers=LAYERS)) == [30, 1, 0]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"blows": [1, -2]}, "no blow count"),
        ({"blows": [1, 2, 3, 4]}, "must reach"),
        ({"layers": [{"to": "3 m", "soil": "rocha"}]}, "names no soil"),
        ({"layers": LAYERS * 2}, "ends below"),
        ({"blows": None}, "give the counts"),
    ],
)
def test_refusals(keys, said):
    assert said in refusal(run_item, "foundation.spt", **({"blows": [1], "layers": LAYERS} | keys))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table(encoding):
    assert counts(from_file(f"Sondagem à percussão\n\n{TABLE}\n;;\n".encode(encoding))) == [4, 1, 30]


def test_a_spreadsheet_with_typed_layers():
    book = Workbook()
    for row in (["Depth", "N"], ["(m)", "-"], [1, 5], [2, 7]):
        book.active.append(row)
    book.save(data := io.BytesIO())
    assert counts(from_file(data.getvalue(), layers=LAYERS)) == [5, 7]


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (TABLE.replace("2,00", "4,00"), "line 3"),
        (TABLE.replace("2/60", ""), "no blow count"),
        (TABLE.replace("Solo", "N"), "repeats a column"),
        (TABLE.replace("Aterro", "Aterro;7"), "more cells"),
        ("a;b\n1;2\n", "no rows"),
    ],
)
def test_a_bad_table_names_its_fault(table, said):
    assert said in refusal(from_file, table)


def test_a_blank_column_of_soils_gives_way_to_the_layers():
    assert counts(from_file("Profundidade;NSPT;Solo\n1;4;\n2;5\n3;6;\n", layers=LAYERS)) == [4, 5, 6]


def test_loose_accents_and_padding_do_not_split_a_layer():
    table = "Profundidade;NSPT;Solo\n1;4;Argila orgânica\n2;5;Argila orga\u0302nica\n3;6\0;Argila orgânica\0\n"
    _, layers = read_log("log.csv", table.encode())
    assert layers == [(0, 3, "argila", "Argila orgânica", True)]
