"""A wall with its edge cut back at 45°. Under a line that is a plane, and under an arc a cone."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from math import cos, pi

import numpy as np

from gearcad.geometry import tolerances
from gearcad.geometry.curves import Arc, Curve, Segment, between
from gearcad.geometry.offset import SAMPLES, OffsetError, OffsetPiece, offset_pieces
from gearcad.geometry.outline import Loop
from gearcad.geometry.walls import Band, Wall

# A segment's number in its loop, and whether the corner at its end is meant.
Place = tuple[int, bool]

# A corner that opens by less is mitred, since its own face would be a sliver; radians.
LEAST_ROUNDED = 0.25
# An offset that advances by less than this share of its curve is about to turn back.
LEAST_PACE = 0.2


def _point(at: complex) -> Arc:
    return Arc(at, at)


@dataclass(frozen=True)
class Facet:
    """One face of a chamfer. `up` runs from 0 at its foot to 1 at its shoulder."""

    foot: Segment
    shoulder: Segment
    # The foot's own arc or line, if the face is a cone or a plane through it.
    guide: Arc | None = None

    @staticmethod
    def joining(foot: Segment, shoulder: Segment) -> "Facet":
        """With a guide, if the two are parallel lines or arcs about one centre."""
        if isinstance(foot, Curve) or isinstance(shoulder, Curve):
            return Facet(foot, shoulder)
        if foot.sweep and (shoulder.sweep or shoulder.is_point):
            apart = abs(foot.center - (shoulder.center if shoulder.sweep else shoulder.start))
        else:
            slant = (shoulder.end - shoulder.start) / (foot.end - foot.start)
            apart = abs(slant.imag * (foot.end - foot.start)) + abs(foot.sweep + shoulder.sweep)
        return Facet(foot, shoulder, foot if apart < tolerances.EXACT else None)

    def miss(self, point: complex, up: float) -> tuple[complex, float]:
        """The normal of a guided face's section, and how far along it the point lies off."""
        assert self.guide
        ends = self.guide.start, self.shoulder.start
        if not self.guide.sweep:
            normal = 1j * rect(1, phase(self.guide.end - self.guide.start))
            return normal, ((point - (1 - up) * ends[0] - up * ends[1]) / normal).real
        center = self.guide.center
        radius = (1 - up) * abs(ends[0] - center) + up * abs(ends[1] - center)
        return rect(1, phase(point - center)), abs(point - center) - radius

    def section(self, up: float, start: complex, end: complex) -> Segment:
        """Stretched to the two points where it meets its neighbours."""
        if self.guide and self.guide.sweep:
            center = self.guide.center
            usual = (1 - up) * self.guide.sweep + up * self._shoulder_sweep
            more = phase((end - center) / (start - center) / rect(1, usual))
            return Arc(start, end, usual + more)
        if self.guide:
            return Arc(start, end)
        own = between(self.foot, self.shoulder, up)
        first = start - own.start
        last = end - own.end
        if isinstance(own, Arc) and abs(first) + abs(last) < tolerances.EXACT:
            return own
        return Curve(lambda at: own.at(at) + first * (1 - at) + last * at)

    @property
    def _shoulder_sweep(self) -> float:
        assert self.guide and isinstance(self.shoulder, Arc)
        return self.shoulder.sweep or self.guide.sweep


def _settled(point: complex, before: Facet, after: Facet, up: float, turn: complex) -> complex:
    """The nearest point on both facets' cones or planes. `turn` brings the second to the first."""
    guided = [(facet, own) for facet, own in ((before, 1), (after, turn)) if facet.guide]
    for _ in range(8):
        misses = [facet.miss(point / own, up) for facet, own in guided]
        if all(abs(miss) < tolerances.EXACT / 100 for _, miss in misses):
            break
        normals = [normal * own for (normal, _), (_, own) in zip(misses, guided, strict=True)]
        rows = [[normal.real, normal.imag] for normal in normals]
        # Faces that touch at a tangent say nothing of where along it the point belongs.
        point -= complex(*np.linalg.lstsq(rows, [miss for _, miss in misses], rcond=1e-3)[0])
    return point


def _sections(
    facets: Sequence[Facet], ends: list[complex], up: float, step: complex
) -> list[Segment]:
    """The facets at one level, each ending near its point and meeting the next exactly."""
    following = [*facets[1:], facets[0]]
    turns = [*[1 + 0j] * (len(facets) - 1), step]
    joints = [
        _settled(end, facet, after, up, turn)
        for end, facet, after, turn in zip(ends, facets, following, turns, strict=True)
    ]
    starts = [joints[-1] / step, *joints[:-1]]
    return [each.section(up, *own) for each, *own in zip(facets, starts, joints, strict=True)]


def _advancing(piece: OffsetPiece, source: Segment) -> Segment:
    """The piece, short of a cusp at either end. An involute's offset has one near its base."""
    if isinstance(source, Arc) or piece.is_corner:
        return piece.segment
    fractions = piece.low + (piece.high - piece.low) * SAMPLES
    paces = (np.diff(piece.whole.at(fractions)) / np.diff(source.at(fractions))).real
    sound = np.flatnonzero(paces > LEAST_PACE * paces.max())
    if not len(sound):
        raise OffsetError
    first = sound[0] + (sound[0] > 0)
    last = sound[-1] + (sound[-1] == len(paces) - 1)
    return piece.whole.part(float(fractions[first]), float(fractions[last]))


