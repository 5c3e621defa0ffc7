"""Symbols, written so that each school's notation can spell them its own way."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Word(NamedTuple):
    """A letter or a subscript in each notation."""

    iso: str
    sr: str
    ru: str


@dataclass(frozen=True, slots=True)
class Symbol:
    letter: str | Word
    subscript: tuple[str | Word, ...] = ()
    primes: int = 0


POWER = Word("P", "P", "P")
RATIO = Word("i", "u", "u")
RATIO_IN_REDUCER_WORK = Word("i", "i", "u")
MOTOR = Word("m", "em", "дв")
TOTAL = Word("tot", "uk", "общ")
REQUIRED = Word("req", "potr", "тр")
RATED = Word("nom", "nom", "ном")
SYNCHRONOUS = Word("syn", "s", "с")
ENTERING = Word("in", "ul", "вх")
ACTUAL = Word("act", "stv", "факт")
EQUIVALENT = Word("eq", "ekv", "экв")
STARTING = Word("st", "pol", "пуск")
OWN = Word("own", "sop", "соб")
PEAK = Word("max", "max", "max")
ALLOWED = Word("allow", "doz", "доп")
TARGET = Word("target", "zad", "зад")
COMPUTED = Word("calc", "r", "расч")
STANDARD = Word("std", "st", "ст")
CATALOG = Word("cat", "kat", "кат")
DURATION = Word("ED", "ED", "ПВ")
DEVIATION = Word("Δi", "Δi", "Δu")


def symbol(letter: str | Word, *subscript: str | Word, primes: int = 0) -> Symbol:
    return Symbol(letter, subscript, primes)
