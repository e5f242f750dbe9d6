"""The numbered lines that a STEP file is made of (ISO 10303-21)."""

from collections.abc import Iterable, Sequence

import numpy as np

from gearcad.geometry.curves import Floats

# An edge, and whether a loop runs along it or against it.
Use = tuple[str, bool]


def real(value: float, decimals: int = 8) -> str:
    """A STEP number, which always has its point."""
    return f"{value:z.{decimals}f}".rstrip("0")


def listed(items: Iterable[str]) -> str:
    """A STEP list, in lines short enough for any reader."""
    names = list(items)
    rows = (",".join(names[start : start + 20]) for start in range(0, len(names), 20))
    return "(" + ",\n".join(rows) + ")"


def knot_lists(vector: Floats) -> tuple[str, str]:
    """How often each distinct knot occurs, and the knots."""
    values, counts = np.unique(vector, return_counts=True)
    return listed(map(str, counts)), listed(real(value, 13) for value in values)


def logical(value: bool) -> str:
    """A STEP boolean."""
    return ".T." if value else ".F."


class Entities:
    """The numbered lines of a STEP file's data section."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.up = self.add("DIRECTION('',(0.,0.,1.))")
        self.east = self.direction(1)
        self.upward = self.add(f"VECTOR('',{self.up},1.)")

    def add(self, entity: str) -> str:
        """Numbers an entity, and returns its reference."""
        name = f"#{len(self.lines) + 1}"
        self.lines.append(f"{name}={entity};\n")
        return name

    def point(self, at: complex, z: float) -> str:
        """Over a point of the plane."""
        return self.add(f"CARTESIAN_POINT('',({real(at.real)},{real(at.imag)},{real(z)}))")

    def points(self, rows: Iterable[Sequence[float]]) -> list[str]:
        """From rows of x, y and z. Splines have so many that a call for each number would tell."""
        first = len(self.lines) + 1
        self.lines += [
            f"#{number}=CARTESIAN_POINT('',({x:z.8f},{y:z.8f},{z:z.8f}));\n"
            for number, (x, y, z) in enumerate(rows, start=first)
        ]
        return [f"#{number}" for number in range(first, len(self.lines) + 1)]

    def direction(self, along: complex) -> str:
        """A level one."""
        unit = along / abs(along)
        return self.add(f"DIRECTION('',({real(unit.real, 13)},{real(unit.imag, 13)},0.))")

    def frame(self, at: complex, z: float, x_axis: str | None = None) -> str:
        """A frame with its Z axis up."""
        return self.add(
            f"AXIS2_PLACEMENT_3D('',{self.point(at, z)},{self.up},{x_axis or self.east})"
        )

    def edge(self, start: str, end: str, curve: str, agrees: bool) -> str:
        """Between two vertices. `agrees` is whether the curve runs the same way."""
        return self.add(f"EDGE_CURVE('',{start},{end},{curve},{logical(agrees)})")

    def bound(self, edges: Iterable[Use], kind: str = "FACE_OUTER_BOUND") -> str:
        """A closed loop of edges."""
        uses = [self.add(f"ORIENTED_EDGE('',*,*,{edge},{logical(way)})") for edge, way in edges]
        loop = self.add(f"EDGE_LOOP('',{listed(uses)})")
        return self.add(f"{kind}('',{loop},.T.)")

    def face(self, bounds: list[str], surface: str, agrees: bool) -> str:
        """`agrees` is whether the surface's normal points out of the material."""
        return self.add(f"ADVANCED_FACE('',{listed(bounds)},{surface},{logical(agrees)})")
