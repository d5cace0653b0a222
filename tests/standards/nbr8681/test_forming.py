"""Every combination of a small set of actions, listed one by one."""

from clauses import blank

from memcalc.formula import term
from memcalc.standards.nbr8681 import forming


def action(name, normal, special, *psi, **keys):
    gamma = {"normal": term(normal), "special": term(special)}
    return forming.Action(name, gamma, psi=[term(factor) for factor in psi], **keys)


G = action("G", 1.4, 1.3, favourable=term(1))
Q = action("Q", 1.5, 1.3, 0.7, 0.6, 0.4)
T = action("T", 1.2, 1, 0.6, 0.5, 0.3)
W1, W2 = (action(name, 1.4, 1.2, 0.6, 0.3, 0, group="wind") for name in ("W1", "W2"))
S = action("S", 1.5, 1.3, 0.7, 0.6, 0.4, situation="special")


def listed(formed, kind):
    """Each as "leader: factor name …"."""
    return sorted(
        f"{one.leading}:" + "".join(f" {factor:.3g}{name}" for name, factor in one.factors.items())
        for one in formed
        if one.kind == kind
    )


def test_normal_combinations_take_one_wind_at_most_and_no_special_action():
    variable = ["Q 1.5Q", "Q 1.5Q 0.84W1", "Q 1.5Q 0.84W2", "W1 1.4W1", "W1 1.4W1 1.05Q", "W2 1.4W2", "W2 1.4W2 1.05Q"]
    expected = [": 1.4G", ": 1G", *(terms.replace(" ", f": {g}G ", 1) for terms in variable for g in (1.4, 1))]
    assert listed(forming.normal(blank(), [G, Q, W1, W2, S]), "normal") == sorted(expected)


def test_a_special_action_leads_and_those_of_no_group_accompany_together():
    found = listed(forming.transient(blank(), [Q, T, S], "special"), "special")
    assert found == ["S: 1.3S", "S: 1.3S 0.6T", "S: 1.3S 0.91Q", "S: 1.3S 0.91Q 0.6T"]


def test_service_combinations():
    formed = list(forming.service(blank(), [G, Q, T, S]))
    assert listed(formed, "rare") == [": 1G", "Q: 1G 1Q", "Q: 1G 1Q 0.5T", "T: 1G 1T", "T: 1G 1T 0.6Q"]
    assert listed(formed, "frequent") == [": 1G", "Q: 1G 0.6Q", "Q: 1G 0.6Q 0.3T", "T: 1G 0.5T", "T: 1G 0.5T 0.4Q"]
    lasting = [": 1G", ": 1G 0.3T", ": 1G 0.3T 0.4Q", ": 1G 0.4Q", ": 1G 0.4Q 0.3T"]
    assert listed(formed, "quasi_permanent") == lasting


def test_a_table_cites_its_clause():
    assert forming.cited(blank()).clause == "NBR 8681:2003 5.1.3"
    assert forming.cited(blank(), service=True).clause == "NBR 8681:2003 5.1.5"
