"""Text files, however they were saved."""

import json
import re
import unicodedata
from pathlib import Path

from gearcad.validation.errors import InputError

MOST_BYTES = 1_000_000


def read_text(file: Path) -> str:
    """Raises InputError if the file cannot be read, or is too large."""
    try:
        with file.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    return decoded(data)


def decoded(data: bytes) -> str:
    """With plain line ends, and without a byte-order mark."""
    if len(data) > MOST_BYTES:
        raise InputError("is larger than the limit of 1 MB")
    try:
        # Tells UTF-8, -16 and -32 apart, with or without a byte-order mark, in any text.
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        text = _from_code_page(data)
    text = re.sub(r"\r+\n?", "\n", text).replace("\N{NO-BREAK SPACE}", " ")
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").rstrip("\x1a"))


def _from_code_page(data: bytes) -> str:
    """Reads Windows-1252. Other alphabets come out as runs of accents, harmless in comments."""
    text = data.decode("cp1252", errors="replace")
    for number, line in enumerate(text.splitlines(), start=1):
        if re.search(r"[^\x00-\x7f]{3}", line.partition("#")[0]):
            raise InputError(f"line {number} is in an unknown code page; save the file as UTF-8")
    return text
