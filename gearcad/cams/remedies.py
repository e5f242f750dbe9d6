"""Changes that may cure a cam. The fix search tries them and keeps what works."""

from collections.abc import Iterator, Sequence
from math import ceil, floor
from typing import TYPE_CHECKING

from gearcad.cams.models import Contour, Motion
from gearcad.cams.program import levels
from gearcad.validation.fixes import Ladder, around
from gearcad.validation.report import Finding, Fix

if TYPE_CHECKING:
    from gearcad.cams.cam import Cam

GROWTH = [1.1**step for step in range(1, 50)]


def _angle_ladders(motion: Sequence[Motion]) -> Iterator[Ladder]:
    given = sum(entry.angle or 0 for entry in motion)
    rest = 0 if all(entry.angle for entry in motion) else 30
    # Dwells first, the last one first: changing one leaves the movements as they were.
    order = sorted(reversed(range(len(motion))), key=lambda index: motion[index].type != "dwell")
    yield (
        {f"motion.{index}.angle": round(angle + 360 - rest - given, 9)}
        for index in order
        if (angle := motion[index].angle)
    )
    yield [
        {
            f"motion.{index}.angle": round(entry.angle * (360 - rest) / given, 9)
            for index, entry in enumerate(motion)
            if entry.angle
        }
    ]


def _closure_ladders(motion: Sequence[Motion]) -> Iterator[Ladder]:
    heights = levels(motion)
    for kind, direction in (("return", 1), ("rise", -1)):
        yield (
            {f"motion.{index}.lift": round(entry.lift + direction * error, 9)}
            for error in (heights[-1], min(heights))
            for index, entry in reversed(list(enumerate(motion)))
            if entry.type == kind and entry.lift
        )
    returns = (index for index, entry in enumerate(motion) if entry.type == "return")
    last = f"motion.{len(motion) - 1}"
    full_returns: Fix = {f"motion.{index}.lift": None for index in returns}
    yield [full_returns, full_returns | {f"{last}.type": "return", f"{last}.lift": None}]


def _contour_ladders(contour: Contour) -> Iterator[Ladder]:
    for key in reversed(contour.given):
        yield [{f"contour.{key}": None}]
    for key, value in (contour.given | {"dwell_angle": contour.dwell_angle}).items():
        if value:
            yield ({f"contour.{key}": float(f"{value * 1.05**step:.3g}")} for step in around(0, 40))


def cam_ladders(cam: "Cam", failure: Finding) -> Iterator[Ladder]:
    follower = cam.follower
    if failure.id == "motion_angles":
        yield from _angle_ladders(cam.motion or ())
        return
    if failure.id == "motion_closure":
        yield from _closure_ladders(cam.motion or ())
        return
    if failure.id == "bore":
        yield ({"bore": size} for size in (floor(1.6 * cam.base_radius), cam.base_radius, None))
    elif failure.id == "follower_offset":
        prime = cam.base_radius + (follower.radius or 0)
        side = 1 if follower.offset > 0 else -1
        yield ({"follower.offset": side * floor(prime * share)} for share in (0.5, 0.25, 0))
    elif failure.id == "follower_type":
        yield [{"follower.type": "roller", "follower.radius": ceil(cam.base_radius / 3)}]
        return
    elif failure.id == "contour" and cam.contour:
        yield from _contour_ladders(cam.contour)
    yield ({"base_radius": ceil(cam.base_radius * factor)} for factor in GROWTH)
    if follower.radius:
        yield ({"follower.radius": float(f"{follower.radius / factor:.2g}")} for factor in GROWTH)


def plain_cams(cam: "Cam") -> Ladder:
    plain: Fix = {"bore": None, "follower.offset": 0}
    if cam.contour:
        lift = round(cam.base_radius / 4, 3)
        contour = {"type": "circular_arc", "ascent_angle": 75, "lift": lift, "nose_radius": lift}
        yield plain | {"contour": contour}
        return
    lift = max(levels(cam.motion or ())) or cam.base_radius / 4
    motion = [{"type": "rise", "angle": 180, "lift": lift, "law": "harmonic"}]
    yield plain | {"motion": [*motion, {"type": "return", "law": "harmonic"}]}
