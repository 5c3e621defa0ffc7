"""The whole worked solution, laid out in one voice. Every output format prints this."""

from __future__ import annotations

from dataclasses import dataclass, replace

from drives.calc.modelling.expressions import Ref
from drives.calc.modelling.relations import Message
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.symbols import POWER, symbol
from drives.calc.quantities.text import Text, msg
from drives.calc.solution import Solution
from drives.render.exhibits import Exhibit
from drives.render.voice import Voice
from drives.render.worksheet.closing import exhibits_of, place_of_shaft_table
from drives.render.worksheet.lines import Line, Scribe
from drives.render.worksheet.load_cycles import load_cycles
from drives.render.worksheet.shaft_table import ShaftTable, shaft_table


@dataclass(frozen=True, slots=True)
class Block:
    code: str
    title: str
    lines: tuple[Line, ...]
    remarks: tuple[str, ...] = ()  # sentences that stand before the lines
    exhibits: tuple[Exhibit, ...] = ()  # tables and pictures that stand after them
    follows_table: bool = False  # it goes on from the shaft table, and is printed after it


@dataclass(frozen=True, slots=True)
class Notice:
    text: str
    level: str  # error, warning or note
    quantities: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Worksheet:
    title: str
    given: Block
    wanted: Block
    blocks: tuple[Block, ...]
    table: ShaftTable | None
    answer: Block
    missing: Block  # no lines when nothing is
    notices: tuple[Notice, ...]

    @property
    def before_table(self) -> tuple[Block, ...]:
        return tuple(block for block in self.blocks if not block.follows_table)

    @property
    def after_table(self) -> tuple[Block, ...]:
        return tuple(block for block in self.blocks if block.follows_table)


def worksheet(solution: Solution, voice: Voice) -> Worksheet:
    scribe = Scribe(solution, voice)
    say = scribe.voice.say
    found = [name for name in solution.wanted if name in solution.values]
    if solution.status == "contradictory":
        found = []
    return Worksheet(
        title=solution.scheme.title,
        given=given_block(scribe),
        wanted=Block("wanted", say(msg("Wanted")), tuple(map(scribe.asked, solution.wanted))),
        blocks=worked_blocks(scribe),
        table=shaft_table(scribe),
        answer=Block("answer", say(msg("Answer")), tuple(map(scribe.stated, found))),
        missing=_missing_block(scribe),
        notices=tuple(notice(each, scribe.voice) for each in solution.messages),
    )


def notice(message: Message, voice: Voice) -> Notice:
    return Notice(voice.say(message.text), message.level, message.quantities)


def given_block(scribe: Scribe) -> Block:
    """The givens, and the conventions that bear on this scheme. It gives no result away."""
    solution = scribe.solution
    lines = tuple(_given(scribe, name) for name in solution.givens if name not in solution.repeats)
    remarks = tuple(map(scribe.voice.say, _conventions(solution, scribe.voice)))
    return Block("given", scribe.voice.say(msg("Given")), (*lines, *load_cycles(scribe)), remarks)


def _given(scribe: Scribe, name: str) -> Line:
    line = scribe.stated(name)
    if name in scribe.solution.equal_bearings:
        return replace(line, reason=scribe.voice.say(msg("Efficiency of each pair of bearings")))
    return line


def worked_blocks(scribe: Scribe) -> tuple[Block, ...]:
    solution, say = scribe.solution, scribe.voice.say
    steps = {step.id: step for step in solution.steps}
    last = {chapter.section: chapter for chapter in solution.chapters}
    blocks, table_place = [], place_of_shaft_table(solution.chapters)
    for place, chapter in enumerate(solution.chapters):
        # Where nothing is lost or divided, the equations would only say that all powers are equal.
        divides = any(
            not isinstance(solution.shortened(each.expression), Ref) for each in chapter.equations
        )
        lines = (
            *map(scribe.symbolic, chapter.equations if divides else ()),
            *(scribe.worked(steps[move.id]) for move in chapter.moves if move.id in steps),
            *map(scribe.limit, chapter.limits),
        )
        if lines:
            section, remarks = chapter.section, tuple(map(say, chapter.remarks))
            exhibits = exhibits_of(scribe, section) if chapter is last[section] else ()
            title = say(section.title)
            blocks.append(
                Block(section.code, title, lines, remarks, exhibits, place >= table_place)
            )
    return tuple(blocks)


def _missing_block(scribe: Scribe) -> Block:
    solution, say = scribe.solution, scribe.voice.say
    lines = tuple(map(scribe.asked, solution.missing))
    if not lines:
        return Block("missing", "", ())
    if solution.lacking == 1:
        remark = msg("One more value settles the rest. Give any one of these:")
    else:
        remark = msg(
            "Values still needed: {count}. Choose them among these:", count=solution.lacking
        )
    return Block("missing", say(msg("What to give next")), lines, (say(remark),))


def _conventions(solution: Solution, voice: Voice) -> list[Text]:
    conventions, motor = solution.scheme.conventions, solution.scheme.motor
    stated = []
    if conventions["torque_constant"] != "exact":
        torque, power, speed = (voice.symbol(symbol(letter)) for letter in ("T", POWER, "n"))
        formula = f"{torque} = {conventions['torque_constant']}·{power}/{speed}"
        stated.append(msg("Torque is calculated as {formula}.", formula=formula))
    if conventions["power_basis"] == "rated":
        stated.append(msg("The shafts are calculated from the motor's rated power."))
    elif motor.has("catalog", "designation", "rated_power") and not motor.has("power", "torque"):
        basis = msg("The shafts are calculated from the required power.")
        if any(each.settings.get("load_steps") for each in solution.scheme.elements):
            basis = msg(
                "The motor is chosen for the equivalent load, and the shafts are calculated for "
                "the full load."
            )
        stated.append(basis)
    if motor.has("catalog", "designation", "synchronous_speed") and not motor.has(
        "speed", "angular_speed", "slip"
    ):
        if conventions["speed_basis"] == "synchronous":
            stated.append(msg("The motor is taken to turn at its synchronous speed."))
        else:
            stated.append(msg("The motor is taken to turn at its rated speed."))
    assumed = solution.without_losses.difference(solution.givens)
    if any(f"{name}.efficiency" in assumed for name in solution.layout.elements):
        stated.append(msg("Losses that the task does not state are neglected."))
    if conventions.get("inertia_losses"):
        stated.append(msg("During run-up the masses are accelerated through the drive's losses."))
    if conventions["overload"]:
        overload = Amount(100 * conventions["overload"], Kind.PERCENT, exact=True)
        stated.append(msg("The motor may be overloaded by {share}.", share=overload))
    return stated
