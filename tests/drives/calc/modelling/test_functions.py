import numpy as np
import pytest

from drives.calc.modelling.expressions import Degrees, Function, Ref, isolate
from drives.render.formats.text import plain
from drives.render.typeset import Digits, Sign, typeset

X, Y = Ref("x"), Ref("y")
TABLE_VALUES = [
    ("sin", 30, 0.5),
    ("cos", 60, 0.5),
    ("tan", 20, 0.3639702),
    ("inv", 20, 0.01490438),
    ("inv", 5, 0.00022220),
    ("inv", 70, 1.5257469),
    ("exp", 1, 2.7182818),
]


@pytest.mark.parametrize(("name", "argument", "value"), TABLE_VALUES)
def test_a_function_and_its_inverse_give_the_values_of_the_tables(name, argument, value):
    formula = Function(name, X)
    assert formula.evaluate({"x": np.float64(argument)}) == pytest.approx(value, rel=1e-4)
    back = isolate("x", formula, Y)
    assert back.evaluate({"y": np.array([value, value])}) == pytest.approx(argument, rel=1e-4)
    assert isolate("y", back, X) == formula


@pytest.mark.parametrize(
    ("formula", "notation", "printed"),
    [
        (Function("arctan", Function("tan", X)), "iso", "arctan(tan(x))"),
        (Function("arctan", Function("tan", X)), "ru", "arctg(tg(x))"),
        (Function("exp", X * Y), "iso", "e^(x · y)"),
        (Function("exp", X / Degrees(180)), "iso", "exp(x / 180°)"),
        (Function("abs", X - Y), "sr", "|x − y|"),
    ],
)
def test_a_function_prints_as_its_school_writes_it(formula, notation, printed):
    def leaf(leaf):
        return Sign(leaf.id) if isinstance(leaf, Ref) else Digits(f"{leaf.value:g}")

    assert plain(typeset(formula, leaf, notation)) == printed
