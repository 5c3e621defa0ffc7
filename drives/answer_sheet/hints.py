"""Hints on one line, each telling more than the last: idea, formula, numbers, result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from django.utils.safestring import SafeString

from drives.calc.choosing import ChosenDesign
from drives.calc.choosing.directions import rule_for
from drives.calc.marking.answers import read_answer
from drives.calc.marking.directions import DIRECTION_WORDS, SUFFIX, known_directions
from drives.calc.modelling.expressions import Choice, Number, Ref
from drives.calc.planning.propagation import Move
from drives.calc.quantities.kinds import Kind
from drives.calc.quantities.reading import UnreadableError
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.sizing.motor_rows import MotorChoice
from drives.calc.solution import Solution, Step
from drives.render.formats import mathml
from drives.render.formats.solution_html import sentence
from drives.render.numbers import as_given
from drives.render.typeset import Fenced, Node, typeset
from drives.render.worksheet.lines import Line, Scribe

IDEA, FORMULA, NUMBERS, RESULT = 1, 2, 3, 4
TITLES = {
    IDEA: msg("The idea"),
    FORMULA: msg("The formula"),
    NUMBERS: msg("With numbers"),
    RESULT: msg("The result"),
}
_TURNING = {
    IDEA: msg("Follow the rotation from the motor, stage by stage."),
    FORMULA: msg("An external gear pair, a friction pair and a crossed belt reverse the rotation."),
    NUMBERS: msg("Count the reversals on the way: an even number keeps the motor's direction."),
}
_NOTHING_TO_CALCULATE = msg("There is nothing to calculate: take it from the task or a table.")


@dataclass(frozen=True, slots=True)
class Hint:
    level: int
    title: str
    text: str = ""
    parts: tuple[SafeString, ...] = ()  # MathML, to be set side by side


def hint(
    scribe: Scribe, name: str, level: int, answers: Mapping[str, str], *, guarded: bool = True
) -> Hint:
    """Build a hint for one line. A guarded hint shows no computed value, and so no result."""
    level = min(level, NUMBERS if guarded else RESULT)
    say = scribe.voice.say
    content = _content(scribe, name, level, answers if guarded else None)
    if isinstance(content, Text):
        return Hint(level, say(TITLES[level]), sentence(say(content)))
    return Hint(level, say(TITLES[level]), parts=tuple(mathml.math_parts(content)))


def _content(scribe: Scribe, name: str, level: int, own: Mapping[str, str] | None) -> Text | Line:
    solution = scribe.solution
    if isinstance(solution, ChosenDesign) and name in solution.task.ids:
        return rule_for(solution.task, name)
    if name.endswith(SUFFIX):
        return _TURNING.get(level) or DIRECTION_WORDS[known_directions(solution.layout)[name]]
    if level == RESULT:
        return scribe.stated(name)
    move = _real_step(solution, scribe.quantity(name).id)
    if move is None:
        return _NOTHING_TO_CALCULATE
    quantity = scribe.quantity(move.id)
    if isinstance(move.expression, MotorChoice) and level == IDEA:
        return msg("Take the smallest motor of the catalog that covers the required power.")
    if level == IDEA:
        return move.reason
    if not move.uses:
        return _NOTHING_TO_CALCULATE
    value = solution.values[move.id]
    step = Step(move.id, quantity, move.expression, value, move.reason, quantity.section, move.uses)
    if isinstance(move.expression, Choice):
        reason = move.expression.explain(solution.values, value)
        if level == NUMBERS and own is None and reason:
            return reason
        names = tuple(each for each in move.uses if scribe.quantity(each).kind is not Kind.CHOICE)
        if not names:
            return msg("Read it from the catalog, in the row that you chose.")
        return msg("It has no formula. Find it from {names}.", names=tuple(map(Mention, names)))
    line = replace(scribe.worked(step), left=scribe.sign(name), result=None, unit="")
    if level == FORMULA:
        return replace(line, numbers=None)
    if own is not None:
        return replace(line, formula=_with_own_numbers(scribe, move, own), numbers=None)
    return replace(line, formula=None, numbers=line.numbers or scribe.stated(move.uses[0]).result)


def _real_step(solution: Solution, name: str) -> Move | None:
    """Of a line that only copies another, the hint would say nothing, or else the result."""
    move = solution.move_to(name)
    while move and isinstance(move.expression, Ref):
        copied = solution.move_to(move.expression.id)
        if copied is None:
            break
        move = copied
    return move


def _with_own_numbers(scribe: Scribe, move: Move, answers: Mapping[str, str]) -> Node:
    """Givens and what the student wrote go in as numbers. All else stays a symbol."""
    solution, voice = scribe.solution, scribe.voice
    stated = solution.task.stated if isinstance(solution, ChosenDesign) else solution
    known = {name: solution.values[name] for name in stated.givens if name in solution.values}
    for name in answers.keys() & solution.values.keys():
        try:
            answer = read_answer(solution, name, answers[name])
        except UnreadableError:
            continue
        if answer and answer.kind is not Kind.CHOICE:
            known.setdefault(solution.printed_id(answer.name), answer.value)

    def leaf(leaf: Ref | Number) -> Node:
        if isinstance(leaf, Number) or leaf.id not in known:
            return scribe.formula(leaf)
        printed = as_given(known[leaf.id])
        digits = voice.digits(printed)
        return Fenced(digits) if printed.exponent or printed.value < 0 else digits

    return typeset(move.expression, leaf, voice.notation)
