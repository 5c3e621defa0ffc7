"""The task in words, as a problem book sets it. It is written from the givens alone."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from drives.calc.choosing import ChosenDesign
from drives.calc.solution import Solution
from drives.render.documents.directions import turning_parts
from drives.render.documents.prose import NO_BREAK, Prose, as_html, as_plain, joined
from drives.render.documents.statement.build import build_sentences
from drives.render.documents.statement.data import data_sentences
from drives.render.documents.statement.design import step_paragraphs
from drives.render.documents.statement.narrator import Narrator
from drives.render.documents.statement.question import question_sentences
from drives.render.voice import Voice

__all__ = ["Statement", "statement"]


@dataclass(frozen=True, slots=True)
class Statement:
    paragraphs: tuple[Prose, ...]

    def plain(self) -> str:
        return "\n\n".join(map(as_plain, self.paragraphs)).replace(NO_BREAK, " ")

    def html(self) -> SafeString:
        return format_html_join("", "<p>{}</p>", ((as_html(each),) for each in self.paragraphs))


def statement(
    solution: Solution,
    voice: Voice,
    asked: Sequence[str] | None = None,
    omitted: Collection[str] = (),
) -> Statement:
    """What the drive is made of, what is given, and what to find: by default, what is wanted.

    ``omitted`` holds the ids of keys that the document states elsewhere.
    """
    if isinstance(solution, ChosenDesign):
        given = statement(solution.task.stated, voice, asked=())
        return Statement((*given.paragraphs, *step_paragraphs(solution.task, voice)))
    narrator = Narrator(solution, voice)
    asked = solution.wanted if asked is None else asked
    paragraphs = (
        build_sentences(narrator),
        data_sentences(
            narrator, with_direction=bool(turning_parts(solution, asked)), omitted=omitted
        ),
        question_sentences(narrator, asked),
    )
    return Statement(tuple(filter(None, (joined(each, " ") for each in paragraphs))))
