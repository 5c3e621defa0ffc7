"""Writes a solution as a report, section by section."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from drives.calc.design.retracing import Retraced, chosen_values, marked_as_chosen, retrace
from drives.calc.modelling import sections
from drives.calc.modelling.shafts import shaft_quantities
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids
from drives.calc.schema.notation_keys import BY_SHAFT
from drives.calc.schema.scheme import DRIVE_ID, MOTOR_ID
from drives.calc.solution import Solution
from drives.calc.solver import solve
from drives.render.documents.handing_in import for_handing_in
from drives.render.documents.printout import Byline, Content, printable
from drives.render.documents.report import title_block
from drives.render.documents.report.author import Author
from drives.render.documents.report.content import Report
from drives.render.documents.report.efficiencies import listed_efficiencies, write_efficiencies
from drives.render.documents.report.exhibits import write_exhibits
from drives.render.documents.report.manuscript import Manuscript
from drives.render.documents.report.motor import write_motor
from drives.render.documents.report.ratios import write_split
from drives.render.documents.report.results import write_results, write_shaft_table
from drives.render.documents.report.stages import stage_sections, write_stage
from drives.render.documents.report.task import write_task
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block, worksheet
from drives.render.worksheet.lines import Line

_TITLES = {
    sections.MACHINE.code: msg("Power and speed of the working machine"),
    sections.MOTOR.code: msg("Choice of the motor"),
    sections.POWER_FORWARD.code: msg("Powers on the shafts of the drive"),
    sections.OUTPUT_POWER.code: msg("Power taken by the working machine"),
    sections.CHECKS.code: msg("Check calculations"),
}


def report(
    solution: Solution,
    voice: Voice,
    byline: Byline = Byline(),  # noqa: B008 (frozen)
    *,
    title: str | None = None,
    framed: bool = False,
    content: Content = "solution",
) -> Report:
    solution = _by_shaft(solution)
    chooses_motor = solution.scheme.motor.has("catalog")
    heading = msg("Kinematic and power calculation of the drive")
    if chooses_motor:
        heading = msg("Choice of the motor and kinematic calculation of the drive")
    author = Author(Manuscript(voice, heading), solution)
    variant = printable(byline.variant)
    if content == "solution":
        _write_solution(author, variant)
    else:
        write_task(author, marked_as_chosen(solution.scheme), variant, solved=False)
    title = printable(title or solution.scheme.title) or voice.say(msg("Calculation of a drive"))
    details = (f"{label}: {value}" for label, value in byline.in_full(voice) if value)
    return Report(
        voice.language,
        title,
        "" if framed else "; ".join(details),
        tuple(author.manuscript.items),
        title_block.frame(title, byline, voice) if framed else None,
    )


def is_usually_framed(language: str) -> bool:
    """Russian schools ask for the frame, and others seldom do."""
    return language == "ru"


def _by_shaft(solution: Solution) -> Solution:
    """A course project goes shaft by shaft, unless the scheme itself says otherwise."""
    scheme = solution.scheme
    if solution.layout.by_shaft or "working" in scheme.stated_conventions:
        return solution
    scheme = replace(scheme, conventions={**scheme.conventions, "working": BY_SHAFT})
    return solve(scheme, solution.plan.model.catalog)


def _write_solution(author: Author, variant: str) -> None:
    solution, manuscript = author.solution, author.manuscript
    sheet = for_handing_in(worksheet(solution, manuscript.voice), author.scribe)
    retraced, efficiencies = retrace(solution), listed_efficiencies(solution)
    chosen = chosen_values(solution.scheme)
    later = {*chosen, *efficiencies, *(f"{each.id}.split" for each in solution.scheme.groups)}
    if retraced and retraced.rivals:
        later.add(f"{MOTOR_ID}.catalog")
    later.update(_stated_at_first_use(solution))
    write_task(author, later, variant, solved=True)
    if errors := [author.with_signs(each.text) for each in sheet.notices if each.level == "error"]:
        manuscript.paragraph(author.write(msg("The task's data contradict one another.")), *errors)
    adopted = [
        *(author.scribe.stated(name) for name in chosen if name in solution.givens),
        *(
            line
            for block in sheet.blocks
            if block.code == sections.ADOPTED.code
            for line in block.lines
        ),
    ]
    author.waiting = {line.id: line for line in adopted if line.id not in efficiencies}
    blocks = [
        block
        for block in sheet.blocks
        if block.code not in (sections.ADOPTED.code, sections.DIVISION.code)
    ]
    blocks = _one_torque_for_a_shaft(author, _without_catalog_checks(blocks))
    needing = (each for each in blocks if _used([each]).intersection(efficiencies))
    first_use = next(needing, None)
    if first_use is None:
        write_efficiencies(author, retraced)
    for block in blocks:
        if block.follows_table and sheet.table:
            author.section(manuscript.voice.say(msg("Summary of the kinematic calculation")))
            write_shaft_table(author, sheet.table)
            sheet = replace(sheet, table=None)
        title = _title(block, retraced)
        stage = stage_sections(solution).get(block.code, "")
        author.section(manuscript.voice.say(title) if title else block.title, stage)
        if block is first_use:
            write_efficiencies(author, retraced)
        _write_block(author, block, retraced)
        write_exhibits(author, block.exhibits)
    write_results(author, sheet)
    manuscript.list_sources()


def _stated_at_first_use(solution: Solution) -> Iterator[str]:
    """The settings that have a line of their own in the solution."""
    written = {step.id for step in solution.steps}
    yield from written & {f"{DRIVE_ID}.gravity"}
    for output in solution.layout.outputs:
        if f"{output}.deviation_limit" in written:
            yield f"{output}.allowed_deviation"


def _without_catalog_checks(blocks: list[Block]) -> list[Block]:
    """A given that merely agrees with the catalog's figure gets no line, and so no section."""

    def is_kept(line: Line) -> bool:
        return not (line.id and line.verdict == "passed" and len(line.parts) == 1)

    kept = (replace(each, lines=tuple(filter(is_kept, each.lines))) for each in blocks)
    return [each for each in kept if each.lines or each.exhibits]


