"""The program, as `gearcad` and `python -m gearcad`."""

import gc
import sys

from gearcad.cli.main import main


def run() -> int:
    """Runs the command line, and returns its exit code."""
    code = main()
    # Spares the interpreter a last search for garbage, which is an eighth of a short command.
    # The mesh library would report its uncollected objects as leaks.
    if "manifold3d" not in sys.modules:
        gc.freeze()
    return code


if __name__ == "__main__":
    raise SystemExit(run())
