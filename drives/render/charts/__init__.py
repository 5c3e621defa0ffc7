"""Pictures of a solution's values, as SVG: where the power goes, and speed and torque by shaft."""

from drives.render.charts.sankey import power_flow
from drives.render.charts.shaft_bars import shaft_chart

__all__ = ["power_flow", "shaft_chart"]
