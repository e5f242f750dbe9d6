"""The tables on a part's drawing: of its teeth, of its cam's timing, and of its holes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from gearcad.assembly.analysis import Analysis
from gearcad.assembly.parts import Component
from gearcad.export.drafting.sheets import Schedule, Sheets
from gearcad.geometry.inch import INCH
from gearcad.validation.figures import Units, label_of, number, unit_of

Values = Mapping[str, Any]

# Keys that begin so are dimensioned, stand in the title block, or follow from the others.
NOT_OF_TEETH = "bore", "keyway", "hub", "material", "transverse", "base_helix", "virtual"
MESH_KEYS = (
    "center_distance",
    "shaft_angle",
    "backlash",
    "min_backlash",
    "max_backlash",
    "axial_pitch",
    "lead",
)
RACK_KEYS = "teeth", "module", "pressure_angle", "pitch", "tooth_thickness", "addendum", "hand"
CAM_KEYS = (
    "rotation",
    "follower_type",
    "follower_radius",
    "base_radius",
    "floor_radius",
    "lift",
    "offset",
    "min_convex_radius",
    "min_concave_radius",
)
# Degrees between the rows of a cam's table.
CAM_STEP = 10


@dataclass(frozen=True)
class PartData:
    """What the report says of one part."""

    part: Component
    analysis: Analysis
    sheets: Sheets

    @property
    def gears(self) -> dict[str, Values]:
        """The figures of each gear that the part has."""
        values = self.analysis.values
        if "gears" not in values and "tip_diameter" in values:
            return {self.part.name: values}
        names = dict.fromkeys(wall.name for wall in self.part.body.walls)
        known = (
            {"rack": {key: values[key] for key in RACK_KEYS if key in values}}
            if "pitch" in values
            else {}
        )
        known |= values.get("gears", {})
        return {name: known[name] for name in names if name in known}

    @property
    def _cam(self) -> Values | None:
        values = self.analysis.values
        own: Values | None = values.get("cams", {"cam": values}).get(self.part.name)
        return own if own and "segments" in own else None

    @property
    def material(self) -> str:
        owners = (*self.gears.values(), self._cam or {})
        usual = self.analysis.values.get("casing_material", "not given")
        return str(next((each["material"] for each in owners if "material" in each), usual))

    def _text(self, key: str, value: Any, owner: Values) -> str:
        units = Units(digits=5).within(owner)
        unit = (unit_of(key) or "").format(units.travel)
        if unit == "µm" and self.sheets.is_inch:
            return self.sheets.length(value / 1000)
        if unit != "mm" or key.endswith("module") or isinstance(value, str):
            return units.text(key, value)
        return " / ".join(map(self.sheets.length, value if isinstance(value, list) else [value]))

    def _rows(self, figures: Values) -> Iterator[tuple[str, str]]:
        for key, value in figures.items():
            if key.startswith(NOT_OF_TEETH) or f"{key}_limits" in figures:
                continue
            yield label_of(key), self._text(key, value, figures)
            if key == "module" and self.sheets.is_inch:
                yield "diametral pitch", number(INCH / value, 5)

    def _mesh_rows(self, gear: str) -> Iterator[tuple[str, str]]:
        values = self.analysis.values
        gears = values.get("gears", {})
        for names, mesh in values.get("meshes", {"/".join(gears): values}).items():
            mates = [name for name in names.split("/") if name != gear]
            if len(mates) != 1 or gear not in names.split("/"):
                continue
            teeth = gears[mates[0]].get("teeth")
            yield "mate", mates[0] + (f", {teeth} teeth" if teeth else "")
            for key in (key for key in MESH_KEYS if key in mesh):
                tolerance = mesh.get(f"{key}_tolerance")
                spread = f" ±{self.sheets.length(tolerance)}" if tolerance else ""
                yield f"mesh: {label_of(key)}", self._text(key, mesh[key], mesh) + spread

    def _cam_schedules(self, cam: Values) -> Iterator[Schedule]:
        def lift(value: float) -> str:
            return self._text("lift", value, cam)

        yield Schedule(
            "Cam",
            [(label_of(key), self._text(key, cam[key], cam)) for key in CAM_KEYS if key in cam],
        )
        segments = [
            (
                each.get("name", "lift table"),
                *(f"{number(each[key], 5)}°" for key in ("start_angle", "end_angle")),
                lift(each["start_lift"]),
                lift(each["end_lift"]),
            )
            for each in cam["segments"]
        ]
        yield Schedule(
            "Timing", [("motion", "from", "to", "lift from", "lift to"), *segments], [0.2] * 5
        )
        lifts = cam["follower_motion"]["displacement"]
        rows = [
            [text for angle in range(first, 360, 120) for text in (f"{angle}°", lift(lifts[angle]))]
            for first in range(0, 120, CAM_STEP)
        ]
        yield Schedule("Lift at each angle of the cam", rows, [0.13, 1 / 3 - 0.13] * 3)

    def schedules(self) -> Iterator[Schedule]:
        """One for each gear, or those of a cam."""
        for name, figures in self.gears.items():
            yield Schedule(f"Teeth: {name}", [*self._rows(figures), *self._mesh_rows(name)])
        yield from self._cam_schedules(self._cam) if self._cam else ()

    def bore_schedule(self) -> Schedule:
        """The limits of a bore that has a fit."""
        fitted = [each for each in self.gears.values() if "bore_limits" in each]
        rows = [
            (f"{each['bore_fit']} to ISO 286", self._text("bore", each["bore_limits"], each))
            for each in fitted
        ]
        return Schedule("Bore", rows[:1])

    def notes(self) -> Iterator[str]:
        """What a shop has to know besides."""
        gears = self.gears.values()
        if any("thickness_allowances" in each for each in gears):
            yield "Make the teeth to the limits. The models have them half way between."
        elif gears:
            yield "The teeth's thickness is given as made, with the backlash taken off."
        if any("accuracy_class" in each for each in gears):
            yield "Flank tolerances are to ISO 1328-1:2013."
        for fitting in dict.fromkeys(self.part.fittings):
            count = self.part.fittings.count(fitting)
            yield f"It takes {count} of {fitting.item} ({fitting.description})."
        yield "X and Y run from the centre lines, and Z from the underside."
        yield f"Take every contour that has no dimension from {self.part.name}.step."
