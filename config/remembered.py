"""The template tag `remember`, which renders a piece of a page once for the same values.

    {% remember title count=basket.count %} … {% endremember %}
    {% remember fingerprint using solution %} … {% endremember %}
    {% remember %} … {% fresh %}{% csrf_token %}{% endfresh %} … {% endremember %}

The piece sees the named variables and no others, so it cannot show one user another's name or
token. It is rendered again for other values, for values with no hash, or in another language.
Variables after `using` are not compared: they must follow from those before it. What stands in
`fresh` is rendered every time, with the variables from outside the piece.
"""

import secrets
from collections.abc import Hashable
from typing import Any, NamedTuple

from django import template
from django.template.base import FilterExpression, Node, NodeList, Parser, Token
from django.utils.safestring import SafeString
from django.utils.translation import get_language

MOST_CHARACTERS = 5_000_000  # in each process: the statements of some 500 variants
_GAP = secrets.token_hex()  # marks the place of a fresh part, and no user's text can hold it
_FRESH_PARTS = "_fresh_parts"  # templates cannot read a variable with such a name

register = template.Library()


class _Piece(NamedTuple):
    texts: list[str]
    fresh_parts: list[NodeList]  # one between each two texts


class _Pieces:
    """Forgets everything when it is full. What is still in use comes back with the next page."""

    def __init__(self) -> None:
        self.rendered: dict[Hashable, _Piece] = {}
        self._characters = 0

    def keep(self, key: Hashable, piece: _Piece) -> None:
        characters = sum(map(len, piece.texts))
        self._characters += characters
        if self._characters > MOST_CHARACTERS:
            self.rendered, self._characters = {}, characters
        self.rendered[key] = piece


_pieces = _Pieces()


class _Remember(Node):
    def __init__(
        self, compared: dict[str, FilterExpression], used: list[str], nodelist: NodeList
    ) -> None:
        self.compared, self.used, self.nodelist = compared, used, nodelist

    def render(self, context: template.Context) -> SafeString:
        texts, fresh_parts = self._piece(context)
        filled = [texts[0]]
        for part, text in zip(fresh_parts, texts[1:], strict=True):
            filled += part.render(context), text
        return SafeString("".join(filled))

    def _piece(self, context: template.Context) -> _Piece:
        values = [each.resolve(context, ignore_failures=True) for each in self.compared.values()]
        key = (self, get_language(), *values)
        try:
            return _pieces.rendered[key]
        except TypeError:
            return self._rendered(context, values)
        except KeyError:
            pass
        piece = self._rendered(context, values)
        _pieces.keep(key, piece)
        return piece

    def _rendered(self, context: template.Context, values: list[Any]) -> _Piece:
        fresh_parts: list[NodeList] = []
        named = dict(zip(self.compared, values, strict=True))
        named |= {name: context.get(name) for name in self.used}
        text = self.nodelist.render(context.new(named | {_FRESH_PARTS: fresh_parts}))
        return _Piece(text.split(_GAP), fresh_parts)


class _Fresh(Node):
    def __init__(self, nodelist: NodeList) -> None:
        self.nodelist = nodelist

    def render(self, context: template.Context) -> str:
        if (fresh_parts := context.get(_FRESH_PARTS)) is None:
            return self.nodelist.render(context)
        if "forloop" in context:
            raise template.TemplateSyntaxError("A fresh part cannot see a loop inside its piece.")
        fresh_parts.append(self.nodelist)
        return _GAP


@register.tag
def remember(parser: Parser, token: Token) -> Node:
    words = token.split_contents()[1:]
    end = words.index("using") if "using" in words else len(words)
    named = (word.partition("=") for word in words[:end])
    compared = {name: parser.compile_filter(value or name) for name, _, value in named}
    return _Remember(compared, words[end + 1 :], _contents(parser, "endremember"))


@register.tag
def fresh(parser: Parser, token: Token) -> Node:
    return _Fresh(_contents(parser, "endfresh"))


def _contents(parser: Parser, end: str) -> NodeList:
    nodelist = parser.parse((end,))
    parser.delete_first_token()
    return nodelist