def _one_torque_for_a_shaft(author: Author, blocks: list[Block]) -> list[Block]:
    """A torque before a shaft's bearings waits for the force or the diameter that needs it."""
    rows = shaft_quantities(author.solution.layout)
    inner = {row.torque_before_bearings for row in rows} - {row.torque for row in rows}
    inner &= _used(each for each in blocks if each.follows_table)
    inner -= _used(each for each in blocks if not each.follows_table)
    author.waiting |= {line.id: line for each in blocks for line in each.lines if line.id in inner}
    return [
        replace(each, lines=tuple(line for line in each.lines if line.id not in inner))
        for each in blocks
    ]


def _used(blocks: Iterable[Block]) -> set[str]:
    return {name for block in blocks for line in block.lines for name in line.uses}


def _title(block: Block, retraced: Retraced | None) -> Text | None:
    """None where the worksheet's own title serves."""
    if block.code == sections.RATIOS.code and retraced and len(retraced.task.transmissions) > 1:
        return msg("The total ratio and its split among the stages")
    if block.code == sections.SPEEDS.code and any(map(_is_angular, block.lines)):
        return msg("Speeds and angular speeds of the shafts")
    return _TITLES.get(block.code)


def _is_angular(line: Line) -> bool:
    return line.id.endswith(".angular_speed")


def _write_block(author: Author, block: Block, retraced: Retraced | None) -> None:
    author.manuscript.paragraph(*map(author.with_signs, block.remarks))
    lines = [line for line in block.lines if line.id or line.verdict]
    if stage := author.solution.layout.elements.get(author.names.subject):
        write_stage(author, stage, lines)
    elif any(line.id == motor_ids.DESIGNATION for line in lines):
        write_motor(author, lines, retraced)
    elif block.code == sections.RATIOS.code and retraced:
        write_split(author, lines, retraced)
    elif block.code == sections.SPEEDS.code:
        author.lines(_angular_speeds_last(lines))
    else:
        author.lines(lines)


def _angular_speeds_last(lines: list[Line]) -> list[Line]:
    """All shafts' speeds and then all their angular speeds, where no line needs another order."""
    angular = {line.id for line in lines if _is_angular(line)}
    if any(angular.intersection(line.uses) for line in lines):
        return lines
    return sorted(lines, key=_is_angular)
