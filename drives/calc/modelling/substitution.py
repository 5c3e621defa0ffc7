"""Writing one formula into another."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace

from drives.calc.modelling.expressions import (
    ONE,
    Choice,
    Expression,
    Power,
    Product,
    Ref,
    Root,
    Sum,
    product,
    total,
)


def substituted(expression: Expression, formulas: Mapping[str, Expression]) -> Expression:
    """The expression with each named quantity replaced by its formula.

    Products and sums stay flat, and a factor that becomes 1 is left out. A choice has no formula to
    write into, and stays as it is.
    """
    if isinstance(expression, Ref):
        return formulas.get(expression.id, expression)
    if isinstance(expression, Choice) or formulas.keys().isdisjoint(expression.names()):
        return expression

    def each_of(operands: tuple[Expression, ...]) -> tuple[Expression, ...]:
        return tuple(substituted(operand, formulas) for operand in operands)

    if isinstance(expression, Product):
        return product(each_of(expression.over), each_of(expression.under))
    if isinstance(expression, Sum):
        return total(each_of(expression.plus), each_of(expression.minus))
    if isinstance(expression, (Power, Root)) and substituted(expression.base, formulas) == ONE:
        return ONE
    assert is_dataclass(expression)
    parts = {field.name: getattr(expression, field.name) for field in fields(expression)}
    operands = {name: part for name, part in parts.items() if isinstance(part, Expression)}
    return replace(expression, **dict(zip(operands, each_of((*operands.values(),)), strict=True)))
