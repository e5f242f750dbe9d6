"""An output folder, updated as a whole. A manifest tells our files from the user's."""

import json
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from gearcad.validation.errors import ExportError

MANIFEST = ".gearcad.json"


def _digest(path: Path) -> str:
    # Version control may change a text file's line ends.
    return sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def _earlier(folder: Path) -> tuple[str, dict[str, list[str]]]:
    """The design last written here, and the digests of each of its files that is still there."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        # Names come from the folder's own listing, so a manifest cannot point outside it.
        present = [path.name for path in folder.iterdir() if path.is_file()]
        files = {
            name: list(manifest["files"][name]) for name in present if name in manifest["files"]
        }
        return manifest["design"], files
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return "", {}


def _manifest(path: Path, design: str, files: dict[str, list[str]]) -> Path:
    content = json.dumps({"design": design, "files": files}, indent=2, sort_keys=True)
    path.write_bytes(f"{content}\n".encode())
    return path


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
        if path.exists() and (path.is_dir() or _digest(path) not in (digest, *ours.get(name, ()))):
            raise ExportError(f"{path} is not as gearcad wrote it; move it, or build elsewhere")
    others = {name: digest for name, digest in ours.items() if name not in new}
    # The same design in other formats is not stale, and a file that the user edited is theirs.
    kept = others if design == earlier_design else {}
    stale = [name for name in others.keys() - kept if _digest(folder / name) in others[name]]
    after = {name: [digest] for name, digest in new.items()} | kept
    # Killed half way, the folder holds files of both builds: the next has to know them all.
    during = {name: ours.get(name, []) + after.get(name, []) for name in ours | after}
    _manifest(staging / "during", "", during).replace(folder / MANIFEST)
    _manifest(staging / MANIFEST, design, after)

    def finish() -> None:
        for name in stale:
            (folder / name).unlink(missing_ok=True)
        for name in (*new, MANIFEST):
            if (staging / name).exists():
                (staging / name).replace(folder / name)

    try:
        finish()
    except KeyboardInterrupt:
        # Half a set of parts would not fit together.
        finish()
        raise
    return [folder / name for name in new]
