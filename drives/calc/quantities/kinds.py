"""The kinds of quantity: the unit each is held in, the values it can take, how it prints."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

from drives.calc.quantities.text import Measure, Text, msg

LARGEST = 1e12
SMALLEST = 1e-12


@dataclass(frozen=True, slots=True)
class _Traits:
    code: str  # what stored marks and pages call the kind, so it must never change
    noun: Text
    unit: Text | None = None
    decimals: int = 3
    least: float | None = None  # None: any value over 0
    most: float = math.inf
    below: float = math.inf
    whole: bool = False


class Kind(Enum):
    SPEED = _Traits("speed", msg("a speed of rotation"), msg("rpm"), decimals=2)
    # Of a member of an epicyclic train, which may turn either way or stand still.
    SIGNED_SPEED = _Traits(
        "signed_speed", msg("a speed of rotation"), msg("rpm"), decimals=2, least=-math.inf
    )
    ANGULAR_SPEED = _Traits("angular_speed", msg("an angular speed"), msg("rad/s"), decimals=2)
    POWER = _Traits("power", msg("a power"), msg("kW"), least=0)
    TORQUE = _Traits("torque", msg("a torque"), msg("N·m"), least=0)
    FORCE = _Traits("force", msg("a force"), msg("N"), decimals=1, least=0)
    VELOCITY = _Traits("velocity", msg("a velocity"), msg("m/s"))
    ACCELERATION = _Traits("acceleration", msg("an acceleration"), msg("m/s²"))
    LENGTH = _Traits("length", msg("a length"), msg("mm"), decimals=2)
    ALTITUDE = _Traits("altitude", msg("an altitude"), msg("m"), decimals=0, least=-500)
    MASS = _Traits("mass", msg("a mass"), msg("kg"), decimals=1, least=0)
    ANGLE = _Traits("angle", msg("an angle"), msg("°"), decimals=2, least=-90, most=90)
    # An angle that may pass 90°, such as a belt's wrap.
    ARC = _Traits("arc", msg("an angle"), msg("°"), decimals=2, most=360)
    AREA = _Traits("area", msg("an area"), msg("m²"))
    PER_INCH = _Traits("per_inch", msg("a number of teeth per inch"), msg("1/in"))
    LINEAR_MASS = _Traits("linear_mass", msg("a mass per metre"), msg("kg/m"), least=0)
    STRESS = _Traits("stress", msg("a stress"), msg("MPa"), decimals=1)
    HEAT_TRANSFER = _Traits("heat_transfer", msg("a heat transfer coefficient"), msg("W/(m²·K)"))
    WARMING = _Traits("warming", msg("a rise in temperature"), msg("°C"), decimals=1, least=0)
    FLOW = _Traits("flow", msg("a flow"), msg("m³/s"))
    PRESSURE = _Traits("pressure", msg("a pressure"), msg("Pa"), decimals=0)
    INERTIA = _Traits("inertia", msg("a moment of inertia"), msg("kg·m²"), least=0)
    TEMPERATURE = _Traits("temperature", msg("a temperature"), msg("°C"), decimals=1, least=-273.15)
    HOURS = _Traits("hours", msg("a time in hours"), msg("h"), decimals=1)
    MINUTES = _Traits("minutes", msg("a time in minutes"), msg("min"), decimals=1, least=0)
    SECONDS = _Traits("seconds", msg("a time in seconds"), msg("s"))
    EFFICIENCY = _Traits("efficiency", msg("an efficiency"), most=1)
    # A slip or an overload: "2 %" is read as 0.02.
    FRACTION = _Traits("fraction", msg("a fraction"), least=0, below=1)
    # A coefficient of friction or a part of a load, which may be over 1.
    SHARE = _Traits("share", msg("a share"), least=0)
    # The part of a day or a year that is worked.
    PORTION = _Traits("portion", msg("a share"), most=1)
    # "2 %" is read as 2.
    PERCENT = _Traits("percent", msg("a percentage"), msg("%"), decimals=2, least=-math.inf)
    RATIO = _Traits("ratio", msg("a ratio"))
    SIGNED_RATIO = _Traits("signed_ratio", msg("a ratio"), least=-math.inf)
    FACTOR = _Traits("factor", msg("a factor"))
    # A profile shift, in modules.
    SHIFT = _Traits("shift", msg("a profile shift coefficient"), least=-5, most=5)
    NUMBER = _Traits("number", msg("a number"), least=0)
    COUNT = _Traits("count", msg("a whole number"), decimals=0, whole=True)
    # The index of a catalog's row.
    CHOICE = _Traits("choice", msg("a choice"), decimals=0, least=0, whole=True)

    def __init__(self, traits: _Traits) -> None:
        self.code = traits.code
        self.noun = traits.noun
        self.unit = traits.unit
        self.decimals = traits.decimals
        self.whole = traits.whole
        self.least = traits.least
        self.most = traits.most
        self.below = traits.below

    def fault(self, value: float) -> Text | None:
        """Say why nothing of this kind can have the value, if that is so."""
        if not abs(value) <= LARGEST or 0 < abs(value) < SMALLEST:
            return msg("The number is out of range.")
        if self.least is None and value <= 0:
            return msg("It must be over 0.")
        if self.least is not None and value < self.least:
            return msg("It cannot be less than {limit}.", limit=Amount(self.least, self, True))
        if value > self.most:
            return msg("It cannot be over {limit}.", limit=Amount(self.most, self, True))
        if value >= self.below:
            return msg("It must be less than {limit}.", limit=Amount(self.below, self, True))
        if self.whole and value != round(value):
            return msg("It must be a whole number.")
        return None


KINDS = {kind.code: kind for kind in Kind}


@dataclass(frozen=True, slots=True)
class Amount(Measure):
    """A number with its unit. An exact one prints as it was given, any other as a result does."""

    value: float
    kind: Kind
    exact: bool = False
