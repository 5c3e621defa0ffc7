"""The relations of reducer work."""

from drives.calc.model import Model
from drives.calc.parts.approach import Approach


def contribute(model: Model, approach: Approach) -> None:
    pass
