"""Running Typst.

The templates are fixed, and all that varies reaches them as JSON, so no text is ever read as
markup. Typst sees no folder but the templates' own, and no font but its own and ours.

Typst needs about half a megabyte a page and keeps it. So a long document is set by this file run
as a program, which gives the memory back. For that it imports nothing else of the project.
"""

from __future__ import annotations

import json
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import typst

Output = Literal["pdf", "png"]

_TEMPLATES = Path(__file__).with_name("templates")
_FONTS = Path(__file__).with_name("fonts")
_LARGEST_IN_PROCESS = 80_000  # bytes of data: about eight pages
_PATIENCE = 300  # seconds
_processes = threading.Semaphore(2)


class NoTypesetterError(Exception):
    """Typst is not installed: it has no wheel for ARM or 32-bit Windows."""


def typeset_with(template: str, data: object, to: Output = "pdf", *, long: bool = False) -> bytes:
    """``long`` says that there are many pages, though there may be little data."""
    try:
        import typst  # noqa: F401
    except ImportError as error:
        raise NoTypesetterError from error
    encoded = json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()
    if not long and len(encoded) <= _LARGEST_IN_PROCESS:
        return _compile(template, encoded, to)
    with _processes:
        # -P: this folder's html.py must not stand in for the standard library's.
        command = [sys.executable, "-P", __file__, template, to]
        return subprocess.run(
            command, input=encoded, stdout=subprocess.PIPE, check=True, timeout=_PATIENCE
        ).stdout


def _compile(template: str, data: bytes, to: Output) -> bytes:
    import typst

    # The data is a file in memory: a change in sys.inputs makes Typst forget all that it has set.
    files: Any = {**_templates(), "main.typ": _templates()[f"{template}.typ"], "data.json": data}
    content = typst.compile(
        files,
        root=str(_TEMPLATES),
        font_paths=_fonts(),
        ignore_system_fonts=True,
        format=to,
        ppi=72,
        pdf_tags=False,
    )
    assert isinstance(content, bytes)
    return content


@cache
def _templates() -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in _TEMPLATES.glob("*.typ")}


@cache
def _fonts() -> typst.Fonts:
    import typst

    return typst.Fonts(include_system_fonts=False, font_paths=[str(_FONTS)])


if __name__ == "__main__":
    output: Output = "png" if sys.argv[2] == "png" else "pdf"
    sys.stdout.buffer.write(_compile(sys.argv[1], sys.stdin.buffer.read(), output))
