"""Groups of bolts and of fillets under eccentric forces, by the elastic method.

y lies along the lines of bolts or the main fillet. Forces are magnitudes, or None where there is none.
"""

import math
from dataclasses import dataclass

from ...formula import Term, minimum, sqrt, total
from ...formula.units import cm, cm2, cm3, cm4, kN, kNm
from ...trace import Sheet, Value
from .. import NBR8800
from .materials import Steel

SHAPES = ("parallel", "C", "box")
"""Of a group of fillets: two along y; one along y with two across; two each way."""


def _resultant(clause: Sheet, name: str, parts: dict[str, list[Term | None]]) -> Value:
    """Sums the parts along each axis, and then the axes as vectors."""
    sums = {axis: total(found) for axis, terms in parts.items() if (found := [part for part in terms if part])}
    unit = kN / cm if name == "q" else kN
    axes = [clause.let(f"{name}_{axis}", formula, unit) for axis, formula in sums.items()]
    formula = sqrt(total(axis**2 for axis in axes)) if axes[1:] else axes[0]
    return clause.let(f"{name}_Sd" if name == "q" else "F_v_Sd", formula, unit)


@NBR8800.clause("6.3")
def worst_bolt(
    clause: Sheet, rows: int, lines: int, pitch: Term | None, gauge: Term | None, count: Term,
    Vy: Term | None, Vx: Term | None, M: Term | None,
) -> Value:  # fmt: skip
    """The shear in the corner bolt of a rectangular group. `M` turns it in its plane, and needs two bolts or more."""
    clause.assume("elastic_bolts")
    along, across = [Vy and Vy / count], [Vx and Vx / count]
    if M:
        x = gauge and clause.let("x_max", (lines - 1) * gauge / 2, cm)
        y = pitch and clause.let("y_max", (rows - 1) * pitch / 2, cm)
        squares = [(number**2 - 1) * gap**2 for number, gap in ((lines, gauge), (rows, pitch)) if gap]
        polar = clause.let("I_p", count * total(squares) / 12, cm2, "sum_of_squares")
        along.append(x and M * x / polar)
        across.append(y and M * y / polar)
    return _resultant(clause, "F", {"x": across, "y": along})


@NBR8800.clause("6.3", unconfirmed=True)
def pulled_bolt(
    clause: Sheet, rows: int, lines: Term, pitch: Term | None, edge: Term, width: Term, Ab: Term, M: Term
) -> Value:
    """The tension in a bolt of the outer row, when `M` turns a rigid plate out of its plane.

    The plate bears over its `width`, from an end that lies `edge` beyond the first row, up to the neutral axis.
    """
    depths = [edge.value + row * (pitch.value if pitch else 0) for row in range(rows)]
    area = lines.value * Ab.value

    def axis(pulled: list[float]) -> float:
        """Where the first moments of the contact and of those rows balance."""
        steel = area * len(pulled)
        return (math.sqrt(steel**2 + 2 * width.value * area * sum(pulled)) - steel) / width.value

    # Counting a row that is pressed, or leaving out one that is pulled, can only bring the axis nearer the end.
    y = max(axis(depths[first:]) for first in range(rows))
    found = clause.solver("neutral_axis", width, lines, Ab, edge, *filter(None, [pitch]))
    yc = found("y_c", y, cm)
    squares = found("S_y", sum((depth - y) ** 2 for depth in depths if depth > y), cm2)
    inertia = clause.let("I_c", width * yc**3 / 3 + lines * Ab * squares, cm4)
    farthest = clause.let("d_max", edge + (rows - 1) * pitch if pitch else edge, cm)
    return clause.let("F_t_M", M * (farthest - yc) * Ab / inertia, kN)


@NBR8800.clause("6.5")
def bracket_plate(
    clause: Sheet, steel: Steel, h: Term, t: Term, rows: int, hole: Term, pitch: Term
) -> tuple[Value, Value]:
    """The design shear and moment of a plate of depth `h` along a line of holes, each of the width `hole`."""
    gross, net = 0.6 * steel.fy * h * t / steel.gamma_a1, 0.6 * steel.fu * (h - rows * hole) * t / steel.gamma_a2
    Wn = clause.let("W_n", t * (h**3 - rows * (rows**2 - 1) * hole * pitch**2 - rows * hole**3) / (6 * h), cm3)
    moment = minimum(steel.fy * t * h**2 / (6 * steel.gamma_a1), steel.fu * Wn / steel.gamma_a2)
    return clause.let("V_p_Rd", minimum(gross, net), kN), clause.let("M_p_Rd", moment, kNm)


@dataclass(frozen=True)
class Lines:
    """Fillets as lines. `xg` runs from the first one to the centroid, and `upright` is the length along y."""

    length: Term
    upright: Term
    h: Term
    Ix: Term
    Iy: Term | None = None
    xg: Term | None = None
    reach: Term | None = None
    """The greatest distance along x from the centroid to a fillet."""


@NBR8800.clause("6.2.5")
def lines_of(clause: Sheet, shape: str | None, h: Term, b: Term | None) -> Lines:
    """A group of one of the `SHAPES`, `h` along y and `b` along x. With no shape, one fillet."""
    if shape is None or b is None:
        return Lines(h, h, h, clause.let("I_x", h**3 / 12, cm3))
    if shape == "C":
        length = clause.let("L_w", h + 2 * b, cm)
        xg = clause.let("x_g", b**2 / length, cm)
        Ix, Iy = clause.let("I_x", h**3 / 12 + b * h**2 / 2, cm3), clause.let("I_y", 2 * b**3 / 3 - length * xg**2, cm3)
        return Lines(length, h, h, Ix, Iy, xg, b - xg)
    sizes = {
        "box": (2 * (h + b), h**3 / 6 + b * h**2 / 2, b**3 / 6 + h * b**2 / 2),
        "parallel": (2 * h, h**3 / 6, h * b**2 / 2),
    }
    names = (("L_w", cm), ("I_x", cm3), ("I_y", cm3))
    length, Ix, Iy = (clause.let(name, size, unit) for (name, unit), size in zip(names, sizes[shape], strict=True))
    return Lines(length, 2 * h, h, Ix, Iy, b / 2, b / 2)


@NBR8800.clause("6.2.5")
def worst_flow(
    clause: Sheet, lines: Lines, Vy: Term | None, Vx: Term | None, M: Term | None, N: Term | None, Mx: Term | None
) -> Value:
    """The force per length at the worst corner. `M` acts in the plane of the group; `N` and `Mx` pull out of it."""
    clause.assume("elastic_fillets")
    if Mx and Vy and lines.upright < lines.length:
        clause.assume("shear_to_uprights")
    along, across = [Vy and Vy / (lines.upright if Mx else lines.length)], [Vx and Vx / lines.length]
    if M:
        polar = clause.let("I_p", lines.Ix + lines.Iy, cm3) if lines.Iy else lines.Ix
        along.append(lines.reach and M * lines.reach / polar)
        across.append(M * lines.h / (2 * polar))
    return _resultant(
        clause, "q", {"x": across, "y": along, "z": [N and N / lines.length, Mx and Mx * lines.h / (2 * lines.Ix)]}
    )
