"""A pocket calculator for printed lines."""

import math
import re

_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_KEYS = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "arcsin": lambda sine: math.degrees(math.asin(sine)),
    "arccos": lambda cosine: math.degrees(math.acos(cosine)),
    "arctan": lambda tangent: math.degrees(math.atan(tangent)),
    "inv": lambda degrees: math.tan(math.radians(degrees)) - math.radians(degrees),
    "e": math.e,
    "exp": math.exp,
    "ln": math.log,
    "abs": abs,
}


def _search(involute, low=0.0, high=90.0):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if _KEYS["inv"](middle) < involute else (low, middle)
    return low


_KEYS |= {"tg": _KEYS["tan"], "arctg": _KEYS["arctan"], "arcinv": _search}


def retype(text):
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text)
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
