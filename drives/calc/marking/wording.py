"""What a student is told of a mistake. The only numbers in it are their own and the givens."""

from __future__ import annotations

from typing import NamedTuple

from drives.calc.kinds import Kind
from drives.calc.marking.diagnosis import Finding
from drives.calc.marking.results import Mistake
from drives.calc.model import part_name
from drives.calc.planner import CHECK_SUFFIX
from drives.calc.solution import Solution
from drives.calc.text import Amount, Mention, Text, msg


class _Words(NamedTuple):
    title: Text
    explanation: Text
    key: str = ""  # the element's given that is worth quoting


_WORDS = {
    "ratio_inverted": _Words(
        msg("Ratio upside down"),
        msg(
            "a ratio is used upside down. A ratio is the driver's speed over the driven speed, "
            "so it divides the speed and multiplies the torque."
        ),
        "ratio",
    ),
    "ratio_skipped": _Words(
        msg("Ratio left out"),
        msg("a ratio is left out. Every stage on the way changes the speed and the torque."),
        "ratio",
    ),
    "group_ratio_for_stage": _Words(
        msg("Total ratio used for one stage"),
        msg(
            "a gearbox's total ratio is used for one of its stages. "
            "The total is the product of the stages' own ratios."
        ),
    ),
    "efficiency_inverted": _Words(
        msg("Efficiency applied the wrong way"),
        msg(
            "an efficiency is applied the wrong way. Power only falls on its way from the motor: "
            "multiply going towards the load, and divide going back."
        ),
        "efficiency",
    ),
    "efficiency_skipped": _Words(
        msg("Efficiency left out"),
        msg("an efficiency is left out. Each element on the way loses some of the power."),
        "efficiency",
    ),
    "efficiency_twice": _Words(
        msg("Efficiency counted twice"),
        msg("an efficiency is counted twice. Each element takes its losses once."),
        "efficiency",
    ),
    "bearings_miscounted": _Words(
        msg("Bearings miscounted"),
        msg("the bearings are miscounted. Their efficiency counts once for each pair on the way."),
    ),
    "losses_added": _Words(
        msg("Losses added up"),
        msg(
            "the losses are added up. Each element loses a share of what reaches it, "
            "so efficiencies multiply."
        ),
    ),
    "branch_forgotten": _Words(
        msg("Branch forgotten"),
        msg("a branch is forgotten. A shaft carries the power of everything that it drives."),
    ),
    "other_branch_losses": _Words(
        msg("Another branch's losses"),
        msg(
            "a branch is charged with another branch's losses. "
            "An efficiency applies only to the power that passes through its element."
        ),
    ),
    "torques_added": _Words(
        msg("Torques added across shafts"),
        msg(
            "torques on different shafts are added. "
            "Shafts that turn at different speeds add their powers, not their torques."
        ),
    ),
    "wrong_shaft": _Words(
        msg("Another shaft's speed"),
        msg("another shaft's speed is used. Take the speed of the shaft that this part sits on."),
    ),
    "rad_per_s_for_rpm": _Words(
        msg("Rad/s and rpm confused"),
        msg(
            "radians a second and revolutions a minute are confused. "
            "See which of the two the formula needs: ω = π·n/30."
        ),
    ),
    "rad_per_s_as_ten_rpm": _Words(
        msg("1 rad/s taken as 10 rpm"),
        msg("1 rad/s is taken as 10 rpm. That is only a rough figure: use n = 30·ω/π."),
    ),
    "unit_scale": _Words(
        msg("Units mixed up"),
        msg(
            "units are mixed up, such as W for kW, N·mm for N·m or minutes for seconds. "
            "See which unit each quantity of the formula must have."
        ),
    ),
    "diameter_for_radius": _Words(
        msg("Diameter and radius confused"),
        msg(
            "the diameter and the radius are confused. "
            "A force acts at the radius, and one turn moves the load by π times the diameter."
        ),
        "diameter",
    ),
    "mass_for_weight": _Words(
        msg("Mass taken for weight"),
        msg("a mass is taken for a force. A weight is the mass times g."),
        "mass",
    ),
    "synchronous_for_rated": _Words(
        msg("Synchronous speed for rated speed"),
        msg("the motor's synchronous speed is used. Under load it turns more slowly, by its slip."),
    ),
    "motor_rounded_down": _Words(
        msg("Motor rounded down"),
        msg("the motor's power is rounded down. The motor must cover the required power."),
    ),
    "motor_oversized": _Words(
        msg("Motor larger than needed"),
        msg("a larger motor is taken than is needed. Take the smallest one that suffices."),
    ),
    "digits_swapped": _Words(
        msg("Two digits swapped"),
        msg("two neighbouring digits have changed places. See how the numbers were copied."),
    ),
}
MISTAKE_CODES = tuple(_WORDS)
_MOST_PLACES_NAMED = 8


def mistake_title(code: str) -> Text:
    return _WORDS[code].title


def word(solution: Solution, finding: Finding) -> Mistake:
    answer, words = finding.answer, _WORDS[finding.code]
    result = msg("Your choice")
    if answer.kind is not None and answer.kind is not Kind.CHOICE:
        name = answer.id if solution.quantity(answer.id) else answer.id.removesuffix(CHECK_SUFFIX)
        value = Amount(answer.value, answer.kind, exact=True)
        result = msg("Your result {quantity} = {value}", quantity=Mention(name), value=value)
    places = tuple(_place(solution, each[0], words.key) for each in finding.places)
    if len(places) == 1:
        where = msg("Look at: {places}.", places=places)
    elif len(places) <= _MOST_PLACES_NAMED:
        where = msg("It fits equally well at any of these: {places}.", places=places)
    else:
        where = msg("It fits equally well in many places. Write more lines to narrow it down.")
    if finding.certain:
        frame = msg("{result} is what comes out when {explanation} {where}")
    else:
        frame = msg("{result} may have come about like this: {explanation} {where}")
    arguments = (("result", result), ("explanation", words.explanation), ("where", where))
    elements = tuple(dict.fromkeys(name for place in finding.places for name in place))
    text = Text(frame.template, arguments)
    return Mistake(finding.code, elements, answer.id, finding.certain, text)


def _place(solution: Solution, owner: str, key: str) -> Text:
    model, name = solution.plan.model, f"{owner}.{key}"
    part = part_name(model.parts[owner])
    if name not in model.given:
        return part
    value = Amount(solution.values[name], model.quantities[name].kind, exact=True)
    return msg("{part} ({quantity} = {value})", part=part, quantity=Mention(name), value=value)
