"""The sections of a worked solution. They print in this order unless a line needs a later one."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.text import Text, msg


@dataclass(frozen=True, slots=True, eq=False)
class Section:
    code: str
    title: Text
    order: int


ADOPTED = Section("adopted", msg("Adopted values"), 10)
MACHINE = Section("machine", msg("The working machine"), 20)
REQUIRED_POWER = Section("required_power", msg("Total efficiency and required power"), 30)
MOTOR = Section("motor", msg("The motor"), 40)
MOTOR_LOAD = Section("motor_load", msg("Load of the motor"), 41)
RATIOS = Section("ratios", msg("Ratios"), 50)
SPEEDS = Section("speeds", msg("Speeds of the shafts"), 60)
DIVISION = Section("division", msg("How the power divides"), 70)
OUTPUT_POWER = Section("output_power", msg("Power at the outputs"), 80)
POWER_BACK = Section("power", msg("Power back to the motor"), 90)
POWER_FORWARD = Section("power", msg("Power along the drive"), 90)
SECOND_WAY = Section("second_way", msg("The motor's power, the second way"), 100)
TORQUES = Section("torques", msg("Torques"), 110)
CHECKS = Section("checks", msg("Checks"), 200)
