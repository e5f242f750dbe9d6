"""A part's shape: walls that rise from outlines, level faces between them, and cuts."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from gearcad.geometry import tolerances
from gearcad.geometry.cuts import Cut, Plunge
from gearcad.geometry.outline import Boundary, Outline
from gearcad.geometry.overhang import Overhang
from gearcad.geometry.planar import region_of
from gearcad.geometry.walls import Wall


@dataclass(frozen=True)
class Cap:
    """A level face. Its first wall bounds it, and the others make holes in it."""

    z: float
    walls: list[Wall]

    @property
    def faces_up(self) -> bool:
        return (self.walls[0].top == self.z) != self.walls[0].is_hole


@dataclass(frozen=True)
class Body:
    """A wall comes before those inside it. No two cross, but for the rims of an overhang."""

    walls: tuple[Wall, ...]
    cuts: tuple[Cut, ...] = ()
    # For a body that is not flat, the plates that could be cut from sheet: each name with a
    # height. Plates at one height are named from the outside in.
    plates: Mapping[str, float] = field(default_factory=dict)

    @staticmethod
    def plate(outline: Outline, width: float, edge: str = "") -> "Body":
        """A flat body. `edge` names its outer wall."""
        outer, *holes = walls_of(outline, 0, width)
        return Body((replace(outer, name=edge), *holes))

    @staticmethod
    def stacked(
        walls: Iterable[Wall], plates: Mapping[str, float], cuts: Iterable[Cut] = ()
    ) -> "Body":
        """The walls come lowest first. One that carries another on becomes part of it."""
        merged: list[Wall] = []
        for wall in walls:
            for index, below in enumerate(merged):
                if (below.top, below.boundary) == (wall.bottom, wall.boundary):
                    merged[index] = replace(below, top=wall.top)
                    break
            else:
                merged.append(wall)
        return Body(tuple(merged), tuple(cuts), plates)

    @property
    def plunges(self) -> list[Plunge]:
        return [cut for cut in self.cuts if isinstance(cut, Plunge)]

    def with_walls(self, *walls: Wall) -> "Body":
        """With these after its own."""
        return replace(self, walls=(*self.walls, *walls))

    def raised(self, by: float) -> "Body":
        """Moved along Z."""
        return Body(
            tuple(wall.raised(by) for wall in self.walls),
            tuple(cut.raised(by) for cut in self.cuts),
            {name: z + by for name, z in self.plates.items()},
        )

    def between(self, low: float, high: float) -> "Body":
        """As much of it as lies between two heights, without its cuts."""
        within = (wall for wall in self.walls if wall.bottom < high and low < wall.top)
        # A bore that begins lower down came before the wall that is round it here.
        outside_first = sorted(within, key=lambda wall: wall.is_hole)
        return Body(tuple(wall.between(low, high) for wall in outside_first))

    def named(self, name: str) -> list[Wall]:
        """The walls that have this name, the lowest first."""
        return [wall for wall in self.walls if wall.name == name]

    @property
    def floor(self) -> float:
        return min(wall.bottom for wall in self.walls)

    @property
    def height(self) -> float:
        return max(wall.top for wall in self.walls)

    @property
    def is_even(self) -> bool:
        """Whether every wall runs from the bottom to the top."""
        return len({(wall.bottom, wall.top) for wall in self.walls}) == 1

    @property
    def is_flat(self) -> bool:
        """Whether one outline describes it, but for chamfers."""
        return self.is_even and not self.cuts and not any(wall.leans for wall in self.walls)

    def _faces(self, boundaries: Mapping[Wall, Boundary]) -> list[list[Wall]]:
        return [list(boundaries)] if self.is_even else _nested(boundaries)

    def overhangs(self) -> list[Overhang]:
        """One for each wide hub."""
        return [
            Overhang(wall, hub)
            for hub in self.walls
            if hub.overhangs
            for wall in self.walls
            if not wall.is_hole and (wall.top == hub.bottom or wall.bottom == hub.top)
        ]

    def caps(self) -> Iterator[Cap]:
        """Every level face but those of the overhangs, from the lowest up."""
        taken = {(wall, each.z) for each in self.overhangs() for wall in (each.teeth, each.hub)}
        for z in sorted({z for wall in self.walls for z in (wall.bottom, wall.top)}):
            ending = (wall for wall in self.walls if z in (wall.bottom, wall.top))
            rims = {wall: wall.rim(z) for wall in ending if (wall, z) not in taken}
            yield from (Cap(z, face) for face in self._faces(rims))

    def islands(self, z: float) -> list[list[Wall]]:
        """The walls at this height, each outer one with its holes, from the outside in."""
        return self._faces(
            {wall: wall.boundary for wall in self.walls if wall.bottom <= z < wall.top}
        )


def walls_of(outline: Outline, bottom: float, top: float) -> list[Wall]:
    """An outline's upright walls, the outer one first."""
    holes = (Wall(hole, True, bottom, top) for hole in outline.holes)
    return [Wall(outline.outer, False, bottom, top), *holes]


def outline_of(island: list[Wall]) -> Outline:
    """An outer wall and its holes, as one outline."""
    return Outline(island[0].boundary, tuple(wall.boundary for wall in island[1:]))


def _nested(boundaries: Mapping[Wall, Boundary]) -> list[list[Wall]]:
    """Groups walls into faces: each that lies inside an even number of others starts one."""
    import shapely

    regions = {
        wall: region_of(Outline(boundary), tolerances.DXF) for wall, boundary in boundaries.items()
    }
    faces: dict[Wall, list[Wall]] = {}
    larger: list[Wall] = []
    for wall in sorted(regions, key=lambda wall: -regions[wall].area):
        corner = shapely.Point(regions[wall].exterior.coords[0])
        around = [other for other in larger if regions[other].contains(corner)]
        faces.setdefault(around[-1] if len(around) % 2 else wall, []).append(wall)
        larger.append(wall)
    return list(faces.values())
