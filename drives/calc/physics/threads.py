"""What a power screw and a worm share: a thread that rises against friction."""

from __future__ import annotations

from drives.calc.modelling.expressions import SLACK, Expression, Function


def thread_efficiency(lead_angle: Expression, friction_angle: Expression) -> Expression:
    """While the screw or the worm drives."""
    return Function("tan", lead_angle) / Function("tan", lead_angle + friction_angle)


def is_self_locking(lead_angle: float, friction_angle: float) -> bool:
    return lead_angle <= friction_angle * (1 + SLACK)
