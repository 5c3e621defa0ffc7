"""The report's last section: the table of the shafts, the conclusions, and what was left open."""

from __future__ import annotations

from collections.abc import Iterator

from drives.calc.design.retracing import chosen_values
from drives.calc.modelling import sections
from drives.calc.modelling.shafts import SHAFT_COLUMNS
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import msg
from drives.calc.schema import motor_ids
from drives.calc.schema.scheme import DRIVE_ID
from drives.calc.solution import Solution
from drives.render.documents.prose import Prose, joined
from drives.render.documents.report.author import Author
from drives.render.documents.report.stages import stage_sections
from drives.render.worksheet.blocks import Worksheet
from drives.render.worksheet.shaft_table import ShaftTable


def write_results(author: Author, sheet: Worksheet) -> None:
    manuscript, solution = author.manuscript, author.solution
    author.section(manuscript.voice.say(msg("Results of the calculation")))
    author.state_waiting(name for name in list(author.waiting) if name in solution.givens)
    if sheet.table:
        write_shaft_table(author, sheet.table)
    if findings := _findings(author, sheet):
        manuscript.dashes(author.write(msg("The calculation gives these results:")), findings)
    if sheet.missing.lines:
        lacking = [
            (*author.names.of(each.id), " ", author.scribe.sign(each.id))
            for each in sheet.missing.lines
        ]
        manuscript.dashes(sheet.missing.remarks, lacking)
    # Notes on a quantity are hints to the user, and the text sets values beside their ranges.
    ranged = solution.plan.model.ranges
    for notice in sheet.notices:
        warns = notice.level == "warning" and ranged.keys().isdisjoint(notice.quantities)
        if warns or (notice.level == "note" and not notice.quantities):
            manuscript.paragraph(author.with_signs(notice.text))


def write_shaft_table(author: Author, table: ShaftTable) -> None:
    manuscript = author.manuscript
    sentence = msg("The kinematic and power figures of the shafts are gathered in Table {table}.")
    manuscript.paragraph(author.write(sentence, table=manuscript.next_table))
    columns = {place: each for place, each in enumerate(table.columns) if each.sign}
    headings: list[Prose] = [
        (each.sign or "", f", {each.unit}" if each.unit else "") for each in columns.values()
    ]
    rows: Iterator[list[Prose | str]] = (
        [
            author.names.numbered(row.shaft),
            *(row.cells[place] for place in columns),
        ]
        for row in table.rows
    )
    title = manuscript.voice.say(msg("Kinematic and power figures of the drive"))
    manuscript.table(title, [(table.shaft_heading,), *headings], rows)
    manuscript.paragraph((table.note,) if table.note else ())


def _findings(author: Author, sheet: Worksheet) -> list[Prose]:
    names = [line.id for line in sheet.answer.lines]
    if names and not author.solution.scheme.wanted:
        names = _main_results(author.solution, names)
    return [_finding(author, name) for name in names]


def _main_results(solution: Solution, answers: list[str]) -> list[str]:
    """The motor, the totals and the ratios, then any answer that the shaft table does not hold."""
    layout, found = solution.layout, {step.id for step in solution.steps}
    power = solution.quantity(motor_ids.REQUIRED_POWER)
    leading = (
        motor_ids.DESIGNATION,
        power.id if power else "",
        motor_ids.RATED_POWER,
        f"{DRIVE_ID}.efficiency",
        f"{DRIVE_ID}.ratio",
        *(f"{name}.ratio" for name, each in layout.elements.items() if each.traits.transmits),
    )
    found.update(chosen_values(solution.scheme))
    others = (
        name
        for name in answers
        if not _is_tabled(solution, name)
        and name not in solution.working.shafts
        and name.rpartition(".")[2] not in SHAFT_COLUMNS
    )
    settled = (name for name in leading if name in found and name in solution.values)
    return list(dict.fromkeys((*settled, *others)))


def _is_tabled(solution: Solution, name: str) -> bool:
    """Whether it stands in the table of a stage's sizes or of the shafts' diameters."""
    quantity = solution.quantity(name)
    if quantity is None:
        return False
    if quantity.section is sections.SHAFT_DIAMETERS:
        return len(solution.layout.shafts) > 1
    is_sized = quantity.owner in stage_sections(solution).values()
    return bool(quantity.section.owner) or (is_sized and quantity.key.endswith("_teeth"))


def _finding(author: Author, name: str) -> Prose:
    quantity = author.scribe.quantity(name)
    if quantity.kind is not Kind.CHOICE:
        return author.named(name)
    part = author.names.part(author.names.narrator.parts[quantity.owner])
    sort = author.write(msg("type of {part}"), part=part)
    return joined([sort, (author.scribe.spelled(name),)], " – ")
