"""Finds which of a scheme's givens a heading names."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from courses.variant_tables import vocabulary
from courses.variant_tables.headings import YEARS, GivenHeading, HeadingSymbol, readings, spelling
from courses.variant_tables.vocabulary import CONCEPTS, Concept, Owner
from drives.calc.modelling.relations import Quantity
from drives.calc.quantities.alphabets import fold
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.units import find_unit
from drives.calc.schema import key_table
from drives.calc.schema.element_types import Family
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Element, Group
from drives.calc.solution import Solution
from drives.render.voice import Voice, plain_sign
from drives.render.worksheet.lines import Scribe

_KINDS = {
    key.name: key.kind
    for key in (*key_table.ELEMENT_KEYS, *key_table.MOTOR_KEYS, *key_table.DRIVE_KEYS)
}
_KNOWN_KEYS = {key for concept in CONCEPTS.values() for key in concept.keys}
_OF_SHAFTS = {"power", "torque", "speed", "angular_speed"}
_OF_STAGES = {"ratio", "efficiency"}
_FAMILIES = {
    Owner.BELT: {Family.BELT},
    Owner.CHAIN: {Family.CHAIN},
    Owner.WORM: {Family.WORM},
    Owner.BEVEL: {Family.BEVEL},
    Owner.GEARS: {Family.CYLINDRICAL, Family.BEVEL},
    Owner.COUPLING: {Family.COUPLING},
    Owner.BEARINGS: {Family.BEARINGS},
}
_IN_REDUCERS = {Family.CYLINDRICAL, Family.BEVEL, Family.WORM, Family.PLANETARY}
_TELLING_KINDS = (Kind.FORCE, Kind.VELOCITY, Kind.TORQUE)
# A bare "n" is the motor's only if its values are within this factor of the motor's.
_NEAR = 5
_BY_NAME, _BY_WORDS, _BY_LETTER = 30, 20, 10


@dataclass(frozen=True)
class HeadingMatch:
    """`givens` are what the heading may name. Unless one is sure, the teacher is asked."""

    heading: GivenHeading
    givens: tuple[str, ...] = ()
    is_sure: bool = True
    rank: int = 0  # of two columns that name one given, the higher is used
    usual_unit: str = ""

    @property
    def given(self) -> str:
        return self.givens[0] if self.is_sure and len(self.givens) == 1 else ""


class Matcher:
    def __init__(self, task: Solution) -> None:
        self._task = task
        self._parts = task.plan.model.parts
        self._givens = [task.plan.model.quantities[name] for name in task.givens]
        voices = (Voice("en", "iso"), Voice("sr", "sr"), Voice("ru", "ru"))
        scribes = [Scribe(task, voice) for voice in voices]
        self._names: list[tuple[str, Quantity]] = []
        self._labels: list[tuple[str, Quantity]] = []
        self._symbols: dict[str, dict[str, Quantity]] = {}
        for given in self._givens:
            for scribe in scribes:
                voice = scribe.voice
                self._names.append((fold(scribe.caption(given.id)), given))
                if given.key not in _KNOWN_KEYS:
                    self._labels.append((fold(voice.say(given.label)), given))
                # As it is printed, and with the part's id, which Russian notation does not print.
                for symbol in (plain_sign(scribe.sign(given.id)), voice.symbol(given.symbol)):
                    self._symbols.setdefault(spelling(symbol), {})[given.id] = given
        self._names.sort(key=lambda pair: -len(pair[0]))

    def match(self, cells: Sequence[str], typical: float) -> HeadingMatch:
        """`typical` is one of the column's numbers, which helps to tell n from n."""
        ways = readings(cells)
        for heading in ways:
            found = self._by_name(heading) or self._by_concept(heading, typical)
            if found and found.givens:
                return found
        return HeadingMatch(ways[0])

    def _by_name(self, heading: GivenHeading) -> HeadingMatch | None:
        """By the names that the site itself has for a given: id, caption, label or symbol."""
        label, words = fold(heading.label), fold(heading.words)
        named = [each for each in self._givens if fold(each.id) == label]
        named = named or [each for name, each in self._names if label.startswith(name)][:1]
        if named:
            return HeadingMatch(heading, (named[0].id,), rank=_BY_NAME + 1)
        symbols = (spelling(sign.typed) for sign in heading.signs if sign.subscript)
        for found in (
            [each for symbol in symbols for each in self._symbols.get(symbol, {}).values()],
            [each for name, each in self._labels if name in words],
        ):
            if ids := {each.id: None for each in found if _fits(each.key, each.kind, heading)}:
                return HeadingMatch(heading, tuple(ids), rank=_BY_NAME)
        return None

    def _by_concept(self, heading: GivenHeading, typical: float) -> HeadingMatch | None:
        sign = heading.signs[-1] if heading.signs else None
        if vocabulary.FOREIGN.search(heading.words + " ") or (
            sign and sign.subscript in vocabulary.FOREIGN_SUBSCRIPTS
        ):
            return None
        in_words = [each for each in CONCEPTS.values() if each.words.search(heading.words)]
        in_letters = [each for sign in heading.signs for each in _concepts_of(sign, heading)]
        if heading.needs_symbol and not any(each in in_letters for each in in_words):
            return None
        for concept in in_words or in_letters:
            keys = [key for key in concept.keys if _fits(key, _KINDS.get(key), heading)]
            if keys:
                found = self._of_concept(concept, keys, heading, typical)
                rank = _BY_WORDS + 2 * (concept in in_letters) if in_words else _BY_LETTER
                is_sure = found.is_sure and bool(in_words or _is_plain_symbol(concept, heading))
                if vocabulary.EXTREME.search(heading.words):
                    rank, is_sure = _BY_LETTER // 2, is_sure and concept in in_letters
                return replace(found, rank=found.rank + rank, is_sure=is_sure)
        if in_words and "force" in in_words[0].keys and find_unit(heading.unit, Kind.MASS):
            # Old guides write a force in кГ or т. The teacher is asked for the unit.
            return self._of_concept(in_words[0], ["force"], heading, typical)
        has_only_unit = heading.unit and not (heading.is_unit_unknown or in_words or in_letters)
        is_telling = any(find_unit(heading.unit, kind) for kind in _TELLING_KINDS)
        if has_only_unit and (is_telling or not (heading.words or sign)):
            # The words are not known, or the symbol was a picture, as in an old equation.
            fitting = (each.id for each in self._givens if _fits(each.key, each.kind, heading))
            return HeadingMatch(heading, tuple(fitting), is_sure=False)
        own = self._symbols.get(spelling(sign.typed), {}) if sign and not in_words else {}
        ids = tuple(name for name, each in own.items() if _fits(each.key, each.kind, heading))
        return HeadingMatch(heading, ids, is_sure=not heading.words, rank=_BY_LETTER)

    def _of_concept(
        self, concept: Concept, keys: list[str], heading: GivenHeading, typical: float
    ) -> HeadingMatch:
        owners = _owners(heading)
        if "velocity" in keys and not heading.unit:
            # "Belt speed" is linear, and "motor speed" is not.
            has_velocity = any(each.key == "velocity" for each in self._givens)
            is_turning = Owner.MOTOR in owners or any(s.letter in "nω" for s in heading.signs)
            keys = keys[1:] if is_turning or not has_velocity else keys[:1]
        if Owner.MOTOR in owners:
            keys = [*keys, *concept.of_motor]
        if keys == ["diameter"] and vocabulary.NOT_THE_DRUM.search(heading.words):
            return HeadingMatch(heading)
        fitting = [each for each in self._givens if each.key in keys]
        for belongs in self._tiers(keys[0], owners, heading):
            if found := self._first_key_of_each(list(filter(belongs, fitting)), keys):
                break
        if keys[0] in _OF_SHAFTS and not owners:
            found = self._by_size(found, heading.unit or concept.usual_unit, typical)
        exact = all(each.key == concept.keys[0] for each in found)
        ids = tuple(each.id for each in found)
        return HeadingMatch(heading, ids, rank=int(exact), usual_unit=concept.usual_unit)

    def _tiers(
        self, key: str, owners: Sequence[Owner], heading: GivenHeading
    ) -> Iterator[Callable[[Quantity], bool]]:
        """Tests of whose quantity it is. The first that some given passes is used."""
        marks = {fold(word) for word in heading.label.split() if len(word) > 1}
        marks |= {sign.subscript for sign in heading.signs if len(sign.subscript) > 1}
        digits = {sign.subscript for sign in heading.signs if sign.subscript.isdigit()}
        yield lambda given: fold(given.owner) in marks
        yield lambda given: self._is_output(given) and given.owner[-1] in digits
        stages = [owner for owner in owners if owner in _FAMILIES or owner is Owner.REDUCER]
        if Owner.MOTOR in owners:
            yield lambda given: given.owner == MOTOR_ID
        elif key in _OF_SHAFTS and Owner.OUTPUT in owners:
            yield self._is_output
            yield lambda given: given.owner != MOTOR_ID
        elif key in _OF_SHAFTS and Owner.INPUT in owners:
            yield lambda given: given.owner == MOTOR_ID
        elif stages and (key in _OF_STAGES or Owner.OUTPUT not in owners):
            if stages[0] is Owner.REDUCER:
                yield (
                    lambda given: (
                        isinstance(self._parts[given.owner], Group)
                        or (self._family(given) is Family.REDUCER)
                    )
                )
            families = _FAMILIES.get(stages[0], _IN_REDUCERS)
            yield lambda given: self._family(given) in families
        elif key in _OF_STAGES and Owner.WHOLE in owners:
            yield lambda given: given.owner == DRIVE_ID or given.key.startswith("total_")
        elif key in _OF_STAGES and Owner.OUTPUT in owners:
            yield self._is_output
        else:
            yield lambda given: True

    def _family(self, given: Quantity) -> Family | None:
        part = self._parts[given.owner]
        return part.family if isinstance(part, Element) else None

    def _is_output(self, given: Quantity) -> bool:
        return self._family(given) is Family.OUTPUT

    @staticmethod
    def _first_key_of_each(givens: list[Quantity], keys: list[str]) -> list[Quantity]:
        by_owner: dict[str, Quantity] = {}
        for given in sorted(givens, key=lambda each: keys.index(each.key)):
            by_owner.setdefault(given.owner, given)
        return list(by_owner.values())

    def _by_size(self, givens: list[Quantity], unit_name: str, typical: float) -> list[Quantity]:
        def is_near(given: Quantity) -> bool:
            unit = find_unit(unit_name, given.kind)
            value = unit.convert(typical) if unit else typical
            return distance(value, self._task.values[given.id]) <= _NEAR

        near = list(filter(is_near, givens))
        return near or [each for each in givens if each.owner != MOTOR_ID]


