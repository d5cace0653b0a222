"""External coefficients of duo-pitch and mono-pitch roofs on a rectangular building."""

from collections.abc import Mapping, Sequence

from ...formula import Term
from ...formula.units import deg
from ...trace import Sheet
from .tables import peak, zone_coefficient
from .walls import Coefficients, Proportions, external, far_end

Rows = Mapping[float, Sequence[float | None]]
"""By the pitch in degrees: the zones, then the local strips. None is a blank cell."""

_DUO_ZONES = (("EF", 90), ("GH", 90), ("EG", 0), ("FH", 0))
_DUO_STRIPS = ("gable", "corner", "eaves", "ridge")
_DUO_PITCH: tuple[Rows, ...] = (
    {
        0: (-0.8, -0.4, -0.8, -0.4, -2.0, -2.0, -2.0, None),
        5: (-0.9, -0.4, -0.8, -0.4, -1.4, -1.2, -1.2, -1.0),
        10: (-1.2, -0.4, -0.8, -0.6, -1.4, -1.4, None, -1.2),
        15: (-1.0, -0.4, -0.8, -0.6, -1.4, -1.2, None, -1.2),
        20: (-0.4, -0.4, -0.7, -0.6, -1.0, None, None, -1.2),
        30: (0.0, -0.4, -0.7, -0.6, -0.8, None, None, -1.1),
        45: (0.3, -0.5, -0.7, -0.6, None, None, None, -1.1),
        60: (0.7, -0.6, -0.7, -0.6, None, None, None, -1.1),
    },
    {
        0: (-0.8, -0.6, -1.0, -0.6, -2.0, -2.0, -2.0, None),
        5: (-0.9, -0.6, -0.9, -0.6, -2.0, -2.0, -1.5, -1.0),
        10: (-1.1, -0.6, -0.8, -0.6, -2.0, -2.0, -1.5, -1.2),
        15: (-1.0, -0.6, -0.8, -0.6, -1.8, -1.5, -1.5, -1.2),
        20: (-0.7, -0.5, -0.8, -0.6, -1.5, -1.5, -1.5, -1.0),
        30: (-0.2, -0.5, -0.8, -0.8, -1.0, None, None, -1.0),
        45: (0.2, -0.5, -0.8, -0.8, None, None, None, None),
        60: (0.6, -0.5, -0.8, -0.8, None, None, None, None),
    },
    {
        0: (-0.8, -0.6, -0.9, -0.7, -2.0, -2.0, -2.0, None),
        5: (-0.8, -0.6, -0.8, -0.8, -2.0, -2.0, -1.5, -1.0),
        10: (-0.8, -0.6, -0.8, -0.8, -2.0, -2.0, -1.5, -1.2),
        15: (-0.8, -0.6, -0.8, -0.8, -1.8, -1.8, -1.5, -1.2),
        20: (-0.8, -0.6, -0.8, -0.8, -1.5, -1.5, -1.5, -1.2),
        30: (-1.0, -0.5, -0.8, -0.7, -1.5, None, None, None),
        40: (-0.2, -0.5, -0.8, -0.7, -1.0, None, None, None),
        50: (0.2, -0.5, -0.8, -0.7, None, None, None, None),
        60: (0.5, -0.5, -0.8, -0.7, None, None, None, None),
    },
)
"""One table for each band of h/b."""

_MONO_ZONES = (
    ("H", 90), ("L", 90), ("H", 45), ("L", 45), ("HL1", 0), ("HL2", 0), ("H", 315), ("L", 315), ("H", 270), ("L", 270),
)  # fmt: skip
_MONO_STRIPS = ("H1", "H2", "L1", "L2", "gable")
_MONO_PITCH: Rows = {
    5: (-1.0, -0.5, -1.0, -0.9, -1.0, -0.5, -0.9, -1.0, -0.5, -1.0, -2.0, -1.5, -2.0, -1.5, -2.0),
    10: (-1.0, -0.5, -1.0, -0.8, -1.0, -0.5, -0.8, -1.0, -0.4, -1.0, -2.0, -1.5, -2.0, -1.5, -2.0),
    15: (-0.9, -0.5, -1.0, -0.7, -1.0, -0.5, -0.6, -1.0, -0.3, -1.0, -1.8, -0.9, -1.8, -1.4, -2.0),
    20: (-0.8, -0.5, -1.0, -0.6, -0.9, -0.5, -0.5, -1.0, -0.2, -1.0, -1.8, -0.8, -1.8, -1.4, -2.0),
    25: (-0.7, -0.5, -1.0, -0.6, -0.8, -0.5, -0.3, -0.9, -0.1, -0.9, -1.8, -0.7, -0.9, -0.9, -2.0),
    30: (-0.5, -0.5, -1.0, -0.6, -0.8, -0.5, -0.1, -0.6, 0.0, -0.6, -1.8, -0.5, -0.5, -0.5, -2.0),
}


@external
def duo_pitch(clause: Sheet, shape: Proportions, pitch: Term) -> Coefficients:
    """A symmetric or flat roof. At 90°, EF is the windward slope; at 0°, EG, FH and IJ follow one another."""
    if pitch > 60 * deg:
        clause.require("pitch_in_table", pitch <= 60 * deg)
    zones, peaks = _read(_DUO_PITCH[shape.band], pitch, _DUO_ZONES, _DUO_STRIPS)
    zones["IJ", 0] = far_end(shape, zones["FH", 0])
    return Coefficients.read(clause, zones, peaks)


@external
def mono_pitch(clause: Sheet, shape: Proportions, pitch: Term) -> Coefficients:
    """H is the high half and L the low one. Wind at 90° strikes the high wall; at 0°, HL1, HL2 and IJ follow."""
    clause.unconfirmed()
    if pitch > 30 * deg:
        clause.require("pitch_in_table", pitch <= 30 * deg)
    if shape.height_ratio >= 2:
        clause.require("height_in_table", shape.height_ratio < 2)
    if pitch < 5 * deg:
        clause.warn("low_pitch")
    zones, peaks = _read(_MONO_PITCH, pitch, _MONO_ZONES, _MONO_STRIPS)
    zones["IJ", 0] = far_end(shape, zones["HL1", 0])
    return Coefficients.read(clause, zones, peaks)


def _read(
    rows: Rows, pitch: Term, zones: Sequence[tuple[str, int]], strips: Sequence[str]
) -> tuple[dict[tuple[str, int], float], dict[str, float | None]]:
    angle = pitch.to(deg)
    return (
        {
            zone: zone_coefficient(angle, {at: row[i] or 0.0 for at, row in rows.items()})
            for i, zone in enumerate(zones)
        },
        {strip: peak(angle, {at: row[i] for at, row in rows.items()}) for i, strip in enumerate(strips, len(zones))},
    )
