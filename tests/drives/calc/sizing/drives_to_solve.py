"""Small schemes that the tests of reducer work vary."""

from drives.calc.solver import solve_document
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog


def solved(motor, *elements, **rest):
    return solve_document({"motor": motor, "elements": list(elements), **rest}, shipped_catalog())


def output(**keys):
    return {"id": "S", "type": "output", **keys}


def with_reducer(torque=400, motor=None, **keys):
    reducer = {"id": "R", "type": "reducer", "ratio": 20, "efficiency": 0.96, **keys}
    return solved({"speed": 1400, **(motor or {})}, reducer, output(torque=torque))


def with_pair(**keys):
    pair = {"id": "Z", "type": "spur", "efficiency": 0.98, **keys}
    return solved({"speed": 1450, "power": 4}, pair, output())


def said(solution, *levels):
    voice = Voice().about(solution, ids=True) if solution.status != "invalid" else Voice()
    return " ".join(voice.say(m.text) for m in solution.messages if not levels or m.level in levels)


def step(solution, name):
    return next(each for each in solution.steps if each.id == name)


def reason(solution, name):
    return Voice().about(solution).say(step(solution, name).reason)
