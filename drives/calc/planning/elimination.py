"""Solve simultaneous relations by substitution: call one unknown x and collect its terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from drives.calc.modelling.expressions import (
    ONE,
    Expression,
    Number,
    Power,
    Product,
    Ref,
    Root,
    Sum,
    product,
    total,
)
from drives.calc.modelling.relations import Relation
from drives.calc.planning.propagation import Move

_MOST_TERMS = 16  # past this, the formula is no longer one that a person would write


class _Term(NamedTuple):
    sign: int
    coefficient: Expression
    degree: int


class _Fraction(NamedTuple):
    over: list[_Term]
    under: list[_Term]


class _OutOfReachError(Exception):
    pass


_UNIT = [_Term(1, ONE, 0)]


def closed_form(unknown: str, moves: Sequence[Move], closing: Relation) -> Expression | None:
    """Return a formula for ``unknown``, by substituting ``moves`` into the relation ``closing``.

    Return None unless the equation reduces to a·xᵐ = b·xⁿ.
    """
    forms = {unknown: _Fraction([_Term(1, ONE, 1)], _UNIT)}
    try:
        for move in moves:
            forms[move.id] = _expand(move.expression, forms)
        left, right = _expand(Ref(closing.target), forms), _expand(closing.expression, forms)
        terms = _times(left.over, right.under) + _negated(_times(right.over, left.under))
    except _OutOfReachError:
        return None
    degrees = sorted({term.degree for term in terms})
    if len(degrees) != 2:
        return None
    low = _negated(term for term in terms if term.degree == degrees[0])
    high = [term for term in terms if term.degree == degrees[1]]
    if all(term.sign < 0 for term in low) or all(term.sign < 0 for term in high):
        low, high = _negated(low), _negated(high)
    quotient = _cancelled(product((_collected(low),), (_collected(high),)))
    gap = degrees[1] - degrees[0]
    return quotient if gap == 1 else Root(quotient, gap)


def _expand(expression: Expression, forms: dict[str, _Fraction]) -> _Fraction:
    if not any(name in forms for name in expression.names()):
        return _Fraction([_Term(1, expression, 0)], _UNIT)
    if isinstance(expression, Ref):
        return forms[expression.id]
    if isinstance(expression, Power):
        expression = Product((expression.base,) * expression.exponent)
    if isinstance(expression, Product):
        over, under = _UNIT, _UNIT
        for place, factor in enumerate(expression.operands()):
            top, bottom = _expand(factor, forms)
            if place >= len(expression.over):
                top, bottom = bottom, top
            over, under = _times(over, top), _times(under, bottom)
        if len(under) > 1:
            return _Fraction(over, under)
        sign, coefficient, degree = under[0]
        return _Fraction(_times(over, [_Term(sign, 1 / coefficient, -degree)]), _UNIT)
    if isinstance(expression, Sum):
        over, under = [], _UNIT
        for place, term in enumerate(expression.operands()):
            top, bottom = _expand(term, forms)
            if place >= len(expression.plus):
                top = _negated(top)
            over, under = _times(over, bottom) + _times(top, under), _times(under, bottom)
        return _Fraction(over, under)
    raise _OutOfReachError


def _negated(terms: Iterable[_Term]) -> list[_Term]:
    return [term._replace(sign=-term.sign) for term in terms]


def _times(left: list[_Term], right: list[_Term]) -> list[_Term]:
    if len(left) * len(right) > _MOST_TERMS:
        raise _OutOfReachError
    return [
        _Term(a.sign * b.sign, _cancelled(a.coefficient * b.coefficient), a.degree + b.degree)
        for a in left
        for b in right
    ]


def _sides(expression: Expression) -> tuple[Counter[Expression], Counter[Expression]]:
    if isinstance(expression, Product):
        return Counter(expression.over), Counter(expression.under)
    return Counter([expression]), Counter()


def _cancelled(expression: Expression) -> Expression:
    over, under = _sides(expression)
    return product((over - under).elements(), (under - over).elements())


def _collected(terms: list[_Term]) -> Expression:
    """The terms' sum, with the factors that all of them share taken out."""
    over, under = _sides(terms[0].coefficient)
    for term in terms[1:]:
        top, bottom = _sides(term.coefficient)
        over, under = over & top, under & bottom
    shared = product(over.elements(), under.elements())
    rest = [(term.sign, _cancelled(term.coefficient / shared)) for term in terms]
    plus = [each for sign, each in rest if sign > 0] or [Number(0)]
    return shared * total(plus, [each for sign, each in rest if sign < 0])