def _length(segment: Segment) -> float:
    return float(abs(np.diff(segment.at(SAMPLES[::32]))).sum())


def _offsets(rim: Loop, distance: float) -> Iterator[tuple[Place, Segment, complex]]:
    """What is left of each segment and corner once it is moved, and where the next begins."""
    real = [index for index, segment in enumerate(rim.segments) if not segment.is_point]
    solid = Loop(tuple(rim.segments[index] for index in real), rim.repeats)
    pieces = offset_pieces(solid, distance)
    for place, group in groupby(pieces, lambda piece: (real[piece.source], piece.is_corner)):
        # A tiny cusp may split a segment, and then its longest part stands for it.
        own = list(group)
        longest = max(own, key=lambda piece: _length(piece.segment))
        start = own[0].segment.start
        end = own[-1].segment.end
        if (
            max(abs(start - longest.segment.start), abs(end - longest.segment.end))
            > abs(distance) / 2
        ):
            raise OffsetError
        yield place, _advancing(longest, rim.segments[place[0]]), end


def _foot(
    rim: Loop, distance: float, least_rounded: float
) -> tuple[dict[Place, Segment], list[complex]]:
    """The offsets that deserve a face, and where each meets the next."""
    kept: dict[Place, Segment] = {}
    ends: list[complex] = []
    leading = None
    for place, segment, end in _offsets(rim, distance):
        sweep = segment.sweep if place[1] and isinstance(segment, Arc) else None
        is_slight = sweep is not None and abs(sweep) < least_rounded
        if not is_slight and _length(segment) >= tolerances.SHORT_EDGE:
            kept[place] = segment
            ends.append(end)
            continue
        joint = complex(segment.at(np.array(0.5)))
        if sweep and is_slight:
            corner = rim.segments[place[0]].end
            joint = corner + (joint - corner) / cos(sweep / 2)
        if ends:
            ends[-1] = joint
        else:
            leading = joint
    if not ends or (len(ends) < 2 and rim.repeats == 1):
        raise OffsetError
    if leading is not None:
        ends[-1] = leading * rim.step
    return kept, ends


def _spread(segments: dict[Place, Segment], places: Sequence[Place], repeats: int) -> Loop:
    """The segments in their places, with a point in each of the others."""
    reached = next(iter(segments.values())).start
    spread = []
    for place in places:
        spread.append(segments.get(place) or _point(reached))
        reached = spread[-1].end
    return Loop(tuple(spread), repeats)


def chamfered_below(wall: Wall, size: float) -> Wall:
    """Raises OffsetError if the wall bends too sharply for it."""
    lowest, *others = wall.banded
    rim = lowest.at(0)
    share = min(size / (lowest.top - lowest.bottom), 1)
    # A corner's own face would fold over on a wall that winds as fast as a thread does.
    winds = abs(lowest.at(share).segments[0].start - rim.segments[0].start) > size
    offsets, ends = _foot(rim, size if wall.is_hole else -size, pi / 2 if winds else LEAST_ROUNDED)
    # Every segment stays in the loop, and every corner that opens into an arc joins it.
    places = sorted({(index, False) for index in range(len(rim.segments))} | offsets.keys())

    def with_corners(loop: Loop) -> Loop:
        own = loop.segments
        spread = (
            _point(own[index].end) if is_corner else own[index] for index, is_corner in places
        )
        return Loop(tuple(spread), loop.repeats)

    rest = [lowest.part(share, 1), *others] if share < 1 - 1e-9 else others
    shoulder = with_corners(lowest.at(share))
    above = dict(zip(places, shoulder.segments, strict=True))
    kept = {place: Facet.joining(segment, above[place]) for place, segment in offsets.items()}
    met = _sections(list(kept.values()), ends, 0, rim.step)
    foot = _spread(dict(zip(kept, met, strict=True)), places, rim.repeats)
    facets = {
        place: Facet(low, above[place], kept[place].guide if place in kept else None)
        for place, low in zip(places, foot.segments, strict=True)
        if place in kept or not above[place].is_point
    }
    joints = [(facet.foot.end, facet.shoulder.end) for facet in facets.values()]

    def section(up: float) -> Loop:
        if up in (0, 1):
            return shoulder if up else foot
        near = [(1 - up) * low + up * high for low, high in joints]
        own = _sections(list(facets.values()), near, up, rim.step)
        return _spread(dict(zip(facets, own, strict=True)), places, rim.repeats)

    slope = Band(
        wall.bottom, rest[0].bottom if rest else wall.top, section, tolerance=lowest.tolerance
    )
    return replace(wall, bands=(slope, *(band.mapped(with_corners) for band in rest)))


def chamfered_above(wall: Wall, size: float) -> Wall:
    """As `chamfered_below`, at the top."""
    return chamfered_below(wall.flipped(), size).flipped()


def chamfered(wall: Wall, size: float) -> Wall:
    """At both ends."""
    return chamfered_above(chamfered_below(wall, size), size)
