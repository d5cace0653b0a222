"""A bar's forces as arrays by combination and place."""

import numpy as np

from memcalc.actions.combinations import Combination
from memcalc.actions.effects import Forces
from memcalc.actions.force_table import ForceTable

ULTIMATE, RARE = Combination("ELU1", "normal", {}), Combination("CR1", "rare", {})


def forces(combination, x, moments, **movements):
    none = np.zeros(len(x))
    return Forces(combination, np.array(x, float), none, none, none, none, np.array(moments, float), none, **movements)


def test_a_row_with_fewer_places_repeats_its_last_value():
    short, long = forces(ULTIMATE, [0, 4], [1, 2]), forces(RARE, [0, 2, 4], [3, 5, 4], dy=np.ones(3))
    table = ForceTable.of([short, long])
    assert table.values("Mx").tolist() == [[1, 2, 2], [3, 5, 4]]
    assert np.isnan(table.values("dy")).tolist() == [[True] * 3, [False] * 3]
    assert table.places is None
    assert table.of_kinds(["normal"]).places.tolist() == [0, 4]
    assert list(table.picked([1, 0])) == [long, short]


def test_rows_made_from_arrays_keep_their_identity_and_their_unknown_movements():
    own = ForceTable.of([forces(ULTIMATE, [0, 4], [1, 2]), forces(RARE, [0, 4], [3, 4], dy=np.array([0, 0.01]))])
    table = ForceTable.joined([own, own.with_values("Mx", -own.values("Mx"))], [ULTIMATE, RARE] * 2)
    assert [each.Mx.tolist() for each in table] == [[1, 2], [3, 4], [-1, -2], [-3, -4]]
    assert table[2].dy is None
    assert table[3].dy.tolist() == [0, 0.01]
    assert table.of_kinds(["rare"])[1] is table[3] is table[2:][-1]
