"""A design task in which the student chooses the efficiencies, the motor and the ratios.

Such a task has many right answers. Each choice is judged by a rule of the method, and every other
line against the solution that follows from the student's own choices.
"""

from drives.calc.choosing.chosen_design import ChosenDesign, usual_design
from drives.calc.choosing.open_task import OpenTask, open_task, opened, with_every_choice

__all__ = ["ChosenDesign", "OpenTask", "open_task", "opened", "usual_design", "with_every_choice"]
