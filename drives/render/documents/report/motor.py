"""How the motor was chosen: the range of speeds, the motors compared, and the one that is taken."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from drives.calc.design.candidates import Candidate
from drives.calc.design.retracing import Retraced
from drives.calc.design.task import DesignTask
from drives.calc.modelling.expressions import Choice, Number
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.text import Text, msg
from drives.calc.schema import motor_ids
from drives.calc.schema.scheme import MOTOR_ID
from drives.calc.sizing import speed_range
from drives.calc.solution import Solution
from drives.render.documents.prose import Prose
from drives.render.documents.report import sources
from drives.render.documents.report.author import Author
from drives.render.documents.report.ratios import write_recommended_ratios
from drives.render.worksheet.blocks import worked_blocks
from drives.render.worksheet.lines import Line, Scribe
from drives.render.worksheet.shaft_table import UNKNOWN

_MOST_RATIO_COLUMNS = 4

_NO_MOTOR = msg("At {speeds} the catalog has no motor of enough power.")
_WRONG_SPEED = msg("At {speeds} the given ratios do not yield the required speed.")
_TOO_SLOW = msg("At {speeds} the total ratio is below the range recommended for these stages.")
_TOO_FAST = msg("At {speeds} the total ratio is above the range recommended for these stages.")
_NO_SPLIT = msg("At {speeds} no standard ratios keep every stage in its recommended range.")
_FAILS = msg("At {speeds} the motor does not pass its checks.")
_HEAVIER = msg("At {speeds} a motor is larger, heavier and dearer for its power.")
_BULKIER = msg("At {speeds} the total ratio is higher, and so the transmissions are larger.")


def write_motor(author: Author, lines: Sequence[Line], retraced: Retraced | None) -> None:
    """``lines`` are those of the section in which the worksheet names the motor."""
    if retraced and retraced.rivals:
        _write_range(author, retraced.task)
        _write_comparison(author, retraced)
    figures = _from_the_catalog(author.solution, lines)
    _write_choice(author, figures, retraced)
    author.lines(line for line in lines if line.id not in (motor_ids.DESIGNATION, *figures))


def _write_range(author: Author, task: DesignTask) -> None:
    survey = Author(author.manuscript, task.survey)
    survey.explained = author.explained
    blocks = [
        each for each in worked_blocks(survey.scribe) if each.code == speed_range.SECTION.code
    ]
    if not blocks:
        return
    write_recommended_ratios(author, task)
    sentence = msg("The total ratio is the product of the stages' ratios.")
    if len(task.transmissions) > 1:
        author.manuscript.paragraph(author.write(sentence))
    lines = {line.id: replace(line, reason="") for block in blocks for line in block.lines}
    for output in dict.fromkeys(line.owner for line in lines.values()):
        ratios = [f"{output}.{end}_ratio" for end in ("lowest", "highest")]
        speeds = [f"{output}.{end}_motor_speed" for end in ("lowest", "highest")]
        survey.lines(lines[name] for name in (*ratios, *speeds) if name in lines)


def _write_comparison(author: Author, retraced: Retraced) -> None:
    manuscript, scribe, write = author.manuscript, author.scribe, author.write
    task, source = retraced.task, sources.of_motor(author.solution)
    manuscript.paragraph(
        write(
            msg(
                "For each synchronous speed we take from the catalog {source} the smallest motor "
                "that covers the required power. Table {table} compares these motors, and the "
                "ratios that each of them calls for."
            ),
            source=manuscript.cite(source) if source else "",
            table=manuscript.next_table,
        )
    )
    stages = [each.ratio_id for each in task.transmissions]
    stages = stages if 1 < len(stages) <= _MOST_RATIO_COLUMNS + 1 - len(task.demands) else []
    figures = [motor_ids.RATED_POWER, motor_ids.SYNCHRONOUS_SPEED, motor_ids.SPEED]
    # A worm's efficiency, for one, depends on its ratio, and so does the required power.
    compared = (author.solution, *(each.solution for each in retraced.rivals if each.speed))
    if len({_short(author, each.values.get(motor_ids.REQUIRED_POWER)) for each in compared}) > 1:
        figures.insert(0, motor_ids.REQUIRED_POWER)
    totals = [scribe.sign(_needed_ratio(author.solution, each.output)) for each in task.demands]
    headings: list[Prose] = [
        write(msg("Type of motor")),
        *((scribe.sign(n), f", {scribe.voice.unit(scribe.quantity(n).kind)}") for n in figures),
        *((sign,) for sign in (*totals, *map(scribe.sign, stages))),
    ]
    own = author.solution
    entries = [(own, {name: own.values[name] for name in stages})]
    for rival in retraced.rivals:
        if rival.speed:
            ratios = rival.splits[0].ratios if rival.splits else {}
            entries.append((rival.solution, {f"{n}.ratio": value for n, value in ratios.items()}))
    rows = []
    for solution, ratios in sorted(
        entries, key=lambda each: -each[0].values[motor_ids.SYNCHRONOUS_SPEED]
    ):
        values = [solution.values[name] for name in figures]
        values += [solution.values[motor_ids.SPEED] / each.speed for each in task.demands]
        cells = [_short(author, each) for each in (*values, *map(ratios.get, stages))]
        rows.append([Scribe(solution, scribe.voice).spelled(motor_ids.DESIGNATION), *cells])
    manuscript.table(scribe.voice.say(msg("Comparison of the motors")), headings, rows)
    manuscript.paragraph(*_objections(author, retraced))


def _needed_ratio(solution: Solution, output: str) -> str:
    """The id of the motor's speed over the speed that this output requires."""
    required = f"{output}.required_ratio"
    return required if required in solution.values else f"{output}.total_ratio"


