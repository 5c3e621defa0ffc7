"""A pocket calculator for printed lines."""

import math
import re

_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_KEYS = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
}


def retype(text):
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda m: f"**({m[0].translate(_SUPERSCRIPTS)})", text)
    for printed, typed in {"·": "*", "−": "-", ",": ".", "√": "sqrt", "^": "**", "°": ""}.items():
        text = text.replace(printed, typed)
    return eval(text, {"__builtins__": {}}, _KEYS)


def misprint(line):
    """How many units of its last digit a line's result is from its retyped numbers."""
    parts = line.split(" = ")
    if len(parts) < 4:
        return 0
    result = parts[-1].replace(" · ", "·").split(" ")[0].rstrip("°")
    digits, _, exponent = result.partition("·")
    unit = 10 ** -len(digits.replace(",", ".").partition(".")[2]) * retype(exponent or "1")
    return abs(retype(parts[-2]) - retype(result)) / unit
