"""From the bytes of a scheme file to a JSON document."""

from __future__ import annotations

import json
from typing import Any

from drives.calc.quantities.text import Text, msg
from drives.calc.schema.scheme import MAX_FILE_BYTES, InvalidSchemeError, Problem


def load_document(content: bytes) -> dict[str, Any]:
    """Parse a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if len(content) > MAX_FILE_BYTES:
        raise _refusal(msg("The file is larger than the limit of 1 MB."))
    try:
        source = content.decode(json.detect_encoding(content))
        # Editors that append to a file leave these behind.
        source = source.strip("\ufeff\x00\x1a \t\r\n")
        document = json.loads(source, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except UnicodeDecodeError:
        raise _refusal(msg("The file is not Unicode text. Save it as UTF-8.")) from None
    except json.JSONDecodeError as error:
        raise _refusal(
            msg(
                "The file is not valid JSON: look at line {line}, column {column}.",
                line=error.lineno,
                column=error.colno,
            )
        ) from None
    except RecursionError:
        raise _refusal(msg("The file is nested too deeply.")) from None
    if not isinstance(document, dict):
        raise _refusal(msg("The file must hold one JSON object."))
    return document


def _refusal(text: Text) -> InvalidSchemeError:
    return InvalidSchemeError(Problem(text))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found and found[key] != value:
            raise _refusal(msg("The key {key} stands twice, with two values.", key=repr(key[:40])))
        found[key] = value
    return found


def _whole_number(digits: str) -> int | float:
    # Python refuses very long integers; as a float the reader calls it out of range at its key.
    return int(digits) if len(digits) < 18 else float(digits)
