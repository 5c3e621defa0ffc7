"""Find the translatable strings of each area of the source."""

import ast
import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from babel.messages.extract import extract
from django.utils.translation.template import templatize

# A file belongs to the area of the longest path that it begins with.
AREA_OF_PATH = {
    "accounts/": "accounts",
    "catalogs/": "catalogs",
    "config/": "site",
    "courses/": "courses",
    "drives/": "builder",
    "drives/calc/": "solver",
    "drives/calc/catalog.py": "catalogs",
    "drives/calc/design/": "design",
    "drives/calc/marking/": "marking",
    "drives/calc/practice/": "practice",
    "drives/calc/reading": "builder",
    "drives/calc/reducers/": "reducers",
    "drives/calculators/": "reducers",
    "drives/catalog_values.py": "catalogs",
    "drives/downloads/": "documents",
    "drives/guided/": "design",
    "drives/homework/": "marking",
    "drives/management/": "solver",
    "drives/management/commands/mark.py": "marking",
    "drives/practice/": "practice",
    "drives/render/": "solver",
    "drives/render/charts/": "diagram",
    "drives/render/diagram/": "diagram",
    "drives/render/documents/": "documents",
    "templates/": "builder",
    "templates/accounts/": "accounts",
    "templates/admin/": "catalogs",
    "templates/calculators/": "reducers",
    "templates/catalogs/": "catalogs",
    "templates/courses/": "courses",
    "templates/design/": "design",
    "templates/diagram/": "diagram",
    "templates/documents/": "documents",
    "templates/downloads/": "documents",
    "templates/errors/": "site",
    "templates/guided/": "design",
    "templates/homework/": "marking",
    "templates/marking/": "marking",
    "templates/practice/": "practice",
    "templates/reducers/": "reducers",
}
AREAS = sorted(set(AREA_OF_PATH.values()))

# What the leading arguments of each marking function are.
SIGNATURES = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop", "msg"), ("text",)),
    **dict.fromkeys(("ngettext", "ngettext_lazy"), ("text", "plural")),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ("context", "text")),
    **dict.fromkeys(("npgettext", "npgettext_lazy"), ("context", "text", "plural")),
}


@dataclass(frozen=True)
class Phrase:
    text: str
    plural: str | None = None
    context: str | None = None


def area_of(path: str) -> str:
    return AREA_OF_PATH[max(filter(path.startswith, AREA_OF_PATH), key=len)]


def phrases_of(root: Path, area: str) -> list[Phrase]:
    """An area's strings, once each, in the order of its source files."""
    found: dict[tuple[str | None, str], Phrase] = {}
    for path in _source_files(root):
        if area_of(path.relative_to(root).as_posix()) != area:
            continue
        read = _python_phrases if path.suffix == ".py" else _template_phrases
        for phrase in read(path.read_text(encoding="utf-8")):
            key = (phrase.context, phrase.text)
            if phrase.text and (key not in found or phrase.plural):
                found[key] = phrase
    return list(found.values())


def _source_files(root: Path) -> list[Path]:
    folders = {path.partition("/")[0] for path in AREA_OF_PATH}
    return sorted(
        path
        for folder in folders
        for path in (root / folder).rglob("*")
        if path.suffix in (".py", ".html", ".txt") and "migrations" not in path.parts
    )


def _python_phrases(source: str) -> Iterator[Phrase]:
    # The syntax tree, unlike Babel's tokens, keeps a call apart from the calls in its arguments.
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        signature = SIGNATURES.get(name, ())
        literals = {
            role: argument.value
            for role, argument in zip(signature, call.args, strict=False)
            if isinstance(argument, ast.Constant) and isinstance(argument.value, str)
        }
        if signature and len(literals) == len(signature):
            yield Phrase(**literals)


def _template_phrases(source: str) -> Iterator[Phrase]:
    # Django turns a template into something like Python, but with indents that mean nothing.
    code = "\n".join(line.strip() for line in templatize(source).splitlines())
    for _line, message, _comments, context in extract("python", io.BytesIO(code.encode())):
        if isinstance(message, str):
            yield Phrase(message, context=context)
        else:
            yield Phrase(message[0], message[1], context)
