"""The columns of motor and reducer tables: the headings and the units that they are known by."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from catalogs.spreadsheets import Column
from drives.calc.quantities.alphabets import fold
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.units import UNITS

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise


def _units(kind: Kind, *names: str) -> Mapping[str, float]:
    """The sizes of these units by their folded spellings.

    Rarer units are left out: folding drops the signs, so "n/s" would read as the symbol "ns".
    """
    return {
        fold(typed): unit.size
        for unit in UNITS[kind]
        if unit.name in names
        for spelling in unit.spellings.split()
        # "/min" is written with a 1, and a Latin H often stands for the Cyrillic newton.
        for typed in ("1" * spelling.startswith("/") + spelling, spelling.replace("N", "H"))
    }


POWER = _units(Kind.POWER, "kW", "W", "hp", "KS")
SPEED = _units(Kind.SPEED, "rpm")
TORQUE = _units(Kind.TORQUE, "N·m", "daN·m", "kN·m", "N·mm", "kgf·m")
FORCE = _units(Kind.FORCE, "N", "daN", "kN", "kgf")
LENGTH = _units(Kind.LENGTH, "mm", "cm", "m")
INERTIA = _units(Kind.INERTIA, "kg·m²", "kg·cm²")


@dataclass(frozen=True)
class Heading:
    """`names` are parted by bars. `symbols` could mean two things, and count only with a unit."""

    key: str
    label: "_StrOrPromise"
    names: str
    units: Mapping[str, float] = field(default_factory=dict)
    symbols: str = ""
    required: bool = False

    def spellings(self) -> Mapping[str, float]:
        """Every folded heading, with the size of the unit that it states."""
        names = [fold(name) for name in (self.key, *self.names.split("|"))]
        spellings: dict[str, float] = {}
        for name in names + [fold(symbol) for symbol in self.symbols.split()]:
            if name in names:
                spellings[name] = 1
            spellings |= {name + unit: size for unit, size in self.units.items()}
        return spellings

    def column(self) -> Column:
        return Column(self.key, self.label, tuple(self.spellings()), self.required)


_DESIGNATION = (
    "ознака|обозначение|model|модел|марка|типоразмер|type|тип|name|назив|название|наименование"
)

MOTOR_HEADINGS = (
    Heading(
        "designation",
        _("designation"),
        "motor type|motor designation|ознака мотора|тип мотора|ознака електромотора|"
        "тип електромотора|тип двигателя|тип электродвигателя|марка двигателя|"
        f"обозначение двигателя|{_DESIGNATION}|motor|електромотор|двигатель|электродвигатель",
        required=True,
    ),
    Heading(
        "power",
        _("rated power, kW"),
        "rated power|nominal power|motor power|output power|rated output|снага|називна снага|"
        "номинална снага|снага мотора|мощность|номинальная мощность|мощность двигателя|"
        "P|Р|Pn|P2|Pem|Pном|Рном|Pдв|Рдв|kW|кВт",
        POWER,
        symbols="N Nдв Nном",
        required=True,
    ),
    Heading(
        "synchronous_speed",
        _("synchronous speed, rpm"),
        "sync speed|synchronous|синхрони број обртаја|синхрона брзина|синхрона брзина обртања|"
        "синхронная частота вращения|синхронная частота|синхронная скорость|ns|nc|n0|nsync|nсинх",
        SPEED,
    ),
    Heading(
        "rated_speed",
        _("rated speed, rpm"),
        "nominal speed|full load speed|називни број обртаја|номинални број обртаја|"
        "називна брзина|номинална брзина|номинальная частота вращения|номинальная частота|"
        "асинхронная частота вращения|номинальная скорость|nn|nном|speed|motor speed|"
        "број обртаја|брзина обртања|брзина|частота вращения|обороты|число оборотов|скорость|"
        "n|nem|nдв|rpm|об/мин|o/min|min-1",
        SPEED,
    ),
    Heading("poles", _("poles"), "number of poles|број полова|полови|число полюсов|полюсы|2p"),
    Heading("slip", _("slip"), "клизање|скольжение|s"),
    Heading(
        "start_torque_ratio",
        _("starting over rated torque"),
        "starting torque ratio|starting over rated torque|однос полазног и називног момента|"
        "кратность пускового момента|Ts/Tn|Tst/Tn|Tp/Tn|Mp/Mn|Тпуск/Тном|Мпуск/Мном|"
        "Тп/Тном|Мп/Мном",
    ),
    Heading(
        "max_torque_ratio",
        _("greatest over rated torque"),
        "maximum torque ratio|greatest over rated torque|однос највећег и називног момента|"
        "кратность максимального момента|Tmax/Tn|Mmax/Mn|Tmax/Tном|Mmax/Mном|Тмакс/Тном|"
        "Ммакс/Мном|Ммакс/Мн|Mk/Mn",
    ),
    Heading(
        "shaft_diameter",
        _("shaft diameter, mm"),
        "пречник вратила|диаметр вала|d|d1",
        LENGTH,
    ),
    Heading(
        "inertia",
        _("rotor inertia, kg·m²"),
        "rotor inertia|moment of inertia|момент инерције|момент инерције ротора|момент инерции|"
        "момент инерции ротора|J|Jem",
        INERTIA,
    ),
)

REDUCER_HEADINGS = (
    Heading(
        "designation",
        _("designation"),
        "ознака редуктора|обозначение редуктора|марка редуктора|"
        f"{_DESIGNATION}|reducer|gearbox|редуктор|тип редуктора|size|величина",
        required=True,
    ),
    Heading(
        "nominal_torque",
        _("nominal torque, N·m"),
        "nominal torque min|rated torque|називни обртни момент|називни момент|носивост|"
        "номинални обртни момент|номинални момент|номинальный момент|номинальный крутящий момент|"
        "номинальный вращающий момент|T2N|M2N|Tn|output torque|torque|обртни момент|"
        "крутящий момент|вращающий момент|момент|T2|M2",
        TORQUE,
        required=True,
    ),
    Heading(
        "ratio_min",
        _("ratio"),
        "min ratio|smallest ratio|ratio from|најмањи преносни однос|"
        "наименьшее передаточное число|наименьшее передаточное отношение|i min|u min|ratio|ratios|"
        "gear ratio|преносни однос|передаточное число|передаточное отношение|i|u",
        required=True,
    ),
    Heading(
        "ratio_max",
        _("largest ratio"),
        "max ratio|largest ratio|ratio to|највећи преносни однос|наибольшее передаточное число|"
        "наибольшее передаточное отношение|i max|u max",
    ),
    Heading(
        "gear_type",
        _("gearing"),
        "gearing|врста|врста преносника|врста редуктора|тип передачи|вид передачи|передача|"
        "тип редуктора|type|тип",
    ),
    Heading(
        "stages",
        _("stages"),
        "number of stages|број степени|степени|число ступеней|ступени|ступеней",
    ),
    Heading(
        "size",
        _("size, mm"),
        "centre distance|center distance|величина|осно растојање|размер|габарит|"
        "межосевое расстояние|a|aw",
        LENGTH,
    ),
    Heading(
        "input_speed",
        _("input speed, rpm"),
        "улазни број обртаја|частота вращения на входе|входная частота вращения|n1",
        SPEED,
    ),
    Heading("efficiency", _("efficiency"), "степен искоришћења|КПД|η|eta"),
    Heading(
        "input_radial_force",
        _("radial force on the input, N"),
        "radial force on the input|radial load input|радијална сила на улазу|"
        "радиальная сила на входе|Fr1|Fr1doz",
        FORCE,
    ),
    Heading(
        "input_axial_force",
        _("axial force on the input, N"),
        "axial force on the input|axial load input|аксијална сила на улазу|осевая сила на входе|"
        "Fa1|Fa1doz",
        FORCE,
    ),
    Heading(
        "output_radial_force",
        _("radial force on the output, N"),
        "radial force on the output|radial load output|радијална сила на излазу|"
        "радиальная сила на выходе|Fr2|Fr2doz",
        FORCE,
    ),
    Heading(
        "output_axial_force",
        _("axial force on the output, N"),
        "axial force on the output|axial load output|аксијална сила на излазу|"
        "осевая сила на выходе|Fa2|Fa2doz",
        FORCE,
    ),
    Heading(
        "thermal_power",
        _("thermal power, kW"),
        "топлотни капацитет|топлотна снага|термическая мощность|тепловая мощность|"
        "допускаемая мощность по нагреву|мощность по нагреву|Pq|Pth|Pt",
        POWER,
    ),
)
HEADINGS = {"motor": MOTOR_HEADINGS, "reducer": REDUCER_HEADINGS}