def distance(value: float, other: float) -> float:
    """How many times the larger is over the smaller; 1 if that cannot be said."""
    is_comparable = value > 0 and other > 0 and math.isfinite(value * other)
    return max(value / other, other / value) if is_comparable else 1


def _fits(key: str, kind: Kind | None, heading: GivenHeading) -> bool:
    if not heading.unit or heading.is_unit_unknown:
        return True
    if heading.unit == YEARS or key == "years":
        return heading.unit == YEARS and key == "years"
    return kind is not None and find_unit(heading.unit, kind) is not None


def _concepts_of(sign: HeadingSymbol, heading: GivenHeading) -> list[Concept]:
    if whole := vocabulary.WHOLE_SYMBOLS.get(fold(sign.typed)):
        return [CONCEPTS[whole]]
    letters = vocabulary.LETTERS
    names = (letters.get(sign.letter) or letters.get(sign.letter.swapcase(), "")).split()
    is_told_by_unit = heading.unit and not heading.is_unit_unknown
    return [CONCEPTS[name] for name in (names if is_told_by_unit or heading.words else names[:1])]


def _owners(heading: GivenHeading) -> list[Owner]:
    if said := [
        each for each, words in vocabulary.OWNER_WORDS.items() if words.search(heading.words)
    ]:
        return said
    subscripts = [sign.subscript for sign in heading.signs if sign.subscript]
    # Guides number the shafts from the motor, and give the last one's figures.
    return [
        vocabulary.SUBSCRIPTS.get(each, Owner.OUTPUT)
        for each in subscripts
        if each in vocabulary.SUBSCRIPTS or each.isdigit()
    ]


def _is_plain_symbol(concept: Concept, heading: GivenHeading) -> bool:
    """Whether a letter alone can be trusted: nothing else in the heading is left unexplained."""
    subscripts = {sign.subscript for sign in heading.signs} - {""}
    if concept.keys[0] in ("teeth", "diameter") and any(each in "12" for each in subscripts):
        return False  # the wheels of a stage
    if heading.unit and not heading.is_unit_unknown:
        return True
    is_explained = all(
        each in vocabulary.SUBSCRIPTS or each.isdigit() for each in subscripts
    ) or any(fold(sign.typed) in vocabulary.WHOLE_SYMBOLS for sign in heading.signs)
    return is_explained and (not heading.words or bool(_owners(heading)))
