"""Read the arithmetic that stands before a typed result, as in "3,975·0,96·0,99 = 3,778".

The text is parsed into a small tree of numbers and operations. It is never run as code.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from drives.calc.marking.precision import typed_digits
from drives.calc.quantities.numerals import read_numeral, tidy
from drives.calc.quantities.reading import MAX_TYPED_LENGTH
from drives.calc.quantities.units import kinds_measured_in

_DEEPEST = 8  # brackets and roots inside one another
_MOST_NUMBERS = 30
_LARGEST_EXPONENT = 20
_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number> [0-9]{1,3}(?:[\ \u00a0\u202f][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?
                  | [0-9]+(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]{1,2})? )
      | (?P<pi> π | pi\b | пи\b )
      | (?P<root> √ | sqrt )
      | (?P<raised> [⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+ | (?:\^|\*\*)\s*(?:[-−–]?[0-9]+(?:[.,][0-9]+)?
                  | \([-−–]?[0-9]+\)) )
      | (?P<times> [*·⋅∙•×] | [xXхХ](?![^\W\d]) )
      | (?P<over> [/÷:⁄∕] )
      | (?P<plus> \+ )
      | (?P<minus> [-−–—] )
      | (?P<open> [(\[] )
      | (?P<close> [)\]] )
      | (?P<unit> [^\W\d⁰¹²³⁴⁵⁶⁷⁸⁹]+(?:[·⋅*/][^\W\dπ]+)?(?:⁻¹)? )
    )""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class TypedFigure:
    """A number in the working, and where it stands in the typed text."""

    value: float
    digits: int
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class _Operation:
    sign: str  # "*", "+" or "^"
    # Each operand with its exponent in a product or a power, or with its sign in a sum.
    operands: tuple[tuple[_Node, float], ...]


_Node = TypedFigure | _Operation


@dataclass(frozen=True, slots=True)
class TypedWorking:
    root: _Node
    start: int
    end: int

    def value(self, replaced: Mapping[TypedFigure, float] | None = None) -> float:
        """What the arithmetic gives, with other values for some figures. NaN if it has none."""
        try:
            return _evaluated(self.root, replaced or {})
        except (ArithmeticError, ValueError):
            return math.nan

    def figures(self) -> list[tuple[TypedFigure, float]]:
        """Each figure with the power that it is raised to, which is 0 for a term of a sum."""
        return list(_figures(self.root, 1))


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


class _NotArithmeticError(Exception):
    pass


def read_workings(typed: str) -> list[TypedWorking]:
    """Return the ways to read the first part of the line that holds only numbers and signs.

    There are two for "60·1,1/π·0,315", since people leave out the denominator's brackets.
    There are none if the line is a bare result.
    """
    if len(typed) > MAX_TYPED_LENGTH:
        return []
    for part in list(re.finditer("[^=≈]+", typed.rstrip("=; ")))[:-1]:
        try:
            tokens = list(_tokens(typed, part.start(), part.end()))
            roots = [_Parser(tokens, loose=loose).whole() for loose in (False, True)]
        except _NotArithmeticError:
            continue
        if isinstance(roots[0], _Operation):
            return [
                TypedWorking(root, tokens[0].start, tokens[-1].end) for root in dict.fromkeys(roots)
            ]
    return []


def _tokens(typed: str, place: int, end: int) -> Iterator[_Token]:
    numbers, last = 0, ""
    while typed[place:end].strip():
        found = _TOKEN.match(typed, place, end)
        if found is None or found.lastgroup is None:
            raise _NotArithmeticError
        kind, place = found.lastgroup, found.end()
        numbers += kind == "number"
        if numbers > _MOST_NUMBERS:
            raise _NotArithmeticError
        if kind != "unit":
            yield _Token(kind, found[kind], found.start(kind), place)
        elif last != "number" or not any(kinds_measured_in(tidy(found[kind]))):
            raise _NotArithmeticError
        last = kind


class _Parser:
    """With ``loose``, all that follows a division sign in a product is its denominator."""

    def __init__(self, tokens: list[_Token], *, loose: bool) -> None:
        self._waiting, self._loose = tokens[::-1], loose

    def whole(self) -> _Node:
        root = self._sum(0)
        if self._waiting:
            raise _NotArithmeticError
        return root

    def _take(self, *kinds: str) -> _Token | None:
        return self._waiting.pop() if self._next_is(*kinds) else None

    def _next_is(self, *kinds: str) -> bool:
        return bool(self._waiting) and self._waiting[-1].kind in kinds

    def _sum(self, depth: int) -> _Node:
        terms = [(self._product(depth), 1.0)]
        while sign := self._take("plus", "minus"):
            terms.append((self._product(depth), 1 if sign.kind == "plus" else -1))
        return _Operation("+", tuple(terms)) if len(terms) > 1 else terms[0][0]

    def _product(self, depth: int) -> _Node:
        factors = [(self._power(depth), 1.0)]
        while self._next_is("times", "over", "pi", "open", "root"):
            sign = self._take("times", "over")
            divides = sign is not None and sign.kind == "over"
            stays_under = factors[-1][1] < 0 and (self._loose or sign is None)
            factors.append((self._power(depth), -1 if divides or stays_under else 1))
        return _Operation("*", tuple(factors)) if len(factors) > 1 else factors[0][0]

    def _power(self, depth: int) -> _Node:
        base = self._atom(depth)
        raised = self._take("raised")
        if raised is None:
            return base
        exponent = _number(re.sub(r"[\^() ]", "", tidy(raised.text)))
        if abs(exponent) > _LARGEST_EXPONENT:
            raise _NotArithmeticError
        if isinstance(base, TypedFigure) and base.value == 10:
            return TypedFigure(10**exponent, base.digits, base.start, raised.end)
        return _Operation("^", ((base, exponent),))

    def _atom(self, depth: int) -> _Node:
        token = self._take("number", "pi", "root", "open")
        if token is None or depth > _DEEPEST:
            raise _NotArithmeticError
        if token.kind == "root":
            return _Operation("^", ((self._atom(depth + 1), 0.5),))
        if token.kind == "open":
            inside = self._sum(depth + 1)
            if not self._take("close"):
                raise _NotArithmeticError
            return inside
        if token.kind == "pi":
            return TypedFigure(math.pi, 9, token.start, token.end)
        text = tidy(token.text)
        return TypedFigure(_number(text), typed_digits(text), token.start, token.end)


def _number(text: str) -> float:
    numeral = read_numeral(text)
    if numeral is None or numeral.rest:
        raise _NotArithmeticError
    return numeral.value


def _evaluated(node: _Node, replaced: Mapping[TypedFigure, float]) -> float:
    if isinstance(node, TypedFigure):
        return float(replaced.get(node, node.value))
    operands = [(_evaluated(each, replaced), how) for each, how in node.operands]
    if node.sign == "+":
        return sum(value * sign for value, sign in operands)
    return math.prod(math.pow(value, exponent) for value, exponent in operands)


def _figures(node: _Node, power: float) -> Iterator[tuple[TypedFigure, float]]:
    if isinstance(node, TypedFigure):
        yield node, power
        return
    for operand, how in node.operands:
        if node.sign != "+":
            yield from _figures(operand, power * how)
        else:
            yield from _figures(operand, 0 if isinstance(operand, TypedFigure) else power)
