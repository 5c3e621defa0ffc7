"""Find the translatable strings of the source."""

import ast
import io
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from babel.messages.extract import extract
from django.utils.translation.template import templatize

_FOLDERS = ("accounts", "catalogs", "config", "courses", "drives", "lti", "templates")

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


def phrases_of(root: Path) -> list[Phrase]:
    """Every string, once each, in the order of the source files."""
    found: dict[tuple[str | None, str], Phrase] = {}
    for path in _source_files(root):
        read = _python_phrases if path.suffix == ".py" else _template_phrases
        for phrase in read(path.read_text(encoding="utf-8")):
            key = (phrase.context, phrase.text)
            if phrase.text and (key not in found or phrase.plural):
                found[key] = phrase
    return list(found.values())


def _source_files(root: Path) -> list[Path]:
    return sorted(
        path
        for folder in _FOLDERS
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
