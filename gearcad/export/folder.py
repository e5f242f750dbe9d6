"""An output folder, updated as a whole. A manifest tells our files from the user's."""

import json
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from gearcad.errors import ExportError

MANIFEST = ".gearcad.json"


def _digest(path: Path) -> str:
    return sha256(path.read_bytes()).hexdigest()


def _earlier(folder: Path) -> tuple[str, dict[str, str]]:
    """The design last written here, and the digest of each of its files that is still there."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        # Names come from the folder's own listing, so a manifest cannot point outside it.
        present = [path.name for path in folder.iterdir() if path.is_file()]
        files = {name: manifest["files"][name] for name in present if name in manifest["files"]}
        return manifest["design"], files
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return "", {}


def update_folder(folder: Path, design: str, write: Callable[[Path], None]) -> list[Path]:
    """Has `write` fill a staging folder, then moves its files in and removes stale ones."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=folder, prefix=".gearcad-") as staging:
            write(Path(staging))
            return _move_in(Path(staging), folder, sha256(design.encode()).hexdigest())
    except OSError as error:
        raise ExportError(f"cannot write to {folder}: {error.strerror or error}") from error


def _move_in(staging: Path, folder: Path, design: str) -> list[Path]:
    new = {path.name: _digest(path) for path in sorted(staging.iterdir())}
    earlier_design, ours = _earlier(folder)
    for name, digest in new.items():
        path = folder / name
        if name not in ours and path.exists() and (path.is_dir() or _digest(path) != digest):
            raise ExportError(f"{path} is not gearcad's; move it, or choose another output folder")
    others = {name: digest for name, digest in ours.items() if name not in new}
    # The same design in other formats is not stale, and a file that the user edited is theirs.
    kept = others if design == earlier_design else {}
    stale = [name for name in others.keys() - kept if _digest(folder / name) == others[name]]
    manifest = {"design": design, "files": new | kept}
    (staging / MANIFEST).write_text(json.dumps(manifest, indent=2, sort_keys=True) + "\n")

    def finish() -> None:
        for name in stale:
            (folder / name).unlink(missing_ok=True)
        for name in (MANIFEST, *new):
            if (staging / name).exists():
                (staging / name).replace(folder / name)

    try:
        finish()
    except KeyboardInterrupt:
        # Half a set of parts would not fit together.
        finish()
        raise
    return [folder / name for name in new]
