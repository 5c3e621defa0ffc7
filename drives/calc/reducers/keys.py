"""The keys of the scheme format that belong to reducer work."""

from drives.calc.keys import Key

MOTOR_KEYS: tuple[Key, ...] = ()
ELEMENT_KEYS: tuple[Key, ...] = ()
GROUP_KEYS: tuple[Key, ...] = ()
CONVENTION_KEYS: tuple[Key, ...] = ()
