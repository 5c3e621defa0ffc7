"""The words and letters by which guides name givens, in Russian, Serbian and English.

Patterns match the starts of words as `transliterated` gives them: in plain Latin letters.
"""

import re
from dataclasses import dataclass
from enum import Enum, auto


def _starts(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})")


@dataclass(frozen=True)
class Concept:
    """What a heading names. It is the first of `keys` that the scheme gives and the unit fits."""

    keys: tuple[str, ...]
    words: re.Pattern[str]
    usual_unit: str = ""
    of_motor: tuple[str, ...] = ()  # further keys, if the heading names the motor


def _concept(keys: str, words: str, usual_unit: str = "", of_motor: str = "") -> Concept:
    return Concept(tuple(keys.split()), _starts(words), usual_unit, tuple(of_motor.split()))


# The more particular come first: "угловая скорость" is no velocity, nor "момент инерции" a torque.
CONCEPTS = {
    "yearly_use": _concept("yearly_use", r"godov\w+ isp|isp\w+ .*\bgod[au]\b|godisnj|yearly use"),
    "daily_use": _concept("daily_use", r"sutocn|isp\w+ .*\bsut|dnevn\w+ (is)?koris|daily use"),
    "hours_per_day": _concept(
        "hours_per_day", r".*\bv (sutki|den)\b|dnevn|(hours|time) (a|per) day"
    ),
    "life": _concept("years life", r"srok|resurs|dolgovecn|vek\b|vijek|(service )?life"),
    "starts": _concept("starts_per_hour", "vkljucen|ukljuc|starts"),
    "inertia": _concept("inertia", "inerci|inertia"),
    "efficiency": _concept(
        "efficiency total_efficiency", r"kpd|k p d|polezn\w+ dejstv|iskorisc|korisnost|efficienc"
    ),
    "ratio": _concept(
        "ratio total_ratio target_ratio", r"peredatocn|pr\w*nosn\w+ (odnos|omjer)|ratio"
    ),
    "friction": _concept("friction", r"tren[ij]|friction"),
    "teeth": _concept("teeth", "zubev|zubcev|zubaca|zuba|zubi|teeth|tooth"),
    "diameter": _concept("diameter", "diam|dia\\b|precnik|promjer"),
    "pitch": _concept("pitch", "sag|korak|pitch"),
    "angle": _concept("angle", r"ugol|ugao|nagib|slope|inclin|angle"),
    "synchronous_speed": _concept("synchronous_speed", "sinhron|synchron"),
    "angular_speed": _concept(
        "angular_speed speed", r"uglov|ugl\b|ugaon|kutn|angular|omega", "rad/s"
    ),
    "power": _concept("power", r"moscn|snag|power", of_motor="rated_power required_power"),
    "torque": _concept("torque", r"moment|torque"),
    "speed": _concept(
        "speed angular_speed",
        r"castot|oborot|obrtaj|okretaj|ucesta[ln]|(skorost|brzina) (vrasc|obrt|vrtnj)|rotation|rpm",
        "rpm",
        of_motor="synchronous_speed",
    ),
    "velocity": _concept(
        "velocity speed angular_speed",
        "skorost|svidk|brzin|velocity|speed",
        of_motor="synchronous_speed",
    ),
    "mass": _concept("mass force", r"mass?[ay]?\b"),
    "force": _concept("force", r"sil[aeuy]\b|usili|tjaga|force|pull|effort"),
    "load": _concept(
        "force mass",
        r"gruzopod|natjazen|tension|ves\b|nagruzk|nosivost|tezin|opterec|weight|load\b",
    ),
    "flow": _concept("flow", "podaca|rashod|protok|flow"),
    "pressure": _concept("pressure", "davlen|pritis|pressure"),
    "ambient": _concept("ambient", "temperatur"),
}
# Quantities that guides list and schemes do not have, often named with the words above.
FOREIGN = _starts(
    r"otklonen|odstupanj|deviation|toleran|pogresn|sirin|width|dlin|duzin|length|vysot|visin|height|"
    r"smen|shifts?\b|peregruz|preopterec|overload|pusk|starting|"
    r"radial|radijal|osev|aksijal|axial|konsoln|shem|sem[ae]\b|scheme|risun|zadani|zadat|rezim|"
    r"koef\w* (?!polezn|tren|god|sut|isp|dnev|koris)|faktor|factor"
)
# Such a column is used only if the table has no plainer one for the same given.
EXTREME = _starts("pikov|maksimal|minimal|najvec|peak|maxim|minim")
# What stands over the names of the givens, and so beside the variants' numbers.
CORNER = _starts("ishodn|dannye|paramet|velicin|pokazatel|naimenov|podac|podat|data|quantit")
# A diameter of one of these is not the drum's.
NOT_THE_DRUM = _starts(
    r"kanat|val[ao]?\b|skiv|rolik|capf|blok|uze|vratil|remenic|kaisni|rope|shaft"
)


