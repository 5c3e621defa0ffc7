"""Reading the keys of one JSON object against their descriptions."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping
from typing import Any

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError, read_quantity
from drives.calc.quantities.text import Text, msg
from drives.calc.schema.key import Key
from drives.calc.schema.scheme import Problem

MAX_NAME_LENGTH = 40
MAX_RECORDS = 24
MAX_PROBLEMS = 30
FROM_CATALOG = "catalog"

# No page, XML document or database can hold these.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def excerpt(value: object) -> str:
    """A piece of a user's input that is safe to repeat in a message."""
    if isinstance(value, (list, dict)):
        return "[…]" if isinstance(value, list) else "{…}"
    text = UNPRINTABLE.sub("\ufffd", str(value)[: MAX_NAME_LENGTH + 1])
    return text if len(text) <= MAX_NAME_LENGTH else text[:-1] + "…"


def unknown(what: object, known: Iterable[str]) -> Text:
    """Refuse a word, suggesting the nearest known one."""
    word, words = excerpt(what), tuple(known)
    folded = {each.casefold(): each for each in words}
    nearest = difflib.get_close_matches(word.casefold(), folded, n=1, cutoff=0.5)
    if nearest:
        return msg(
            "“{word}” is unknown. Did you mean “{near}”?", word=word, near=folded[nearest[0]]
        )
    return msg("“{word}” is unknown. Use one of: {known}.", word=word, known=words[:30])


def read_name(value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise UnreadableError(msg("A name is needed here, in quotes."))
    if len(value) > MAX_NAME_LENGTH:
        raise UnreadableError(msg("Use at most {limit} characters.", limit=MAX_NAME_LENGTH))
    if UNPRINTABLE.search(value):
        raise UnreadableError(msg("A name cannot hold control characters."))
    return value.strip()


def takes_catalog(key: Key) -> bool:
    """Whether an element may have the word "catalog" here, to take the value from a table."""
    return key.name == "efficiency" or (key.name == "reduced_friction" and "worm" in key.types)


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


class KeyReader:
    """Collects what is wrong, so that a document is refused with all its faults at once."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.doubts: list[Problem] = []  # read, but possibly not as meant

    def refuse(self, text: Text, owner: str = "", key: str = "") -> None:
        if len(self.problems) < MAX_PROBLEMS:
            self.problems.append(Problem(text, owner, key))

    def refuse_key(self, owner: str, name: object, known: Iterable[str]) -> None:
        if len(self.problems) < MAX_PROBLEMS:
            self.refuse(unknown(name, known), owner, excerpt(name))

    def read(
        self, owner: str, source: object, keys: Mapping[str, Key], besides: tuple[str, ...] = ()
    ) -> tuple[dict[str, float], dict[str, Any]]:
        """Split an object into givens and settings. The caller reads the keys in ``besides``."""
        givens: dict[str, float] = {}
        settings: dict[str, Any] = {}
        if not isinstance(source, dict):
            if source is not None:
                self.refuse(msg("An object is needed here."), owner)
            return givens, settings
        for name, value in source.items():
            key = keys.get(name)
            if key is None:
                if name not in besides:
                    self.refuse_key(owner, name, (*keys, *besides))
            elif is_blank(value):
                continue
            elif takes_catalog(key) and "type" in besides and _names_catalog(value):
                settings[name] = FROM_CATALOG
            else:
                try:
                    target = givens if key.form == "quantity" else settings
                    target[name] = self._value(owner, key, value)
                except UnreadableError as error:
                    self.refuse(error.text, owner, name)
        return givens, settings

    def _value(self, owner: str, key: Key, value: object) -> Any:
        if key.kind is not None:
            return self._number(owner, key.name, key.kind, value)
        if key.form == "option":
            return _option(key, value)
        if key.form == "text":
            return _text(key, value)
        if key.form == "flag":
            if not isinstance(value, bool):
                raise UnreadableError(msg("Write true or false."))
            return value
        if key.form == "record":
            return self._record(owner, key, value)
        if not isinstance(value, list) or len(value) > MAX_RECORDS:
            raise UnreadableError(msg("A list of at most {limit} is needed.", limit=MAX_RECORDS))
        return [self._record(owner, key, each) for each in value]

    def _number(self, owner: str, name: str, kind: Kind, value: object) -> float:
        if isinstance(value, str):
            reading = read_quantity(value, kind)
            if reading.question:
                self.doubts.append(Problem(reading.question, owner, name))
            return reading.value
        if isinstance(value, bool) or not isinstance(value, (int, float)):
            raise UnreadableError(msg("A number is needed here."))
        if fault := kind.fault(value):
            raise UnreadableError(fault)
        return float(value) + 0.0  # no negative zero

    def _record(self, owner: str, key: Key, source: object) -> dict[str, Any]:
        if not isinstance(source, dict):
            raise UnreadableError(msg("An object is needed here."))
        fields = {field.name: field for field in key.fields}
        record = {}
        for name, value in source.items():
            if name not in fields:
                raise UnreadableError(unknown(name, fields))
            if is_blank(value):
                continue
            try:
                record[name] = self._value(owner, fields[name], value)
            except UnreadableError as error:
                raise UnreadableError(msg("{place}: {text}", place=name, text=error.text)) from None
        if key.form == "records" and (
            absent := tuple(f.name for f in key.fields if f.name not in record and not f.optional)
        ):
            raise UnreadableError(msg("Each row also needs: {keys}.", keys=absent))
        return record


def _names_catalog(value: object) -> bool:
    return isinstance(value, str) and value.strip().casefold() == FROM_CATALOG


def _text(key: Key, value: object) -> str:
    text = read_name(value)
    if key.fault and (fault := key.fault(text)):
        raise UnreadableError(fault)
    return text


def _option(key: Key, value: object) -> str:
    options = key.options or {}
    word = f"{value:g}" if isinstance(value, float) else excerpt(value).strip()
    for option in options:
        if option.casefold() == word.casefold():
            return option
    raise UnreadableError(unknown(word, options))
