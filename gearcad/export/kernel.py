"""Loads the CAD kernel, which only solids need."""

from importlib import import_module

from gearcad.validation.errors import ExportError


def load_kernel(part: str) -> None:
    """Raises ExportError, with the packages to install, if it cannot."""
    try:
        import_module("cadquery")
    except (ImportError, OSError) as error:
        raise ExportError(
            f"the CAD kernel, which the solid of {part} needs, did not load ({error}). "
            "It needs libGL and libX11: "
            "`apt install libgl1 libx11-6` on Debian or Ubuntu, `dnf install mesa-libGL libX11` "
            "on Fedora. Every other format works without it, "
            "as in `-f stl,dxf`; so does most STEP."
        ) from error
