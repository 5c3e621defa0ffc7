"""What a statement calls the parts of a drive, and how it states a given.

Serbian and Russian decline their nouns, and a catalog holds one form of each phrase. So every
sentence takes the parts' names in the genitive, which is how these phrases are translated.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from drives.calc.quantities.text import msg
from drives.calc.schema.drive_keys import is_crank
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.schema.machine_types import MACHINE_TYPES
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID, Element, Group, Part
from drives.calc.solution import Solution
from drives.render.documents.prose import NO_BREAK, Prose, Writer
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe

_NOUNS = {
    **{code: each.nouns for code, each in (ELEMENT_TYPES | MACHINE_TYPES).items()},
    "group": (msg("the gearbox {tag}"), msg("the gearboxes {tag}")),
}


def sort_of(part: Part) -> str:
    """Parts of one sort share a noun."""
    if isinstance(part, Element):
        return part.machine if part.is_output else part.type
    return "group" if isinstance(part, Group) else part.id


class Narrator:
    def __init__(self, solution: Solution, voice: Voice) -> None:
        self.solution = solution
        self.scribe = Scribe(solution, voice)
        self.voice = self.scribe.voice
        self.writer = Writer(self.voice)
        self.write = self.writer.write
        self.series = self.writer.series
        self.parts = {part.id: part for part in solution.scheme.parts()}
        self.elements = [
            part
            for name in solution.layout.elements
            if isinstance(part := self.parts[name], Element)
        ]
        self._count = Counter(map(sort_of, self.parts.values()))

    def tag(self, part: Part) -> str:
        """The part's id, where its noun alone would not say which is meant."""
        sort = sort_of(part)
        return self.voice.tag(part.id) if self._count[sort] > 1 or sort == "shaft" else ""

    def name(self, *parts: Part, tagged: bool = False) -> Prose:
        """Of parts of one sort. Their ids are left out when it has no others, unless ``tagged``."""
        sort = sort_of(parts[0])
        if sort in (MOTOR_ID, DRIVE_ID):
            whole = msg("the motor {tag}") if sort == MOTOR_ID else msg("the whole drive {tag}")
            return self.write(msg("the crank {tag}") if is_crank(parts[0]) else whole, tag="")
        tagged = tagged or len(parts) < self._count[sort] or (len(parts) == 1 and sort == "shaft")
        own = (self.voice.tag(part.id) for part in parts if tagged)
        tags = self.series([(tag,) for tag in own if tag])
        return self.write(_NOUNS[sort][len(parts) > 1], tag=tags)

    def names(self, parts: Sequence[Part], *, tagged: bool = False) -> list[Prose]:
        """A name for each sort among the parts, in the order that they first appear."""
        sorts: dict[str, list[Part]] = {}
        for part in parts:
            sorts.setdefault(sort_of(part), []).append(part)
        return [self.name(*alike, tagged=tagged) for alike in sorts.values()]

    def given(self, key: str, *parts: Part) -> Prose:
        """``η_1 = η_2 = 0.98``, of parts that are all given the same value."""
        names = [f"{part.id}.{key}" for part in parts]
        kind = self.scribe.quantity(names[0]).kind
        amount = self.voice.amount(parts[0].givens[key], kind, exact=True)
        signs = dict.fromkeys(map(self.scribe.sign, names))
        spans = [span for sign in signs for span in (sign, f"{NO_BREAK}= ")]
        return (*spans[:-1], f" = {amount}".replace(" ", NO_BREAK))
