"""The messages that explain mistakes. They quote only the student's numbers and the givens."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from drives.calc.marking import drive_mistakes, stage_slips
from drives.calc.marking.findings import Finding
from drives.calc.marking.results import Mistake
from drives.calc.marking.sentences import SENTENCES, joined, sentence
from drives.calc.marking.slip_hints import HINTS
from drives.calc.modelling.model import PART_NAMES, part_name
from drives.calc.planning.planner import CHECK_SUFFIX
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Mention, Text, msg
from drives.calc.schema.element_types import ELEMENT_TYPES
from drives.calc.solution import Solution


class _Words(NamedTuple):
    title: Text
    rule: Text  # what is right
    key: str = ""  # the element's given that is worth quoting


_WORDS = {
    "ratio_inverted": _Words(
        msg("Ratio upside down"),
        msg(
            "A ratio is the driver's speed over the driven speed, so it divides the speed and "
            "multiplies the torque."
        ),
        "ratio",
    ),
    "ratio_skipped": _Words(
        msg("Ratio left out"),
        msg("Every stage on the way changes the speed and the torque."),
        "ratio",
    ),
    "group_ratio_for_stage": _Words(
        msg("Total ratio used for one stage"),
        msg("A gearbox's total ratio is the product of its stages' own ratios."),
    ),
    "efficiency_inverted": _Words(
        msg("Efficiency applied the wrong way"),
        msg(
            "Power only falls on its way from the motor: multiply going towards the load, and "
            "divide going back."
        ),
        "efficiency",
    ),
    "efficiency_skipped": _Words(
        msg("Efficiency left out"),
        msg("Each element on the way loses some of the power."),
        "efficiency",
    ),
    "efficiency_twice": _Words(
        msg("Efficiency counted twice"),
        msg("Each element takes its losses once."),
        "efficiency",
    ),
    "bearings_miscounted": _Words(
        msg("Bearings miscounted"),
        msg("Their efficiency counts once for each pair on the way."),
    ),
    "losses_added": _Words(
        msg("Losses added up"),
        msg("Each element loses a share of what reaches it, so efficiencies multiply."),
    ),
    "branch_forgotten": _Words(
        msg("Branch forgotten"),
        msg("A shaft carries the power of everything that it drives."),
    ),
    "other_branch_losses": _Words(
        msg("Another branch's losses"),
        msg("An efficiency applies only to the power that passes through its element."),
    ),
    "torques_added": _Words(
        msg("Torques added across shafts"),
        msg("Shafts that turn at different speeds add their powers, not their torques."),
    ),
    "wrong_shaft": _Words(
        msg("Another shaft's speed"),
        msg("Take the speed of the shaft that this part sits on."),
    ),
    "rad_per_s_for_rpm": _Words(
        msg("Rad/s and rpm confused"),
        msg("See which of the two the formula needs: ω = π·n/30."),
    ),
    "rad_per_s_as_ten_rpm": _Words(
        msg("1 rad/s taken as 10 rpm"),
        msg("That is only a rough figure: use n = 30·ω/π."),
    ),
    "unit_scale": _Words(
        msg("Units mixed up"),
        msg("See which unit the formula needs: W or kW, N·mm or N·m, minutes or seconds."),
    ),
    "diameter_for_radius": _Words(
        msg("Diameter and radius confused"),
        msg("A force acts at the radius, and one turn moves the load by π times the diameter."),
        "diameter",
    ),
    "mass_for_weight": _Words(
        msg("Mass taken for weight"),
        msg("A weight is the mass times g."),
        "mass",
    ),
    "wrong_quantity": _Words(
        msg("Another value used"),
        msg("Each symbol in a formula stands for one value of the task."),
    ),
    "formula_inverted": _Words(
        msg("Formula upside down"),
        msg("See what belongs above the fraction bar, and what below it."),
    ),
    "wrong_formula": _Words(
        msg("Wrong factor in the formula"),
        msg("Each symbol in a formula stands for one value of the task."),
    ),
    "ratios_do_not_multiply": _Words(
        msg("Ratios do not give the total"),
        msg("The stages' ratios must multiply to the total ratio."),
    ),
    "miscopied": _Words(
        msg("A digit miscopied"),
        msg("One digit is changed, dropped or added, or the decimal sign is misplaced."),
    ),
    "arithmetic": _Words(msg("Arithmetic slip"), msg("Calculate the line again.")),
    "too_few_digits": _Words(msg("Too few digits"), msg("Keep three or four significant digits.")),
    "other_convention": _Words(msg("Another convention"), SENTENCES["not_allowed"]),
    "wrong_motor": _Words(msg("Not the motor for this task"), SENTENCES["motor_not_named"]),
    "synchronous_for_rated": _Words(
        msg("Synchronous speed for rated speed"),
        msg("Under load a motor turns more slowly than its synchronous speed, by its slip."),
    ),
    "motor_rounded_down": _Words(
        msg("Motor rounded down"),
        msg("The motor must cover the required power."),
    ),
    "motor_oversized": _Words(
        msg("Motor larger than needed"),
        msg("Take the smallest one that suffices."),
    ),
    **{code: _Words(*words) for code, words in drive_mistakes.WORDS.items()},
    "digits_swapped": _Words(
        msg("Two digits swapped"),
        msg("See how the numbers were copied."),
    ),
    **{code: _Words(*words) for code, words in stage_slips.WORDS.items()},
}
MISTAKE_CODES = tuple(_WORDS)
_MOST_PLACES_NAMED = 8

# Every phrase that an explanation can hold. A stored mark names a phrase by its code and gives its
# arguments by name, so a phrase may be reworded, but its code and placeholders must stay.
PHRASES = {
    "would_give": msg("That would give your {quantity} = {value}. {rule} {where}"),
    "gives": msg("That is what gives your {quantity} = {value}. {rule} {where}"),
    "look_at": msg("Look at: {places}."),
    "any_of": msg("It fits equally well at any of these: {places}."),
    "many_places": msg("It fits equally well in many places. Write more lines to narrow it down."),
    "part_with_given": msg("{part} ({quantity} = {value})"),
    **SENTENCES,
    **{f"rule.{code}": words.rule for code, words in _WORDS.items()},
    **{f"part.{code}": name for code, name in PART_NAMES.items()},
    **{f"type.{code}": each.name for code, each in ELEMENT_TYPES.items()},
}


def mistake_title(code: str) -> Text:
    return _WORDS[code].title


def mistake_hint(code: str) -> Text:
    return HINTS.get(code) or _WORDS[code].rule


def plain_mistake(code: str, elements: tuple[str, ...], line: str, explanation: Text) -> Mistake:
    return Mistake(code, elements, line, True, mistake_title(code), explanation, mistake_hint(code))


def word(solution: Solution, finding: Finding) -> Mistake:
    elements = tuple(dict.fromkeys(name for place in finding.places for name in place))
    explanation = finding.explanation or _explanation(solution, finding)
    if finding.repeated_in:
        lines = tuple(_mention(solution, name) for name in finding.repeated_in)
        explanation = joined(explanation, sentence("repeated", lines=lines))
    mistake = plain_mistake(finding.code, elements, finding.answer.id, explanation)
    return replace(mistake, certain=finding.certain, factor=finding.factor)


def _mention(solution: Solution, name: str) -> Mention:
    return Mention(name if solution.quantity(name) else name.removesuffix(CHECK_SUFFIX))


def _explanation(solution: Solution, finding: Finding) -> Text:
    answer, rule = finding.answer, finding.detail or _WORDS[finding.code].rule
    if answer.kind is None or answer.kind is Kind.CHOICE:
        return rule
    return PHRASES["gives" if finding.certain else "would_give"].filled(
        quantity=_mention(solution, answer.id),
        value=Amount(answer.written, answer.kind, exact=True),
        rule=rule,
        where=_where(solution, finding),
    )


def _where(solution: Solution, finding: Finding) -> Text:
    named = 1 if finding.code == "branch_forgotten" else None  # A branch is named by its output.
    owners = dict.fromkeys(name for place in finding.places for name in place[:named])
    if len(owners) > _MOST_PLACES_NAMED:
        return PHRASES["many_places"]
    places = tuple(_place(solution, owner, _WORDS[finding.code].key) for owner in owners)
    if len(finding.places) == 1 or any(len(place[:named]) > 1 for place in finding.places):
        return PHRASES["look_at"].filled(places=places)
    return PHRASES["any_of"].filled(places=places)


def _place(solution: Solution, owner: str, key: str) -> Text:
    model, name = solution.plan.model, f"{owner}.{key}"
    part = part_name(model.parts[owner])
    if name not in model.given:
        return part
    value = Amount(solution.values[name], model.quantities[name].kind, exact=True)
    return PHRASES["part_with_given"].filled(part=part, quantity=Mention(name), value=value)