def _short(author: Author, value: float | None) -> str:
    if value is None:
        return UNKNOWN
    return author.scribe.voice.number(float(f"{value:.4g}"), Kind.NUMBER, exact=True)


def _objections(author: Author, retraced: Retraced) -> Iterator[Prose]:
    """Why each of the other motors is not taken, and how the one that is taken stands."""
    own, voice = author.solution.values[motor_ids.SYNCHRONOUS_SPEED], author.scribe.voice
    speeds: dict[Text, list[float]] = {}
    for rival in reversed(retraced.rivals):
        speed = rival.synchronous_speed or 0
        objection = _obstacle(retraced.task, rival) or (_HEAVIER if speed < own else _BULKIER)
        speeds.setdefault(objection, []).append(speed)

    def spelled(values: Sequence[float]) -> Prose:
        numbers = [(voice.number(each, Kind.SPEED, exact=True),) for each in sorted(values)]
        return author.write(
            msg("a synchronous speed of {numbers} {unit}"),
            numbers=author.names.narrator.series(numbers),
            unit=voice.unit(Kind.SPEED),
        )

    for objection, values in speeds.items():
        yield author.write(objection, speeds=spelled(values))
    verdict = msg(
        "At {speeds} the total ratio is within the recommended range, so we settle on it."
    )
    if all(stage.is_fixed for stage in retraced.task.stages.values()):
        verdict = msg("We settle on {speeds}.")
    elif retraced.task.fit(author.solution.values[motor_ids.SPEED]) != "recommended":
        verdict = msg(
            "We settle on {speeds}, though the total ratio is outside its recommended range."
        )
    yield author.write(verdict, speeds=spelled([own]))


def _obstacle(task: DesignTask, rival: Candidate) -> Text | None:
    if rival.speed is None:
        return _NO_MOTOR
    for demand in task.demands:
        if demand.fit(rival.speed) != "recommended":
            if all(stage.is_fixed for stage in demand.stages):
                return _WRONG_SPEED
            return _TOO_SLOW if rival.speed / demand.speed < demand.reach.low else _TOO_FAST
    if not rival.splits or rival.splits[0].misfits(task):
        return _NO_SPLIT
    return _FAILS if rival.faults else None


def _from_the_catalog(solution: Solution, lines: Sequence[Line]) -> list[str]:
    """The motor's figures that are stated with its name."""
    read = {
        step.id for step in solution.steps if isinstance(step.expression, (Choice, Number))
    }.intersection(line.id for line in lines if line.owner == MOTOR_ID)
    named = (motor_ids.RATED_POWER, motor_ids.SYNCHRONOUS_SPEED, f"{MOTOR_ID}.slip")
    stated = [name for name in named if name in read or name in solution.givens]
    stated += [name for name in solution.givens if name == motor_ids.SPEED]
    return [*stated, *sorted(read - {motor_ids.DESIGNATION, *stated})]


def _write_choice(author: Author, figures: Sequence[str], retraced: Retraced | None) -> None:
    manuscript, solution = author.manuscript, author.solution
    source = sources.of_motor(solution)
    sentence = msg("We take the motor {designation} {source}, with these figures:")
    opening = author.write(
        sentence,
        designation=author.scribe.spelled(motor_ids.DESIGNATION),
        source=manuscript.cite(source) if source else "",
    )
    manuscript.dashes(opening, [author.named(name) for name in figures])
    manuscript.paragraph(_why_this_size(author, retraced))


def _why_this_size(author: Author, retraced: Retraced | None) -> Prose:
    solution, voice = author.solution, author.scribe.voice
    if not solution.scheme.motor.has("designation"):
        [reason] = (step.reason for step in solution.steps if step.id == motor_ids.DESIGNATION)
        compared = retraced is not None and bool(retraced.rivals)
        return () if compared else author.with_signs(voice.say(reason))
    usual = retraced.usual if retraced else None
    if usual is None or not usual.speed:
        return ()
    if usual.solution.choices == solution.choices:
        return (voice.say(usual.note),) if usual.note else ()
    if usual.solution.values[motor_ids.RATED_POWER] >= solution.values[motor_ids.RATED_POWER]:
        return ()
    return author.write(msg("It is larger than the load requires, and so has power in reserve."))
