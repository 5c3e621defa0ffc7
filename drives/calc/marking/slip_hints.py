"""What to do about each mistake. A hint gives no result away. A code without one shows its rule."""

from __future__ import annotations

from drives.calc.quantities.text import msg

_COUNT_THE_LOSSES = msg(
    "Follow the power from your previous line to this one, and tick off each element's efficiency "
    "exactly once."
)
_COMPARE_DIGITS = msg("Compare each number in this line with its source, digit by digit.")
_CONVERT_FIRST = msg(
    "Write the unit beside each number in the formula, and convert before you calculate."
)
_TAKE_THE_SMALLEST = msg(
    "Go up the catalog's column for the task's synchronous speed, and stop at the first motor that "
    "covers the required power."
)

HINTS = {
    "ratio_inverted": msg(
        "Does this stage slow the shaft down, or speed it up? See if your result agrees."
    ),
    "ratio_skipped": msg(
        "Start from the shaft just before this one, or else use every ratio on the way."
    ),
    "group_ratio_for_stage": msg("Divide the gearbox's ratio by the other stages' ratios first."),
    "efficiency_inverted": msg(
        "The power must be larger on the motor's side of an element. See if yours is."
    ),
    "efficiency_skipped": _COUNT_THE_LOSSES,
    "efficiency_twice": _COUNT_THE_LOSSES,
    "bearings_miscounted": msg(
        "Count the pairs of bearings in the drawing, and raise their efficiency to that power."
    ),
    "losses_added": msg("Multiply the efficiencies themselves, and subtract nothing from 1."),
    "branch_forgotten": msg("List all that this shaft drives, and write one term for each."),
    "other_branch_losses": msg(
        "Take each branch back to the shaft with its own efficiencies, and add only there."
    ),
    "torques_added": msg("Turn each torque into a power at its own speed, and add the powers."),
    "wrong_shaft": msg("Find this part's shaft in the drawing, and take the speed from that row."),
    "rad_per_s_for_rpm": msg("Use T = 9550·P/n with rpm, or T = 1000·P/ω with rad/s, for P in kW."),
    "rad_per_s_as_ten_rpm": msg("Convert the speed again, with 30/π = 9.55 in place of 10."),
    "unit_scale": _CONVERT_FIRST,
    "diameter_for_radius": msg(
        "See whether the task gives a diameter, and which the formula needs."
    ),
    "mass_for_weight": msg("Turn the mass into a force first, and go on from that force."),
    "synchronous_for_rated": msg("Take the motor's speed under load from its row in the catalog."),
    "motor_rounded_down": _TAKE_THE_SMALLEST,
    "motor_oversized": _TAKE_THE_SMALLEST,
    "wrong_motor": _TAKE_THE_SMALLEST,
    "digits_swapped": _COMPARE_DIGITS,
    "miscopied": _COMPARE_DIGITS,
    "wrong_quantity": msg(
        "Write the formula in symbols with their subscripts, and only then put the numbers in."
    ),
    "formula_inverted": msg("Put the units into your formula, and see if they give the result's."),
    "wrong_formula": msg("Write the formula in symbols, and match each of your numbers to one."),
    "ratios_do_not_multiply": msg(
        "Divide the total ratio by all the other stages' ratios, and give this stage what is left."
    ),
    "arithmetic": msg("Calculate the same line again, with the whole denominator in brackets."),
    "too_few_digits": msg("Write the result again with more digits, and go on from that value."),
    "other_convention": msg(
        "Read the task's conditions again, and redo the lines from this one on."
    ),
}
