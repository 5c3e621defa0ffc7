"""The report's first section: the task as it was set, without anything that was chosen later."""

from __future__ import annotations

from collections.abc import Collection

from drives.calc.quantities.text import msg
from drives.calc.schema.scheme import MOTOR_ID
from drives.render.documents.printout import diagram_of
from drives.render.documents.prose import Prose, joined
from drives.render.documents.report.author import Author
from drives.render.documents.report.stages import stage_sections
from drives.render.documents.statement.build import build_sentences
from drives.render.documents.statement.data import data_sentences
from drives.render.documents.statement.question import question_sentences
from drives.render.documents.statement.trains import SIGN_RULE
from drives.render.voice import with_unit


def write_task(author: Author, later: Collection[str], variant: str, *, solved: bool) -> None:
    """``later`` holds the ids of the keys that other sections state."""
    manuscript, solution, narrator = author.manuscript, author.solution, author.names.narrator
    write, say = author.write, manuscript.voice.say
    manuscript.section(say(msg("The task and its data")))
    manuscript.paragraph(*_aims(author, solved=solved))
    manuscript.paragraph(*build_sentences(narrator, figure=manuscript.next_figure))
    manuscript.picture(diagram_of(solution, manuscript.voice, None))
    shafts = map(author.names.numbered, solution.layout.shafts)
    if len(solution.layout.shafts) > 1:
        manuscript.paragraph(write(msg("The shafts are: {shafts}."), shafts=joined(shafts, "; ")))
    givens = [name for name in solution.givens if name not in {*later, *solution.repeats}]
    if givens:
        sentence = msg("The task's data are given in Table {table}.")
        if variant:
            sentence = msg("The task's data for variant {variant} are given in Table {table}.")
        manuscript.paragraph(write(sentence, variant=variant, table=manuscript.next_table))
        headings = [write(each) for each in (msg("Quantity"), msg("Symbol"), msg("Value"))]
        rows = (_row(author, name) for name in givens)
        manuscript.table(say(msg("The task's data")), headings, rows)
    sentences = data_sentences(narrator, with_direction=False, omitted={*later, *solution.givens})
    # A train's own section opens with its rule of signs.
    said_later = write(SIGN_RULE) if solved else ()
    manuscript.paragraph(*(each for each in sentences if each != said_later))


def _aims(author: Author, *, solved: bool) -> list[Prose]:
    solution = author.solution
    if solution.scheme.wanted or not solved:
        return [*question_sentences(author.names.narrator, solution.wanted)]
    if solution.scheme.motor.has("catalog") and f"{MOTOR_ID}.designation" in solution.wanted:
        aim = msg(
            "The task is to choose an electric motor, to split the total ratio among the stages, "
            "and to find the speed, the power and the torque of each shaft of the drive."
        )
        if sum(each.traits.transmits for each in solution.scheme.elements) < 2:
            aim = msg(
                "The task is to choose an electric motor, and to find the ratio of the drive and "
                "the speed, the power and the torque of each of its shafts."
            )
    else:
        aim = msg(
            "The task is to find the ratios of the drive, and the speed, the power and the torque "
            "of each of its shafts."
        )
    further = msg("The sizes of the transmissions and the forces in them are to be found too.")
    return [author.write(aim), author.write(further) if stage_sections(solution) else ()]


def _row(author: Author, name: str) -> tuple[Prose, Prose, str]:
    scribe = author.scribe
    amount = with_unit(scribe.spelled(name), scribe.voice.unit(scribe.quantity(name).kind))
    return author.names.of(name), (scribe.sign(name),), amount
