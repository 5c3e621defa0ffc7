"""The sentences of remarks, and of explanations that are about one case and not a general rule.

Stored marks name them by these codes, so a code and its placeholders must stay.
"""

from __future__ import annotations

from functools import lru_cache

from drives.calc.quantities.text import Argument, Mention, Text, msg

SENTENCES = {
    "both": msg("{first} {second}"),
    # Conventions that a sheet follows.
    "from_rated_power": msg("Your shafts are calculated from the motor's rated power."),
    "from_required_power": msg("Your shafts are calculated from the required power."),
    "partly_from_rated_power": msg(
        "Some of your powers and torques come from the rated power, and some from the required."
    ),
    "before_bearings": msg("You give a shaft's power and torque before its bearings' losses."),
    "after_bearings": msg("You give a shaft's power and torque after its bearings' losses."),
    "stages_with_bearings": msg("You give a stage's efficiency together with a shaft's bearings."),
    "machine_outside_total": msg("You count the machine's own losses apart from the drive's."),
    "machine_inside_total": msg("You count the machine's own losses together with the drive's."),
    "standard_ratio": msg("You rounded {quantity} to the standard value {value}."),
    "own_value": msg("You chose {quantity} = {value}."),
    "own_motor": msg("Your motor, {motor}, is not in this catalog, so your own figures are used."),
    "marked_so": msg("The task leaves that open, so the sheet is marked your way."),
    "not_allowed": msg("This task asks for the other way."),
    "ratio_not_rounded": msg("This task asks for the ratio as it is computed."),
    # The speed and the motor that a scheme comes to.
    "deviation_allowed": msg(
        "With these ratios, output {id} misses its required speed by {deviation}. That is "
        "within the allowed {limit}."
    ),
    "deviation_too_large": msg(
        "With these ratios, output {id} misses its required speed by {deviation}, but only "
        "{limit} is allowed. Change one of the ratios."
    ),
    "own_motor_too_small": msg(
        "The motor's {power} is less than this drive requires. Take a larger motor."
    ),
    "own_motor_overloaded": msg(
        "The motor's {power} is a little less than this drive requires. Make sure that your "
        "course allows an overload of up to {limit}."
    ),
    "motor_too_small": msg("Your motor has {power}, which is less than the drive requires."),
    "motor_too_large": msg("Your motor has {power}, but a smaller one covers the required power."),
    "motor_of_other_speed": msg(
        "Your motor's synchronous speed is {speed}, but the task needs one of {needed}."
    ),
    "motor_not_listed": msg("The catalog has no motor “{motor}”. Check the designation."),
    "motor_not_named": msg("The task names another motor."),
    "power_not_listed": msg("The catalog has no motor of {power} at this synchronous speed."),
    "speed_not_listed": msg("The catalog gives another rated speed for this motor."),
    # What went wrong in one line.
    "in_place_of": msg("{used} stands where {needed} belongs."),
    "given_miscopied": msg("The task gives {quantity} = {value}, and you went on from {copied}."),
    "each_from_the_motor": msg(
        "Each shaft goes on from the shaft before it. Starting from the motor again leaves out the "
        "stages in between."
    ),
    "repeated": msg("The same slip is repeated in {lines}."),
    "few_digits": msg(
        "Your {quantity} = {value} is right as far as it goes, but is rounded too coarsely. Keep "
        "three or four significant digits in every line."
    ),
    "arithmetic_only": msg("Your working is right, but it does not come to {value}."),
    "arithmetic_too": msg("Your working does not come to {value}."),
    "factor_wrong": msg("In your working, {factor} is wrong: {needed} belongs there."),
    "factor_foreign": msg("In your working, {factor} is {used}, but {needed} belongs there."),
    "factor_constant": msg("In your working, {factor} does not fit the units of this formula."),
    "factor_missing": msg("Your working lacks {needed}."),
    "constant_missing": msg("Your working lacks the factor {factor}."),
    "factor_extra": msg("In your working, {factor} does not belong."),
    "factor_inverted": msg("In your working, {factor} is on the wrong side of the fraction."),
    "factor_count": msg("In your working, {factor} is taken the wrong number of times."),
    # The scheme.
    "other_driver": msg(
        "Your answers fit the same drive with {element} driven by {driver}. Is the scheme "
        "connected as in your task?"
    ),
    "other_order": msg(
        "Your answers fit the same drive with {element} and {other} changing places. Is the "
        "scheme connected as in your task?"
    ),
}


def sentence(code: str, **arguments: Argument) -> Text:
    return SENTENCES[code].filled(**arguments)


@lru_cache(maxsize=1024)
def in_place_of(used: str, needed: str) -> Text:
    """Say that the quantity with one id was used for that with another."""
    return sentence("in_place_of", used=Mention(used), needed=Mention(needed))


def joined(first: Text, second: Text) -> Text:
    return sentence("both", first=first, second=second)
