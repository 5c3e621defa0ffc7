"""Formulas as they are laid out, with nothing left to decide. Each output format prints these."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from drives.calc.modelling import expressions as calc

TIMES, PLUS, MINUS = "·", "+", "−"


@dataclass(frozen=True, slots=True)
class Sign:
    """A quantity's symbol. Its subscript may be a user's text."""

    letter: str
    subscript: str = ""
    primes: int = 0


@dataclass(frozen=True, slots=True)
class Digits:
    text: str  # with the language's decimal sign


@dataclass(frozen=True, slots=True)
class Upright:
    """A word, a function's name, a unit or a designation. It may be a user's text."""

    text: str


@dataclass(frozen=True, slots=True)
class Operator:
    text: str


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    over: Node
    under: Node


@dataclass(frozen=True, slots=True)
class Raised:
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Radical:
    base: Node
    degree: int = 2


@dataclass(frozen=True, slots=True)
class Fenced:
    body: Node
    left: str = "("
    right: str = ")"


Node: TypeAlias = Sign | Digits | Upright | Operator | Row | Fraction | Raised | Radical | Fenced
Leaf: TypeAlias = Callable[[calc.Ref | calc.Number], Node]

_OPERATORS = {text: Operator(text) for text in (TIMES, PLUS, MINUS)}
_SERBIAN_AND_RUSSIAN = {"tan": "tg", "arctan": "arctg"}


def typeset(expression: calc.Expression, leaf: Leaf, notation: str = "iso") -> Node:
    """Lay a formula out. ``leaf`` gives each quantity and number: as a symbol, or as digits."""
    match expression:
        case calc.Degrees():
            return Row((leaf(expression), Upright("°")))
        case calc.Ref() | calc.Number():
            return leaf(expression)
        case calc.Product(over, under):
            top = _factors(over or (calc.ONE,), leaf, notation, alone=bool(under))
            if not under:
                return top
            bottom = _factors(under, leaf, notation, alone=True)
            is_negative = isinstance(bottom, Digits) and _negative(bottom)
            return Fraction(top, Fenced(bottom) if is_negative else bottom)
        case calc.Sum(plus, minus):
            items: list[Node] = []
            for sign, terms in ((PLUS, plus), (MINUS, minus)):
                for term in terms:
                    node = typeset(term, leaf, notation)
                    items += (
                        _OPERATORS[sign],
                        Fenced(node) if _negative(node) and (items or not plus) else node,
                    )
            # A leading minus is a sign, and stands as close as a negative number does.
            return Row((*(() if plus else (Digits(MINUS),)), *items[1:]))
        case calc.Power(base, exponent):
            node = typeset(base, leaf, notation)
            plain = isinstance(node, (Sign, Digits)) and not _negative(node)
            return Raised(node if plain else Fenced(node), Digits(str(exponent)))
        case calc.Root(base, degree):
            return Radical(typeset(base, leaf, notation), degree)
        case calc.Function(name, argument):
            return _applied(name, typeset(argument, leaf, notation), notation)
    raise TypeError(f"{type(expression).__name__} has no formula")


def _applied(name: str, argument: Node, notation: str) -> Node:
    if name == "abs":
        return Fenced(argument, "|", "|")
    if name == "exp" and isinstance(argument, Row | Sign | Digits):
        return Raised(Upright("e"), argument)
    spelled = name if notation == "iso" else _SERBIAN_AND_RUSSIAN.get(name, name)
    return Row((Upright(spelled), Fenced(argument)))


def _factors(
    factors: tuple[calc.Expression, ...], leaf: Leaf, notation: str, *, alone: bool
) -> Node:
    if len(factors) == 1 and alone:
        return typeset(factors[0], leaf, notation)
    nodes = ((factor, typeset(factor, leaf, notation)) for factor in factors)
    return joined(
        (
            Fenced(node) if isinstance(factor, calc.Sum) or _negative(node) else node
            for factor, node in nodes
        ),
        TIMES,
    )


def joined(nodes: Iterable[Node], operator: str) -> Node:
    items = [each for node in nodes for each in (_OPERATORS[operator], node)][1:]
    return items[0] if len(items) == 1 else Row(tuple(items))


def _negative(node: Node) -> bool:
    while isinstance(node, Row):
        node = node.items[0]
    return isinstance(node, Digits) and node.text.startswith(MINUS)
