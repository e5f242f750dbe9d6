"""How a command that validates many designs asks for its memory."""

import gc

import numpy as np

HEAP_BYTES = 16 * 2**20
OBJECTS_BETWEEN_COLLECTIONS = 50_000


def expect_many_designs() -> None:
    """Spares a tenth of a search's time, which would go on page faults and looking for garbage."""
    # glibc gives a freed array back to the system, unless it has seen a larger one freed before.
    np.empty(HEAP_BYTES, np.uint8)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
