"""The units of a line: the one its result is shown in, and the coherent set its numbers are put into."""

from collections.abc import Sequence

from .dimension import FORCE, LENGTH, STRESS
from .tree import Const, Rescaled, Term, Var, Where
from .units import KN_CM, KN_M, N_MM, NAMES, ONE, SI, MPa, System, Unit, deg, is_static, kNm, m
from .written import Written

USUAL_SYSTEMS = (KN_CM, KN_M)
"""The units that a line may be substituted in: kN with cm, or kN with m."""
_LARGEST_AREA_LOAD_UNIT = 1e4
"""In Pa: tf/m². Larger units, such as kgf/cm² and MPa, are those of stresses."""
_LARGEST_MOMENT_COEFFICIENT = 0.2
_LEAVES = (Const, Var)
_WITH_UNIT = (Const, Var, Rescaled)
_KEEP_UNIT = ("add", "minus", "neg", "abs", "min", "max", "paren", "where")


def own_unit(t: Term) -> Unit | None:
    """The unit that a formula takes from its operands, when it only adds, scales or picks them."""
    if t.op in ("mul", "div"):
        return _carried_unit(t)
    if isinstance(t, _LEAVES) or (isinstance(t, Rescaled) and t.op == "taken_as"):
        return t.unit if t.unit is not ONE else None
    if t.op in ("asin", "acos", "atan"):
        return deg
    if isinstance(t, Written) and t.node[0] in ("diff", "integral") and not t.dim:
        return None
    if t.op in _KEEP_UNIT:
        args = (t.chosen, *t.args) if isinstance(t, Where) else t.args
        return next(filter(None, map(own_unit, args)), None)
    return None


def _carried_unit(t: Term) -> Unit | None:
    """Of a product or a quotient: that of its only quantity, or else of its only angle, unless that is the divisor."""
    carriers = [i for i, arg in enumerate(t.args) if arg.dim]
    units = [own_unit(arg) for arg in t.args] if len(carriers) < 2 else []
    carriers = carriers or [i for i, unit in enumerate(units) if unit and unit.is_angle]
    return units[carriers[0]] if len(carriers) == 1 and (t.op == "mul" or carriers == [0]) else None


def natural_unit(t: Term, systems: Sequence[System] = USUAL_SYSTEMS) -> Unit:
    """The unit to show a result in when its author named none."""
    if found := own_unit(t):
        return found
    if not t.dim:
        return ONE
    system = system_for(t, None, systems)
    if t.dim == STRESS and system.length is not m:
        return MPa
    if t.dim == kNm.dim:
        return kNm
    found = (KN_M if system is SI else system).of(t.dim)
    return found * m / m if t.dim == FORCE and _is_slab_moment(t) else found


def _is_slab_moment(t: Term) -> bool:
    """A fraction of a load per area times a span squared. `p·a²`, `p·a²/4` and `p·π·r²` are forces on an area."""
    factors = _factors(t, 1)
    quantities = [(factor, power) for factor, power in factors if factor.dim]
    if len(quantities) == 1 and quantities[0][0].op in ("add", "min", "max"):
        return quantities[0][1] == 1 and any(map(_is_slab_moment, quantities[0][0].args))
    loads = [own_unit(factor) for factor, power in quantities if factor.dim == STRESS and power == 1]
    spans = {factor for factor, power in quantities if factor.dim == LENGTH and power > 0}
    if (
        len(loads) != 1
        or len(spans) != 1
        or any(factor.dim != STRESS and factor not in spans for factor, _ in quantities)
    ):
        return False
    if not loads[0] or loads[0].scale > _LARGEST_AREA_LOAD_UNIT or any(factor.op == "pi" for factor, _ in factors):
        return False
    numbers = [(abs(factor.value), power) for factor, power in factors if not factor.dim]
    return any(
        number >= 2 and number != 4 if power < 0 else number < _LARGEST_MOMENT_COEFFICIENT for number, power in numbers
    )


def _factors(t: Term, power: int) -> list[tuple[Term, int]]:
    """A term as a product, each factor with its power. Signs are left out."""
    if t.op in ("mul", "paren", "neg", "minus", "abs"):
        return [factor for arg in t.args for factor in _factors(arg, power)]
    if t.op == "div":
        return _factors(t.args[0], power) + _factors(t.args[1], -power)
    return [(t.args[0], 2 * power)] if t.op == "pow" and t.args[1].value == 2 else [(t, power)]


def system_for(t: Term, result: Unit | None, systems: Sequence[System] = USUAL_SYSTEMS) -> System:
    """The set in which the fewest numbers of a line need converting. N and mm serve only where none does."""
    quantities = _quantities(t) + ([(t.value, result)] if result and result.dim else [])
    if not is_static(t.dim) or not all(is_static(unit.dim) for _, unit in quantities):
        return SI
    costs = [_cost(system, quantities) for system in systems]
    best = systems[costs.index(min(costs))]
    units = {unit for _, unit in quantities}
    if result and len(units) == 1 and not any(isinstance(node, Rescaled) for node in t.walk()):
        return System(best.force, best.length, *units)
    return N_MM if min(costs) and not _cost(N_MM, quantities) else best


def converted_to(t: Term, system: System) -> str:
    """Such as `kN, cm`: the units that the numbers of a line are in. Empty if no operand had to be converted."""
    units = {unit for _, unit in _quantities(t)}
    if all(system.of(unit) is unit for unit in units):
        return ""
    names = (name for unit in units for name, _ in system.of(unit.dim).factors)
    return ", ".join(sorted(set(names), key=lambda name: (NAMES[name][1] == LENGTH, name)))


def _quantities(t: Term) -> list[tuple[float, Unit]]:
    found, waiting = [], [t]
    for node in waiting:
        if not isinstance(node, _WITH_UNIT):
            waiting += node.args
        elif node.dim:
            found.append((node.value, node.unit))
    return found


def _cost(system: System, quantities: list[tuple[float, Unit]]) -> int:
    cost = 0
    for value, unit in quantities:
        if (coherent := system.of(unit)) is not unit:
            cost += 1 if not value or 5e-3 <= abs(value) / coherent.scale < 1e6 else 3
    return cost
