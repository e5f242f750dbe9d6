"""How wide a gearbox's teeth may be, and what one gearbox is judged by against another."""

from typing import TypeVar

from gearcad.gearboxes.plans import Plan
from gearcad.geometry.curves import Floats

# Of a row, in modules.
LEAST_WIDTH, USUAL_WIDTH, MOST_WIDTH = 6, 10, 20
# Roughly what the two ends and a carrier add to the length, mm.
ENDS, CARRIER = 25, 7

Figure = TypeVar("Figure", float, Floats)


def cost_of(plan: Plan, diameter: Figure, width: Figure, efficiency: Figure) -> Figure:
    """The volume, counted the more heavily the more is lost. `width` is of all the rows."""
    carrier = 1 if plan.style == "compound" else CARRIER
    length = ENDS + width + carrier * len(plan.rows)
    return diameter**2 * length / efficiency**2
