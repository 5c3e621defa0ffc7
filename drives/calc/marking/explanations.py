"""Complete a diagnosis with what needs no trial: motors, ratios, workings and too few digits."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

from drives.calc.marking.accounts import Account
from drives.calc.marking.answers import Answer
from drives.calc.marking.findings import Finding
from drives.calc.marking.guesses import GUESSED_SHARES
from drives.calc.marking.motors import motor_finding
from drives.calc.marking.results import TOO_FEW_DIGITS, Verdict
from drives.calc.marking.sentences import joined, sentence
from drives.calc.marking.standard_ratios import is_open_ratio, is_standard, rounds_to_standard
from drives.calc.marking.verdicts import Walk
from drives.calc.marking.working_faults import working_findings
from drives.calc.quantities.kinds import Amount, Kind
from drives.calc.quantities.text import Mention
from drives.calc.solution import Solution

OTHER_CONVENTION = "other_convention"
_COINCIDENCES = (*GUESSED_SHARES, "digits_swapped")


def explain(
    solution: Solution,
    account: Account,
    verdicts: Mapping[str, Verdict],
    settled: Mapping[str, Finding],
) -> list[Finding]:
    """Return the likeliest finding of every line, then the second likeliest, and so on.

    ``settled`` holds the findings that are known already, by answer id.
    """
    walk, by_line = account.walk, []
    for answer in walk.answers:
        found = account.diagnosis.of(answer.id)
        if answer.id in settled:
            found = [settled[answer.id], *found]
        elif answer.id in walk.coarse and not found:
            found = [_too_few_digits(solution, answer)]
        elif verdicts.get(answer.id) == "wrong" or found:
            found = _completed(solution, walk, answer, found)
        elif answer.id in walk.inexact and answer.id not in account.diagnosis.consequences:
            found = [each for each in working_findings(walk, answer, ()) if each.certain]
        by_line.append(found)
    by_line.sort(key=lambda found: _rank(found, verdicts))
    return [each for rank in zip_longest(*by_line) for each in rank if each]


def _rank(found: Sequence[Finding], verdicts: Mapping[str, Verdict]) -> tuple[bool, bool]:
    if not found:
        return True, True
    return found[0].code == TOO_FEW_DIGITS, verdicts[found[0].answer.id] != "wrong"


def _too_few_digits(solution: Solution, answer: Answer) -> Finding:
    value = Amount(answer.written, answer.kind or Kind.NUMBER, exact=True)
    name = answer.id if solution.quantity(answer.id) else answer.name.removesuffix("_check")
    said = sentence("few_digits", quantity=Mention(name), value=value)
    return Finding(TOO_FEW_DIGITS, answer, ((answer.id.rpartition(".")[0],),), True, None, said)


def _completed(
    solution: Solution, walk: Walk, answer: Answer, found: list[Finding]
) -> list[Finding]:
    if motor := motor_finding(solution, answer, found):
        return [motor, *found[1:]]
    if answer.kind is Kind.RATIO and answer.value > 0 and answer.id in walk.wrong:
        chosen = is_standard(walk.model.catalog, answer.value) or answer.digits < 3
        if not found or (chosen and found[0].code in _COINCIDENCES):
            found = [*_ratio_findings(walk, answer), *found]
    return working_findings(walk, answer, found)


def _ratio_findings(walk: Walk, answer: Answer) -> Iterator[Finding]:
    model, move = walk.model, walk.method.by_id.get(answer.name)
    owner, own = answer.id.rpartition(".")[0], walk.expected[answer.id][0]
    stages = tuple(each.id for each in model.layout.elements.values() if each.traits.transmits)
    if move is None or not move.uses or not move.expression.is_smooth():
        return
    if is_open_ratio(model, answer.name):
        if walk.strict and rounds_to_standard(model.catalog, own, answer.value):
            value = Amount(answer.written, Kind.RATIO, exact=True)
            rounded = sentence("standard_ratio", quantity=Mention(answer.id), value=value)
            said = joined(rounded, sentence("ratio_not_rounded"))
            yield Finding(OTHER_CONVENTION, answer, ((owner,),), True, explanation=said)
        elif not move.relation.assumption:
            yield Finding("ratios_do_not_multiply", answer, ((owner,),), certain=True)
    elif len(model.layout.ends) == 1 and answer.name == "drive.ratio":
        typed = {each.name: each.value for each in walk.answers}
        names = [f"{name}.ratio" for name in stages]
        ratios = [{**walk.right, **typed}.get(name, math.nan) for name in names]
        picked = any(name in typed and is_open_ratio(model, name) for name in names)
        standard = all(is_standard(model.catalog, typed[n]) for n in names if n in typed)
        if picked and standard and answer.is_rounded_from(math.prod(ratios)):
            yield Finding("ratios_do_not_multiply", answer, (stages,), certain=True)
