"""Marking an answer sheet against a solution, and naming the mistakes on it."""

from drives.calc.marking.answers import UnknownAnswerError, unreadable
from drives.calc.marking.deviation import markable
from drives.calc.marking.lines import SheetLine, lines_of
from drives.calc.marking.marker import DEFAULT_TOLERANCE, LARGEST_TOLERANCE, mark, unknown_ids
from drives.calc.marking.results import Factor, Marking, Mistake, Remark, Verdict
from drives.calc.marking.storage import from_json, to_json
from drives.calc.marking.wording import MISTAKE_CODES, mistake_title

__all__ = [
    "DEFAULT_TOLERANCE",
    "LARGEST_TOLERANCE",
    "MISTAKE_CODES",
    "Factor",
    "Marking",
    "Mistake",
    "Remark",
    "SheetLine",
    "UnknownAnswerError",
    "Verdict",
    "from_json",
    "lines_of",
    "mark",
    "markable",
    "mistake_title",
    "to_json",
    "unknown_ids",
    "unreadable",
]
