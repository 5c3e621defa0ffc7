"""The sections of a worked solution. They print in this order unless a line needs a later one."""

from __future__ import annotations

from dataclasses import dataclass

from drives.calc.quantities.text import Text, msg


@dataclass(frozen=True, slots=True, eq=False)
class Section:
    code: str
    title: Text
    order: float
    owner: str = ""  # the stage whose sizes and forces it holds

    def followed_by(self, title: Text) -> Section:
        """A further section of the same stage."""
        return Section(f"{self.code}_next", title, self.order + 1e-4, self.owner)


ADOPTED = Section("adopted", msg("Adopted values"), 10)
LOSSES = Section("losses", msg("Efficiency of the stages"), 12)
MACHINE = Section("machine", msg("The working machine"), 20)
REQUIRED_POWER = Section("required_power", msg("Total efficiency and required power"), 30)
DUTY = Section("duty", msg("Duty and site"), 35)
MOTOR = Section("motor", msg("The motor"), 40)
MOTOR_LOAD = Section("motor_load", msg("Load of the motor"), 41)
STAGES = Section("stages", msg("Ratio and number of stages"), 44)
TEETH = Section("teeth", msg("Tooth numbers"), 46)
EPICYCLIC = Section("epicyclic", msg("Epicyclic train"), 48)
RATIOS = Section("ratios", msg("Ratios"), 50)
SPEEDS = Section("speeds", msg("Speeds of the shafts"), 60)
DIVISION = Section("division", msg("How the power divides"), 70)
OUTPUT_POWER = Section("output_power", msg("Power at the outputs"), 80)
LOAD = Section("reducer_load", msg("Load on the reducer"), 85)
POWER_BACK = Section("power", msg("Power back to the motor"), 90)
POWER_FORWARD = Section("power", msg("Power along the drive"), 90)
SECOND_WAY = Section("second_way", msg("The motor's power, the second way"), 100)
TORQUES = Section("torques", msg("Torques"), 110)
DESIGN_TORQUES = Section("design_torques", msg("Design torques"), 115)
INERTIA = Section("inertia", msg("Inertia referred to the motor"), 120)
RUN_UP = Section("run_up", msg("Run-up"), 125)
SERVICE = Section("service", msg("Service factor"), 130)
ROW_EFFICIENCY = Section("row_efficiency", msg("Reducer's efficiency"), 135)
SIZE = Section("reducer", msg("Size of the reducer"), 140)
SHAFT_ENDS = Section("shaft_ends", msg("Shaft ends and heat"), 150)
SHAFT_DIAMETERS = Section("shaft_diameters", msg("Diameters of the shafts"), 180)
SERVICE_LIFE = Section("life", msg("Service life"), 190)
CHECKS = Section("checks", msg("Checks"), 200)

# The one quantity of the section SECOND_WAY, which is printed only where it checks something.
SECOND_WAY_ID = "motor.power_second_way"


def of_stage(place: int, owner: str, title: Text) -> Section:
    """The stages' own sections follow the shaft table, in the order of the drive."""
    return Section(f"stage_{place}", title, 160 + place / 1000, owner)
