"""The public name of the error that an invalid scheme raises."""

from drives.calc.schema.scheme import InvalidSchemeError

__all__ = ["InvalidSchemeError"]
