"""A worksheet's lines as prose: a sentence before each formula, and a legend after a new symbol."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import fields, replace
from itertools import cycle, groupby

from drives.calc.modelling.laws import Law
from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import DRIVE_ID
from drives.calc.solution import Solution
from drives.render.documents.printout import in_prose
from drives.render.documents.prose import Prose, SymbolFinder, as_plain, joined, sentences_of
from drives.render.documents.report import sources
from drives.render.documents.report.manuscript import Manuscript
from drives.render.documents.report.naming import Names
from drives.render.typeset import Node, Row, Sign
from drives.render.worksheet.lines import Line

_INTRODUCTIONS = (
    msg("the {name} is given by the formula"),
    msg("the {name} is calculated as"),
    msg("the {name} follows from the expression"),
)
_VERDICTS = {"passed": msg("The condition is met."), "failed": msg("The condition is not met.")}


class Author:
    """Writes one solution's lines into a manuscript."""

    def __init__(self, manuscript: Manuscript, solution: Solution) -> None:
        self.manuscript, self.solution = manuscript, solution
        self.names = Names(solution, manuscript.voice)
        self.scribe, self.write = self.names.scribe, manuscript.write
        self.with_signs = SymbolFinder(solution, manuscript.voice)
        self.explained: set[Sign] = set()
        # Values that are assumed or chosen wait here, to be stated just before their first use.
        self.waiting: dict[str, Line] = {}
        self._relations = {name: move.relation for name, move in solution.working.moves.items()}
        self._quantities = {step.id: step.quantity for step in solution.steps}
        self._introductions = cycle(_INTRODUCTIONS)
        self._met: set[tuple[str, bool]] = set()  # what the present section has formulas for
        self._reasons: set[str] = set()  # that the present section has given
        self._titles: set[str] = set()

    def stated(self, name: str) -> Prose:
        """``n = 750 rpm``."""
        self.waiting.pop(name, None)
        return in_prose(self.scribe.stated(name))

    def named(self, name: str) -> Prose:
        """``speed of the motor's shaft n = 750 rpm``."""
        self.explained.add(self.scribe.sign(name))
        return joined([self.names.of(name), self.stated(name)], " ")

    def section(self, title: str, subject: str = "") -> None:
        """``subject`` is the id of the stage that the title names."""
        if title in self._titles:
            title = self.manuscript.voice.say(msg("{title} (continued)", title=title))
        self.manuscript.section(title)
        self._titles.add(title)
        self.names.subject = subject
        self._met.clear()
        self._reasons.clear()

    def lines(self, lines: Iterable[Line]) -> None:
        lines = list(lines)
        used = {name for line in lines for name in line.uses}
        early = {line.id: line for line in lines if line.id in used and self._is_assumed(line)}
        self.waiting |= early
        rest = (line for line in lines if line.id not in early)
        for assumed, run in groupby(rest, self._is_assumed):
            if assumed:
                self._assume([line.id for line in run])
            else:
                for line in run:
                    self._line(line)

    def state_waiting(self, names: Iterable[str]) -> None:
        self.lines(
            [self.waiting.pop(name) for name in dict.fromkeys(names) if name in self.waiting]
        )

    def _is_assumed(self, line: Line) -> bool:
        relation = self._relations.get(line.id)
        is_plain = bool(line.id) and len(line.parts) == 1 and line.sign == "=" and not line.verdict
        return is_plain and (relation is None or relation.law is Law.DEFAULT)

    def _assume(self, names: list[str]) -> None:
        drivers_first = sorted(names, key=lambda name: ".driven_" in name)
        values = joined(map(self.named, drivers_first), "; ")
        self.manuscript.paragraph(self.write(msg("We take: {values}."), values=values))

    def _line(self, line: Line) -> None:
        if any(name in self.waiting for name in line.uses):
            self.state_waiting(line.uses)
        if not line.id:
            self._limit(line)
        elif line.sign == ":":
            self._product(line)
        elif len(line.parts) == 1 and not line.verdict:
            self._picked(line)
        else:
            self._worked(line)

    def _limit(self, line: Line) -> None:
        self.manuscript.paragraph(self.with_signs(line.reason.removesuffix(".") + ":"), leads=True)
        self.manuscript.formula(line, numbered=False)
        self.manuscript.paragraph(self.write(_VERDICTS[line.verdict]))

    def _product(self, line: Line) -> None:
        """A reducer, by its designation."""
        part = self.names.narrator.parts[line.owner]
        statement = self.write(
            msg("we take the type of {part} to be {designation}"),
            part=self.names.part(part),
            designation=self.scribe.spelled(line.id),
        )
        self._with_reason(statement, line, is_cited=part.has("catalog"))

    def _picked(self, line: Line) -> None:
        """A value that is read from a table or rounded."""
        statement = self.write(msg("the {value}"), value=self.named(line.id))
        if line.id.endswith(".shaft_diameter"):  # the line before has named the shaft
            statement = self.write(msg("we take {value}"), value=self.stated(line.id))
        self._with_reason(statement, line, is_cited=self._relations[line.id].law is Law.TABLE)

    def _with_reason(self, statement: Prose, line: Line, *, is_cited: bool) -> None:
        """A reason begins with a phrase, which goes in brackets, and may go on with sentences."""
        if line.reason in self._reasons:
            self.manuscript.paragraph((*statement, "."))
            return
        if line.reason:
            self._reasons.add(line.reason)
        phrase, *further = sentences_of(line.reason)
        if not phrase[1:2].isupper():
            phrase = phrase[:1].lower() + phrase[1:]
        ending = f" ({phrase.removesuffix('.')})" if phrase else ""
        if is_cited:
            source = sources.of_table_value(self.solution, self.scribe.quantity(line.id))
            ending += f" {self.manuscript.cite(source)}"
        self.manuscript.paragraph(
            (*statement, *self.with_signs(f"{ending}.")), *map(self.with_signs, further)
        )

    def _worked(self, line: Line) -> None:
        quantity = self._quantities.get(line.id) or self.scribe.quantity(line.id)
        relation = self._relations.get(line.id)
        new = self._unexplained(line)
        # A formula that the section has just used for another shaft needs fewer words.
        sort = quantity.key, quantity.owner == DRIVE_ID
        is_repeated = sort in self._met or None in (line.formula, line.numbers)
        introduction = msg("the {name} is") if is_repeated else next(self._introductions)
        if line.verdict:
            introduction = msg("As a check, the {name} is calculated again:")
        name = self.names.of(quantity.id)
        if ", " in as_plain(name):  # a clause that has to be closed
            name = (*name, ",")
        self.manuscript.paragraph(
            self.with_signs(line.reason) if relation and relation.assumption else (),
            self.write(introduction, name=name),
            leads=True,
        )
        self.explained.add(self.scribe.sign(quantity.id))
        if line.numbers:
            self._met.add(sort)
        if new and line.numbers and not is_repeated:
            self.manuscript.formula(replace(line, numbers=None, result=None, unit=""), ",")
            self._legend(new)
            self.manuscript.paragraph(self.write(msg("Substituting the values gives")), leads=True)
            self.manuscript.formula(replace(line, formula=None), numbered=False)
        else:
            self.manuscript.formula(line, "," if new else ".")
            self._legend(new)
        if line.verdict:
            self.manuscript.paragraph(self.with_signs(line.reason))

    def _unexplained(self, line: Line) -> list[str]:
        """The quantities whose symbols appear for the first time, in the formula's order."""
        by_sign = {self.scribe.sign(name): name for name in reversed(line.uses)}
        signs = dict.fromkeys(_signs(line.formula) if line.formula else ())
        return [by_sign[each] for each in signs if each in by_sign and each not in self.explained]

    def _legend(self, names: list[str]) -> None:
        entries = []
        for name in names:
            sign, unit = (
                self.scribe.sign(name),
                self.scribe.voice.unit(self.scribe.quantity(name).kind),
            )
            self.explained.add(sign)
            entries.append((sign, " – ", *self.names.of(name), f", {unit}" if unit else ""))
        if entries:
            self.manuscript.legend(entries)


def _signs(node: Node) -> Iterator[Sign]:
    if isinstance(node, Sign):
        yield node
        return
    inner = node.items if isinstance(node, Row) else (getattr(node, f.name) for f in fields(node))
    for each in inner:
        if isinstance(each, Node):
            yield from _signs(each)
