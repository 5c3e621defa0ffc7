"""What a page may say to its user and a document must not say to a lecturer.

On a page, a check that lacks a figure is a line with question marks, and a warning ends with what
to do about it. A document that is handed in only states facts.
"""

from __future__ import annotations

import re
from dataclasses import replace

from drives.calc.quantities.text import Text, msg
from drives.render.documents.prose import Writer, sentences_of
from drives.render.voice import Voice
from drives.render.worksheet.blocks import Block, Notice, Worksheet
from drives.render.worksheet.lines import Scribe

# Advice is recognised in the English text, by the verbs that it is given with.
_ADVICE = re.compile(
    r"(^|, )(add|ask|change|choose|drop|enter|give|leave|remove|take|try|type|use|write) ", re.I
)


def for_handing_in(sheet: Worksheet, scribe: Scribe) -> Worksheet:
    """Without advice, and with one note in place of all the checks that could not be made."""
    solution, voice = scribe.solution, scribe.voice
    texts = (
        *(each.text for each in solution.messages),
        *(remark for chapter in solution.chapters for remark in chapter.remarks),
    )
    facts = {voice.say(text): _facts_of(text, voice) for text in texts}
    notices = (replace(each, text=facts.get(each.text, each.text)) for each in sheet.notices)
    blocks = (_checked(block, facts) for block in sheet.blocks)
    return replace(
        sheet,
        blocks=tuple(block for block in blocks if block.lines),
        missing=_lacking(sheet.missing, scribe),
        notices=(*(each for each in notices if each.text), *_unchecked(sheet, scribe)),
    )


def _facts_of(text: Text, voice: Voice) -> str:
    """The sentences before the first piece of advice."""
    english = sentences_of(replace(voice, language="en").say(text))
    count = next((place for place, each in enumerate(english) if _ADVICE.search(each)), None)
    return " ".join(sentences_of(voice.say(text))[:count])


def _checked(block: Block, facts: dict[str, str]) -> Block:
    """A remark that gives advice is about what the block lacks, and goes with those lines."""
    return replace(
        block,
        lines=tuple(line for line in block.lines if line.verdict != "unchecked"),
        remarks=tuple(each for each in block.remarks if facts.get(each, each) == each),
    )


def _unchecked(sheet: Worksheet, scribe: Scribe) -> tuple[Notice, ...]:
    lines = [line for block in sheet.blocks for line in block.lines if line.verdict == "unchecked"]
    if not lines:
        return ()
    limits = tuple(line.uses[-1] for line in lines)
    labels = dict.fromkeys(
        Writer(scribe.voice).label(scribe.quantity(each).label) for each in limits
    )
    sentence = msg("For lack of data, these were not checked: {limits}.", limits=tuple(labels))
    return (Notice(scribe.voice.say(sentence), "note", ()),)


def _lacking(block: Block, scribe: Scribe) -> Block:
    if not block.lines:
        return block
    remark = msg(
        "The givens are too few to finish the calculation. Values lacking: {count}, among these:",
        count=scribe.solution.lacking,
    )
    return replace(
        block,
        title=scribe.voice.say(msg("The task is incomplete")),
        remarks=(scribe.voice.say(remark),),
    )
