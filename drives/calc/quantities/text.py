"""Sentences that the core hands out untranslated, for a renderer to put into a language."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from drives.calc.quantities.symbols import Word


class Measure:
    """A number with its unit, as an argument of a sentence. ``kinds.Amount`` is the one class."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Mention:
    """A quantity named in a sentence: its symbol on a page, its id as well for a program."""

    quantity: str


@dataclass(frozen=True, slots=True)
class Text:
    """An English template with ``{name}`` placeholders, and what goes into them."""

    template: str
    arguments: tuple[tuple[str, Argument], ...] = ()

    def filled(self, **arguments: Argument) -> Text:
        """The same template with these arguments."""
        return Text(self.template, tuple(arguments.items()))


# A str is printed as it is (a user's name for something), a Word in the reader's notation, and a
# tuple joined with commas.
Argument: TypeAlias = "str | int | float | Text | Measure | Mention | Word | tuple[Argument, ...]"


def msg(template: str, /, **arguments: Argument) -> Text:
    """Mark a sentence for translation."""
    return Text(template, tuple(arguments.items()))
