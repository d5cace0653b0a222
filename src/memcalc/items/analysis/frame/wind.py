"""The key `wind`: every case of a `loads.wind` item, as loads on a frame's outer bars or on its floors."""

from collections.abc import Mapping
from typing import Annotated, get_args

from pydantic import Field

from ....actions.declared import check_action
from ....actions.wind import WIND, Face, Wind, wind_of
from ....formula.units import m
from ....model import Choice, ItemId, Part, Quantity, Rare, Refusal, Surroundings
from ....trace import Sheet, Value
from ....wording import phrase
from .names import bars_named
from .structure import Structure
from .tables import Listed
from .wind_floors import on_floors
from .wind_skin import Placing, on_skin

WORDING = "items.analysis.frame_wind"
"""The wording topic of the key, for the type's `shared_wording`."""
_GROUPS: dict[Face, str] = {"left": "left_wall", "roof": "roof", "right": "right_wall"}
"""The groups that take the wind unless `faces` names others. The generators make them."""
_FACES: tuple[Face, ...] = get_args(Face)


class WindFaces(Part):
    left: list[str] = []
    roof: list[str] = []
    right: list[str] = []
    front: list[str] = []
    back: list[str] = []


class FrameWind(Part):
    source: Annotated[str, ItemId((WIND,))] = Field(alias="from")
    width: Annotated[Value | None, Quantity(m, "b_inf", usual=(0.3, 60))] = None
    at: Annotated[Value | None, Quantity(m, "y_inf", "not negative")] = None
    faces: Annotated[WindFaces | None, Rare()] = None
    x_along: Annotated[str, Choice(["width", "length"]), Rare()] = "width"
    x0: Annotated[Value | None, Quantity(m, "x_0", "any"), Rare()] = None
    z0: Annotated[Value | None, Quantity(m, "z_0", "any"), Rare()] = None
    on_nodes: Annotated[bool, Rare()] = False

    def listed(
        self, sheet: Sheet, project: Surroundings, structure: Structure, besides: Mapping[str, object]
    ) -> tuple[list[Listed], list[str]]:
        """A row of loads for each case, and the cases left out because they repeat another.

        `besides` tells apart the cases that load the frame in some other way too.
        """
        wind = wind_of(project, self.source, "wind", "from")
        if wind is None or not wind.is_sound:
            sheet.fail("unsound_wind", phrase("wind_failed", source=self.source))
        if wind is None:
            return [], []
        is_across = self.x_along == "width"
        if wind.structure == "storeys":
            self._refuse_any("at", "faces", "x0", "on_nodes")
            width = self._width() if structure.plane else self.width
            rows = on_floors(sheet, wind, structure, width, is_across=is_across, ground=self.z0)
        else:
            self._refuse_any("z0", *([] if structure.plane else ["at"]))
            depth = wind.length if is_across else wind.width
            if self.at and self.at.value > depth:
                raise Refusal(phrase("beyond_building", size=depth * m), "wind", "at")
            placing = Placing(self._width(), self.at, self.x0, is_across, self.on_nodes)
            rows = on_skin(sheet, wind, structure, self._bars(sheet, wind, structure), placing)
        for row in rows:
            check_action(project, row.action, "wind", "from")
        kept = _distinct(sheet, rows, besides)
        return kept, list({row.action for row in rows} - {row.action for row in kept})

    def _width(self) -> Value:
        if not self.width:
            raise Refusal("errors:missing_key", "wind", "width")
        return self.width

    def _refuse_any(self, *keys: str) -> None:
        for key in keys:
            if getattr(self, key):
                raise Refusal("not_for_this_wind", "wind", key)

    def _bars(self, sheet: Sheet, wind: Wind, structure: Structure) -> Mapping[Face, list[int]]:
        """The bars of each face that the wind has."""
        present = {zone.face for case in wind.cases for zone in case.zones}
        ends: set[Face] = {"left", "right"} if self.x_along == "width" else {"front", "back"}
        possible = present & {"roof", *ends} if structure.plane else present
        typed = {face: getattr(self.faces, face) for face in _FACES if self._names(face)}
        usual = {face: [group] for face, group in _GROUPS.items() if group in structure.groups and face in possible}
        named = {face: names for face, names in (usual | typed).items() if names}
        if not named:
            raise Refusal("needs_faces", "wind")
        found = {}
        for face in possible & named.keys():
            bars = bars_named(named[face], structure.bar_index, structure.groups, ("wind", "faces", face))
            found[face] = [structure.bar_index[name] for name in bars]
        if impossible := [face for face in named if face not in possible]:
            raise Refusal(phrase("no_such_face", faces=sorted(possible)), "wind", "faces", impossible[0])
        self._refuse_exchanged(structure, found)
        if structure.plane and structure.column_lines and "roof" in found:
            for face in (face for face in _FACES if face in possible and face not in {*found, *typed}):
                sheet.warn(phrase("bare_wall", face=face))
        return {face: found[face] for face in _FACES if face in found}

    def _names(self, face: Face) -> bool:
        """Whether `faces` speaks of it, even if only to leave it without bars."""
        return self.faces is not None and face in self.faces.model_fields_set

    def _refuse_exchanged(self, structure: Structure, bars: Mapping[Face, list[int]]) -> None:
        """Of two opposite walls, the first stands at the lesser x or y."""
        pairs: list[tuple[Face, Face]] = [("left", "right"), ("front", "back")]
        for axis, pair in enumerate(pairs if self.x_along == "width" else pairs[::-1]):
            if all(face in bars for face in pair):
                first, second = (structure.points[structure.frame.ends[bars[face]], axis].mean() for face in pair)
                if first > second:
                    why = phrase("exchanged_walls", first=pair[0], second=pair[1], axis="xy"[axis])
                    raise Refusal(why, "wind", "faces", pair[0])


def _distinct(sheet: Sheet, rows: list[Listed], besides: Mapping[str, object]) -> list[Listed]:
    first: dict[str, str] = {}
    kept, repeated = [], []
    for row in rows:
        twin = first.setdefault(repr((row.loads, besides.get(row.action))), row.action)
        if twin == row.action:
            kept.append(row)
        else:
            repeated.append(f"{row.action} = {twin}")
    if repeated:
        sheet.note(phrase("repeated_winds", names=repeated))
    return kept
