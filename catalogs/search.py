"""Finds motors and reducers by a part of their name, typed in either alphabet."""

from typing import Any

from django.db.models import QuerySet

from drives.calc.quantities.alphabets import designation_key


def matching(products: QuerySet[Any], typed: str) -> QuerySet[Any]:
    wanted = designation_key(typed)
    if not wanted:
        return products
    names = set(products.order_by().values_list("designation", flat=True))
    found = [name for name in names if wanted in designation_key(name)]
    return products.filter(designation__in=found)
