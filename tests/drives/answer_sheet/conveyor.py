"""A belt conveyor: V-belt, one-stage reducer and coupling, with its shaft table worked by hand.

P = 3200 · 1.1 / 1000 / (0.96 · 0.97 · 0.98 · 0.99³) = 3.975 kW, and the drum turns at
60000 · 1.1 / (π · 315) = 66.69 rpm.
"""

CONVEYOR = {
    "format": 1,
    "motor": {"designation": "АИР112M4", "rated_power": 5.5, "speed": 1432},
    "elements": [
        {"id": "K", "type": "v_belt", "efficiency": 0.96},
        {"id": "B1", "type": "bearings", "efficiency": 0.99},
        {"id": "Z", "type": "helical", "ratio": 5, "efficiency": 0.97},
        {"id": "B2", "type": "bearings", "efficiency": 0.99},
        {"id": "M", "type": "coupling", "efficiency": 0.98},
        {"id": "B3", "type": "bearings", "efficiency": 0.99},
        {
            "id": "S",
            "type": "output",
            "machine": "conveyor",
            "force": 3200,
            "velocity": 1.1,
            "diameter": 315,
        },
    ],
}
SPEEDS = ("1432", "333,5", "66,7", "66,7")
POWERS = ("3,975", "3,778", "3,628", "3,52")
TORQUES = ("26,5", "108,2", "519,5", "504")
ANSWERS = {
    **dict(zip(("motor.speed", "K.speed", "Z.speed", "M.speed"), SPEEDS, strict=True)),
    **dict(zip(("motor.power", "B1.power", "B2.power", "B3.power"), POWERS, strict=True)),
    **dict(zip(("motor.torque", "B1.torque", "B2.torque", "B3.torque"), TORQUES, strict=True)),
}


def table(
    labels=("1", "2", "3", "4"),
    headings=("Вал", "n, об/мин", "P, кВт", "T, Н·м"),
    columns=(SPEEDS, POWERS, TORQUES),
    *,
    turned=False,
):
    """The table as it is pasted. A shaft whose label is None is left out."""
    rows = [headings, *(row for row in zip(labels, *columns, strict=True) if row[0] is not None)]
    return "\n".join("\t".join(row) for row in (zip(*rows, strict=True) if turned else rows))
