"""One stage between a motor and an output, as a textbook problem states it."""

from drives.calc.solver import solve_document
from drives.render.voice import Voice
from drives.shipped_catalog import shipped_catalog
from tests.drives.calc.solving import drive


def problem(kind, keys, motor=None, wanted="", output=None, **more):
    """``wanted`` lists ids, or keys of the stage Z."""
    document = drive(motor or {}, ("Z", kind, keys), ("S", "output", output or {}), **more)
    if wanted:
        document["wanted"] = [name if "." in name else f"Z.{name}" for name in wanted.split()]
    return document


def solution_of(document):
    return solve_document(document, shipped_catalog())


def answers(*arguments, **options):
    """The wanted values in order, of a problem that must be solved."""
    document = problem(*arguments, **options)
    solution = solution_of(document)
    assert solution.status == "solved", said(solution)
    return [solution.values[name] for name in document["wanted"]]


def said(solution, level=None):
    messages = (each for each in solution.messages if level in (None, each.level))
    return " ".join(Voice().say(each.text) for each in messages)
