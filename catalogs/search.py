"""Finds motors and reducers by a part of their name, typed in either alphabet."""

import re
import unicodedata
from typing import Any

from django.db.models import QuerySet

_ALIKE = str.maketrans("АБВГДЕЗИКЛМНОПРСТУФХЦCNPUVČ", "ABBGDE3IKLMHORRSTYFXSSHRYBЧ")
_CLIMATE_SUFFIX = re.compile(r"(?<=\d)(YXL|Y|T)[1-5]$")


def search_key(name: str) -> str:
    """The core's rule for equal names. Neither may import the other; a test keeps them alike."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).upper())
    return _CLIMATE_SUFFIX.sub("", letters.replace("CH", "Ч").replace("TS", "Ц").translate(_ALIKE))


def matching(products: QuerySet[Any], typed: str) -> QuerySet[Any]:
    wanted = search_key(typed)
    if not wanted:
        return products
    names = set(products.order_by().values_list("designation", flat=True))
    found = [name for name in names if wanted in search_key(name)]
    return products.filter(designation__in=found)
