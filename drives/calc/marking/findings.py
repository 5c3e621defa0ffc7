"""What a diagnosis has found, before it is put into words."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.marking.answers import Answer
from drives.calc.marking.results import Factor
from drives.calc.quantities.text import Text


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    answer: Answer
    places: tuple[tuple[str, ...], ...]  # each fits equally well
    certain: bool
    detail: Text | None = None  # takes the place of the code's rule in the explanation
    explanation: Text | None = None  # takes the place of the whole explanation
    factor: Factor | None = None
    unusual: bool = False  # it is too weak a reason to prefer one method to another
    effect: float = 1.0  # the mistake multiplies the line by this
    repeated_in: tuple[str, ...] = ()  # the ids of other lines with the same slip


@dataclass(frozen=True, slots=True)
class Diagnosis:
    findings: tuple[Finding, ...] = ()  # those of one line stand together, the likeliest first
    consequences: frozenset[str] = frozenset()  # lines that another line's mistake accounts for
    # Lines that the walk took as carried, but where a repeated mistake begins.
    origins: frozenset[str] = frozenset()

    def of(self, line: str) -> list[Finding]:
        return [each for each in self.findings if each.answer.id == line]
