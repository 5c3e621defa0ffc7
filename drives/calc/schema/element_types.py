"""The types of element. Forms, catalogs, the design, the diagram and statements read this table.

Code elsewhere asks for a type's family or for one of its traits, and lists no types of its own.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from drives.calc.quantities.text import Text, msg


class Family(Enum):
    """Types of one family obey the same formulas, and are laid out alike in the diagram."""

    CYLINDRICAL = auto()
    BEVEL = auto()
    WORM = auto()
    PLANETARY = auto()
    EPICYCLIC = auto()
    CHAIN = auto()
    BELT = auto()
    FRICTION = auto()
    REDUCER = auto()
    COUPLING = auto()
    BEARINGS = auto()
    LOSS = auto()
    OUTPUT = auto()


@dataclass(frozen=True, slots=True)
class WheelKind:
    """A wheel as the table of radial force factors names it."""

    code: str
    name: Text


@dataclass(frozen=True, slots=True)
class ElementType:
    code: str
    family: Family
    name: Text
    nouns: tuple[Text, Text]  # one and several, in a task's statement; translated in the genitive
    id_letter: str  # how a new element's id begins
    wheel_letter: str = ""  # how its wheels' names begin; empty if it is not a pair of wheels
    wheel: WheelKind | None = None
    toothed: bool = False
    helical: bool = False
    slips: bool = False
    can_cross: bool = False
    grooved: bool = False  # its belt is wedged into a groove
    turn: int | None = 1  # 1 keeps the direction, -1 reverses it, None: the axes are not parallel
    enclosed: bool = False  # how it is usually built
    ratio_series: str = ""  # the catalog's series of standard ratios; empty: preferred numbers
    ratios_like: str = ""  # the type whose recommended ratios serve if the catalog has none for it
    in_design: bool = False  # the design offers it as a stage
    open_name: Text | None = None  # if the design offers it without a housing too

    @property
    def transmits(self) -> bool:
        """Whether it has a ratio of its own."""
        return self.family not in (Family.COUPLING, Family.BEARINGS, Family.LOSS, Family.OUTPUT)

    @property
    def begins_shaft(self) -> bool:
        return self.transmits or self.family is Family.COUPLING

    @property
    def is_shaft_loss(self) -> bool:
        """Bearings or a seal: it takes power from the shaft that it sits on, and drives nothing."""
        return self.family in (Family.BEARINGS, Family.LOSS)

    @property
    def is_involute_pair(self) -> bool:
        """A pinion and a gear, whose teeth can be undercut."""
        return self.family in (Family.CYLINDRICAL, Family.BEVEL)

    @property
    def is_gear_pair(self) -> bool:
        return self.is_involute_pair or self.family is Family.WORM

    @property
    def is_rolling(self) -> bool:
        """Two wheels on parallel shafts that touch."""
        return self.family in (Family.CYLINDRICAL, Family.FRICTION)

    @property
    def is_wrapped(self) -> bool:
        """Two wheels on parallel shafts, joined by a belt or a chain."""
        return self.family in (Family.BELT, Family.CHAIN)


_GEAR = WheelKind("gear", msg("Gear"))

_TYPES = (
    ElementType(
        "spur",
        Family.CYLINDRICAL,
        msg("Spur gear pair"),
        (msg("the spur gear pair {tag}"), msg("the spur gear pairs {tag}")),
        id_letter="Z",
        wheel_letter="Z",
        wheel=_GEAR,
        toothed=True,
        turn=-1,
        enclosed=True,
        ratio_series="cylindrical",
        in_design=True,
        open_name=msg("Open spur gears"),
    ),
    ElementType(
        "helical",
        Family.CYLINDRICAL,
        msg("Helical gear pair"),
        (msg("the helical gear pair {tag}"), msg("the helical gear pairs {tag}")),
        id_letter="Z",
        wheel_letter="Z",
        wheel=_GEAR,
        toothed=True,
        helical=True,
        turn=-1,
        enclosed=True,
        ratio_series="cylindrical",
        in_design=True,
    ),
    ElementType(
        "bevel",
        Family.BEVEL,
        msg("Bevel gear pair"),
        (msg("the bevel gear pair {tag}"), msg("the bevel gear pairs {tag}")),
        id_letter="Z",
        wheel_letter="Z",
        wheel=_GEAR,
        toothed=True,
        turn=None,
        enclosed=True,
        ratio_series="bevel",
        in_design=True,
        open_name=msg("Open bevel gears"),
    ),
    ElementType(
        "worm",
        Family.WORM,
        msg("Worm gear pair"),
        (msg("the worm gear pair {tag}"), msg("the worm gear pairs {tag}")),
        id_letter="W",
        wheel_letter="Z",
        toothed=True,
        turn=None,
        enclosed=True,
        ratio_series="worm",
        in_design=True,
    ),
    ElementType(
        "planetary",
        Family.PLANETARY,
        msg("Planetary stage"),
        (msg("the planetary stage {tag}"), msg("the planetary stages {tag}")),
        id_letter="P",
        enclosed=True,
        ratios_like="spur",
    ),
    ElementType(
        "epicyclic",
        Family.EPICYCLIC,
        msg("Epicyclic train"),
        (msg("the epicyclic train {tag}"), msg("the epicyclic trains {tag}")),
        id_letter="E",
        turn=None,  # modelling/turning.py finds it, from the train's form and its values
        enclosed=True,
        ratios_like="spur",
    ),
    ElementType(
        "chain",
        Family.CHAIN,
        msg("Chain drive"),
        (msg("the chain drive {tag}"), msg("the chain drives {tag}")),
        id_letter="L",
        wheel_letter="L",
        wheel=WheelKind("sprocket", msg("Sprocket")),
        toothed=True,
        in_design=True,
    ),
    ElementType(
        "v_belt",
        Family.BELT,
        msg("V-belt drive"),
        (msg("the V-belt drive {tag}"), msg("the V-belt drives {tag}")),
        id_letter="K",
        wheel_letter="K",
        wheel=WheelKind("v_belt", msg("V-belt pulley")),
        grooved=True,
        slips=True,
        in_design=True,
    ),
    ElementType(
        "flat_belt",
        Family.BELT,
        msg("Flat belt drive"),
        (msg("the flat belt drive {tag}"), msg("the flat belt drives {tag}")),
        id_letter="K",
        wheel_letter="K",
        wheel=WheelKind("flat_belt", msg("Flat belt pulley")),
        slips=True,
        can_cross=True,
        ratios_like="v_belt",
        in_design=True,
    ),
    ElementType(
        "timing_belt",
        Family.BELT,
        msg("Toothed belt drive"),
        (msg("the toothed belt drive {tag}"), msg("the toothed belt drives {tag}")),
        id_letter="K",
        wheel_letter="K",
        wheel=WheelKind("timing_belt", msg("Toothed pulley")),
        toothed=True,
        ratios_like="v_belt",
        in_design=True,
    ),
    ElementType(
        "friction",
        Family.FRICTION,
        msg("Friction pair"),
        (msg("the friction pair {tag}"), msg("the friction pairs {tag}")),
        id_letter="F",
        wheel_letter="f",
        slips=True,
        turn=-1,
        enclosed=True,
        ratios_like="spur",
    ),
    ElementType(
        "reducer",
        Family.REDUCER,
        msg("Reducer"),
        (msg("the reducer {tag}"), msg("the reducers {tag}")),
        id_letter="R",
        turn=None,
        enclosed=True,
        in_design=True,
    ),
    ElementType(
        "coupling",
        Family.COUPLING,
        msg("Coupling"),
        (msg("the coupling {tag}"), msg("the couplings {tag}")),
        id_letter="M",
    ),
    ElementType(
        "bearings",
        Family.BEARINGS,
        msg("Pair of bearings"),
        (msg("the pair of bearings {tag}"), msg("the pairs of bearings {tag}")),
        id_letter="B",
    ),
    ElementType(
        "loss",
        Family.LOSS,
        msg("Other loss"),
        (msg("the further loss {tag}"), msg("the further losses {tag}")),
        id_letter="G",
    ),
    ElementType(
        "output",
        Family.OUTPUT,
        msg("Output"),
        (msg("the output {tag}"), msg("the outputs {tag}")),
        id_letter="S",
    ),
)

ELEMENT_TYPES = {each.code: each for each in _TYPES}
WHEEL_KINDS = {each.wheel.code: each.wheel.name for each in _TYPES if each.wheel}


def types_where(condition: Callable[[ElementType], object]) -> tuple[str, ...]:
    return tuple(each.code for each in _TYPES if condition(each))


def types_of(*families: Family) -> tuple[str, ...]:
    return types_where(lambda each: each.family in families)
