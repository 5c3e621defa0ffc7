"""The symbols of units, in English, Serbian and Russian."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.unit_words import abbreviated

_KILOGRAM_FORCE = 9.80665
_POUND = 0.45359237
_POUND_FORCE = _POUND * _KILOGRAM_FORCE
_INCH = 0.0254
_FOOT = 12 * _INCH


@dataclass(frozen=True, slots=True)
class Unit:
    """``spellings`` are parted by spaces, and the first is the one to name in a message."""

    size: float  # in the kind's own unit
    spellings: str
    offset: float = 0.0

    @property
    def name(self) -> str:
        return self.spellings.partition(" ")[0]

    def convert(self, number: float) -> float:
        return number * self.size + self.offset


def _scaled(units: tuple[Unit, ...], factor: float) -> tuple[Unit, ...]:
    return tuple(Unit(unit.size * factor, unit.spellings) for unit in units)


# In this subject min⁻¹ counts revolutions, and s⁻¹ means radians a second.
_ROTATION = (
    Unit(
        1,
        "rpm min^-1 /min o/min ob/min obr/min obrt/min r/min rev/min U/min tr/min omin^-1 "
        "revmin^-1 o/m об/мин об/м обр/мин обрт/мин о/мин о/м мин^-1 /мин обмин^-1 об/min рпм"
        " об/хв хв^-1",
    ),
    Unit(30 / math.pi, "rad/s rads^-1 s^-1 /s рад/с рад/s радс^-1 с^-1 /с"),
    Unit(60, "rev/s rps r/s o/s ob/s obr/s Hz об/с об/s обр/с о/с Гц"),
    Unit(0.5 / math.pi, "rad/min рад/мин"),
    Unit(1 / 6, "°/s deg/s град/с"),
)
_LENGTH = (
    Unit(1, "mm мм"),
    Unit(10, "cm см цм"),
    Unit(100, "dm дм"),
    Unit(1000, "m м"),
    Unit(1e6, "km км"),
    Unit(1000 * _INCH, 'in " ” ′′'),
    Unit(1000 * _FOOT, "ft"),
)
_MINUTES = (Unit(1, "min мин"), Unit(60, "h č ч"), Unit(1 / 60, "s с"))
_ANGLE = (Unit(1, "° deg град"), Unit(180 / math.pi, "rad рад"))
_HUNDREDTHS = (Unit(0.01, "%"),)

UNITS: dict[Kind, tuple[Unit, ...]] = {
    Kind.SPEED: _ROTATION,
    Kind.SIGNED_SPEED: _ROTATION,
    Kind.ANGULAR_SPEED: _scaled(_ROTATION, math.pi / 30),
    Kind.POWER: (
        Unit(1, "kW кВт kVt kJ/s кДж/с"),
        Unit(1e-3, "W Вт Vt J/s Дж/с Nm/s Нм/с"),
        Unit(1e3, "MW МВт"),
        Unit(550 * _FOOT * _POUND_FORCE / 1000, "hp bhp"),
        Unit(75 * _KILOGRAM_FORCE / 1000, "KS PS CV КС л.с. л/с"),
    ),
    Kind.TORQUE: (
        Unit(1, "N·m Н·м Nxm Нхм"),
        Unit(1e3, "kN·m кН·м"),
        Unit(1e-3, "N·mm Н·мм"),
        Unit(1e-2, "N·cm Н·см"),
        Unit(1, "kN·mm кН·мм"),
        Unit(10, "daN·m даН·м"),
        Unit(10, "kN·cm кН·см"),
        Unit(_KILOGRAM_FORCE, "kgf·m kp·m кгс·м"),
        Unit(_KILOGRAM_FORCE / 100, "kgf·cm kp·cm кгс·см"),
        Unit(_POUND_FORCE * _INCH, "lbf·in lb·in in·lbf in·lb"),
        Unit(_POUND_FORCE * _FOOT, "lbf·ft lb·ft ft·lbf ft·lb"),
        Unit(_POUND_FORCE * _INCH / 16, "ozf·in oz·in in·oz"),
    ),
    Kind.FORCE: (
        Unit(1, "N Н"),
        Unit(1e3, "kN кН"),
        Unit(1e6, "MN МН"),
        Unit(10, "daN даН"),
        Unit(_KILOGRAM_FORCE, "kgf kp кгс"),
        Unit(1000 * _KILOGRAM_FORCE, "tf тс"),
        Unit(_POUND_FORCE, "lbf lb"),
        Unit(1000 * _POUND_FORCE, "kip kips"),
    ),
    Kind.VELOCITY: (
        Unit(1, "m/s ms^-1 м/с мс^-1"),
        Unit(1 / 60, "m/min mmin^-1 м/мин ммин^-1"),
        Unit(1 / 3.6, "km/h kph kmh^-1 км/ч"),
        Unit(1e-3, "mm/s мм/с"),
        Unit(1e-2, "cm/s см/с"),
        Unit(_FOOT, "ft/s fps"),
        Unit(_FOOT / 60, "ft/min fpm"),
        Unit(_INCH, "in/s ips"),
        Unit(5280 * _FOOT / 3600, "mph"),
        Unit(1e-3 / 60, "mm/min мм/мин"),
    ),
    Kind.ACCELERATION: (Unit(1, "m/s² ms^-2 м/с² мс^-2 N/kg Н/кг"), Unit(_FOOT, "ft/s²")),
    Kind.LENGTH: _LENGTH,
    Kind.ALTITUDE: _scaled(_LENGTH[3:], 1e-3),
    Kind.MASS: (
        Unit(1, "kg кг"),
        Unit(1e3, "t т"),
        Unit(1e-3, "g г"),
        Unit(_POUND, "lb lbm"),
    ),
    Kind.ANGLE: _ANGLE,
    Kind.ARC: _ANGLE,
    Kind.FLOW: (
        Unit(1, "m³/s м³/с m³s^-1"),
        Unit(1 / 60, "m³/min м³/мин"),
        Unit(1 / 3600, "m³/h м³/ч m³h^-1"),
        Unit(1e-3, "l/s л/с л/s dm³/s дм³/с"),
        Unit(1e-3 / 60, "l/min lpm л/мин dm³/min"),
        Unit(1e-3 / 3600, "l/h л/ч л/h"),
        Unit(_FOOT**3 / 60, "cfm ft³/min"),
        Unit(231 * _INCH**3 / 60, "gpm"),
    ),
    Kind.PRESSURE: (
        Unit(1, "Pa Па N/m² Н/м²"),
        Unit(1e2, "mbar hPa мбар гПа"),
        Unit(1e3, "kPa кПа"),
        Unit(1e6, "MPa МПа N/mm² Н/мм²"),
        Unit(1e5, "bar бар"),
        Unit(101325, "atm атм"),
        Unit(1e4 * _KILOGRAM_FORCE, "kgf/cm² kp/cm² at кгс/см² ат"),
        Unit(_KILOGRAM_FORCE, "mmH2O мм.вод.ст."),
        Unit(133.322387, "mmHg мм.рт.ст."),
        Unit(_POUND_FORCE / _INCH**2, "psi"),
    ),
    Kind.INERTIA: (
        Unit(1, "kg·m² кг·м²"),
        Unit(1e-4, "kg·cm² кг·см²"),
        Unit(1e-6, "kg·mm² кг·мм²"),
        Unit(_POUND * _FOOT**2, "lb·ft²"),
    ),
    Kind.TEMPERATURE: (
        Unit(1, "°C C ° oC degC °Ц град"),
        Unit(1, "K", offset=-273.15),
        Unit(5 / 9, "°F F degF", offset=-32 * 5 / 9),
    ),
    Kind.MINUTES: _MINUTES,
    Kind.HOURS: _scaled(_MINUTES, 1 / 60),
    Kind.SECONDS: (Unit(1, "s с"), Unit(60, "min мин"), Unit(1e-3, "ms мс")),
    Kind.PERCENT: (Unit(1, "%"),),
    Kind.EFFICIENCY: _HUNDREDTHS,
    Kind.FRACTION: _HUNDREDTHS,
    Kind.SHARE: _HUNDREDTHS,
    Kind.PORTION: _HUNDREDTHS,
    Kind.STRESS: (
        Unit(1, "MPa МПа N/mm² Н/мм² MN/m²"),
        Unit(1e-3, "kPa кПа"),
        Unit(1e-6, "Pa Па N/m² Н/м²"),
        Unit(10, "kN/cm² daN/mm² кН/см²"),
        Unit(_KILOGRAM_FORCE / 100, "kgf/cm² kp/cm² кгс/см²"),
        Unit(_KILOGRAM_FORCE, "kgf/mm² kp/mm² кгс/мм²"),
        Unit(1e-6 * _POUND_FORCE / _INCH**2, "psi"),
        Unit(1e-3 * _POUND_FORCE / _INCH**2, "ksi kpsi"),
    ),
    Kind.AREA: (
        Unit(1, "m² м²"),
        Unit(1e-4, "cm² см²"),
        Unit(1e-6, "mm² мм²"),
        Unit(_INCH**2, "in²"),
        Unit(_FOOT**2, "ft²"),
    ),
    Kind.PER_INCH: (Unit(1, "1/in in^-1 teeth/in 1/дюйм"),),
    Kind.LINEAR_MASS: (
        Unit(1, "kg/m кг/м"),
        Unit(1e-3, "g/m г/м"),
        Unit(_POUND / _FOOT, "lb/ft"),
    ),
    Kind.HEAT_TRANSFER: (Unit(1, "W/(m²·K) W/(m²·°C) W/m²C Вт/(м²·К) Вт/(м²·°С)"),),
    Kind.WARMING: (Unit(1, "°C K C ° degC °Ц град"), Unit(5 / 9, "°F F degF")),
}

# Case is ignored but here, where it alone tells milli from mega.
_MILLI = {Kind.POWER: Unit(1e-6, "mW мВт"), Kind.FORCE: Unit(1e-3, "mN мН")}
# Cyrillic letters, then the Greek ones that text copied from a PDF may hold.
_LOOK_ALIKES = str.maketrans("авекмнорстухіѕ" + "κμνορτ", "abekmhopctyxis" + "kmnopt")
_FILLERS = re.compile(r"[ .*·^()\[\]{}]|-(?![0-9])")


def _fold(spelling: str) -> str:
    """What is left of a spelling without case, alphabet of look-alike letters and joining signs."""
    plain = _FILLERS.sub("", spelling.lower().replace("²", "2").replace("³", "3"))
    return plain.removeprefix("1" if plain.startswith("1/") else "").translate(_LOOK_ALIKES)


_BY_SPELLING = {
    kind: {_fold(spelling): unit for unit in units for spelling in unit.spellings.split()}
    for kind, units in UNITS.items()
}


def find_unit(spelling: str, kind: Kind) -> Unit | None:
    milli = _MILLI.get(kind)
    if milli and spelling.strip(" .()[]") in milli.spellings.split():
        return milli
    known = _BY_SPELLING.get(kind, {})
    return _look_up(spelling, known) or _look_up(abbreviated(spelling), known)


def _look_up(spelling: str, known: dict[str, Unit]) -> Unit | None:
    folded = _fold(spelling)
    # Half-switched keyboards give "Нm" and "Nм", and a Latin H stands for the Cyrillic newton.
    return known.get(folded) or known.get(folded.replace("h", "n"))


def kinds_measured_in(spelling: str) -> Iterator[Kind]:
    """The kinds that have this unit, those that spell it exactly so first."""
    for kind, units in UNITS.items():
        if any(spelling in unit.spellings.split() for unit in units):
            yield kind
    yield from (kind for kind in UNITS if find_unit(spelling, kind))