class Owner(Enum):
    MOTOR = auto()
    OUTPUT = auto()
    BELT = auto()
    CHAIN = auto()
    WORM = auto()
    BEVEL = auto()
    GEARS = auto()
    REDUCER = auto()
    COUPLING = auto()
    BEARINGS = auto()
    WHOLE = auto()
    INPUT = auto()


OWNER_WORDS = {
    Owner.MOTOR: _starts(r"(el\w*)?dvig|(elektro)?motor|engine"),
    Owner.OUTPUT: _starts(
        r"baraban|lent|konvej|transport|elevator|raboc|ispoln|vyhod|vedom|zvezdoc|gruz|tjagov|"
        r"lebed|mesalk|privodn\w+ val|bub[an]|dobos|trak|izlaz|radn\w+ masin|gonjen|teret|lancanik|"
        r"output|drum|conveyor|driven|machine|sprocket"
    ),
    Owner.BELT: _starts(r"(klino|plosko)?remen|remn|kais|(v|flat) belt|belt drive"),
    Owner.CHAIN: _starts(r"cepn\w+ pered|lancan\w+ pren|chain drive"),
    Owner.WORM: _starts("cervja|puz|worm"),
    Owner.BEVEL: _starts("konic|konus|bevel"),
    Owner.GEARS: _starts(r"zubcat|cilindr|sestern|zupca|gears?\b|pinion"),
    Owner.REDUCER: _starts("reduktor|reducer|gearbox"),
    Owner.COUPLING: _starts("muft|spojnic|coupling"),
    Owner.BEARINGS: _starts("podsipn|leza|lezis|bearing"),
    Owner.WHOLE: _starts(r"obsc|ukupn|total|overall|privoda\b|pogona\b"),
    Owner.INPUT: _starts(r"vhod|vedusc|bystrohod|ulaz|pogonsk|input"),
}
_SUBSCRIPTS = {
    Owner.MOTOR: "dv ed e em m mot motor",
    Owner.OUTPUT: "t b bar vyh v out iz izl rm r l z zv k c ved pr p im io d "
    "dob rv o okr tjag g gr w",
    Owner.BELT: "rp rem kp",
    Owner.CHAIN: "cp cep",
    Owner.GEARS: "zp",
    Owner.REDUCER: "red",
    Owner.WHOLE: "obsc uk tot",
    Owner.INPUT: "1 vh ul in",
}
SUBSCRIPTS = {each: owner for owner, spelled in _SUBSCRIPTS.items() for each in spelled.split()}
FOREIGN_SUBSCRIPTS = {"max", "min", "maks", "pusk", "pik", "a"}
# Symbols that name one concept whatever their letter does.
WHOLE_SYMBOLS = {
    "kgod": "yearly_use",
    "kg": "yearly_use",
    "ksut": "daily_use",
    "kc": "daily_use",
    "ks": "daily_use",
    "nsinh": "synchronous_speed",
    "lh": "life",
    "lg": "life",
}
# The first concept is meant where no unit says otherwise. Case counts only then.
LETTERS = {
    "F": "force",
    "P": "power force pitch pressure",
    "p": "pitch pressure power force",
    "N": "power speed",
    "n": "speed power",
    "T": "torque life",
    "t": "pitch life",
    "M": "torque mass",
    "m": "mass torque",
    "v": "velocity",
    "D": "diameter",
    "ω": "angular_speed",
    "w": "angular_speed",
    "W": "load",
    "Q": "load flow",
    "G": "load",
    "z": "teeth",
    "u": "ratio",
    "i": "ratio",
    "η": "efficiency",
    "L": "life",
    "J": "inertia",
    "α": "angle",
    "β": "angle",
    "μ": "friction",
    "f": "force",
}
VARIANT = _starts(r"vari[jy]?ant|var\b|cifr|sifr|digit|version|grupa\b")
ORDINAL = re.compile(r"(no|nr|n|nomer|number|rb|r br?|br|broj|redni broj)( p ?p)?")
TENS = _starts(
    r"predposl|pre[dt]posl|penultim|second (to )?last|perv\w+ cifr|prv\w+ cifr|first digit"
)
CONTINUED = _starts(r"prodolzen|okoncan|nastavak|continu")
TOTAL = _starts(r"itogo|vsego|srednee|primecan|ukupno|napomen|total|note|average")
