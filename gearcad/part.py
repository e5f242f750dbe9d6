"""A part: an outline and its thickness."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from gearcad.export.kernel import load_kernel
from gearcad.export.stl import triangulate
from gearcad.geometry.outline import Outline

if TYPE_CHECKING:
    import cadquery
    import trimesh


@dataclass(frozen=True)
class Part:
    """Its axis is Z and its underside is at z = 0."""

    name: str
    _outline: Outline
    width: float

    def solid(self) -> "cadquery.Solid":
        load_kernel()
        from gearcad.export.solid import extrude

        return extrude(self._outline, self.width)

    def mesh(self) -> "trimesh.Trimesh":
        import trimesh

        return trimesh.Trimesh(*triangulate(self._outline, self.width), process=False)
