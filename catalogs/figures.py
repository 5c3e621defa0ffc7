"""Prints a catalog's figure as its table has it."""

from decimal import Decimal

from django.utils.formats import get_format


def format_figure(value: float, decimals: int = 0) -> str:
    """No trailing zeros beyond `decimals`, and the reader's decimal sign."""
    whole, _, fraction = f"{Decimal(f'{value:.10g}'):f}".partition(".")
    fraction = fraction.ljust(decimals, "0")
    return f"{whole}{get_format('DECIMAL_SEPARATOR')}{fraction}" if fraction else whole
