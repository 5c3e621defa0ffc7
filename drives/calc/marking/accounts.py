"""Choose the method that explains a sheet best."""

from __future__ import annotations

from dataclasses import dataclass
from operator import le

from drives.calc.marking.backwards import begins_astray, runs_from_the_motor
from drives.calc.marking.columns import with_restarts, with_slips_behind_units
from drives.calc.marking.diagnosis import diagnose
from drives.calc.marking.findings import Diagnosis
from drives.calc.marking.guesses import GUESSED_SHARES
from drives.calc.marking.ratio_faults import with_ratio_faults
from drives.calc.marking.repeats import merge_repeats
from drives.calc.marking.results import Verdict
from drives.calc.marking.speed_order import with_speeds_in_order
from drives.calc.marking.verdicts import Standard, Walk
from drives.calc.quantities.kinds import Kind

_MOST_WRONG_TO_REREAD = 12
# An assignment is marked while a class waits, so it goes without the slower refinements.
_IN_AN_ASSIGNMENT = (merge_repeats, with_ratio_faults)
_IN_A_SELF_CHECK = (
    with_restarts,
    merge_repeats,
    with_ratio_faults,
    with_slips_behind_units,
    with_speeds_in_order,
)


@dataclass(frozen=True, slots=True)
class Account:
    """The verdicts and diagnosis of a sheet, assuming that the student used one method."""

    walk: Walk
    diagnosis: Diagnosis

    @property
    def wrong(self) -> list[str]:
        own = [name for name in self.walk.wrong if name not in self.diagnosis.consequences]
        return [*self.diagnosis.origins, *own]

    @property
    def faults(self) -> tuple[int, int, int]:
        """Count the lines with a slip or a question, those that no usual mistake explains, and
        those that nothing explains.
        """
        findings = self.diagnosis.findings
        slips = {*self.wrong, *self.walk.inexact} - self.diagnosis.consequences
        unusual = slips - {each.answer.id for each in findings if not each.unusual}
        unexplained = slips - {each.answer.id for each in findings}
        return len(slips) + len(self.walk.questions), len(unusual), len(unexplained)

    @property
    def unexplained(self) -> set[str]:
        return set(self.wrong) - {each.answer.id for each in self.diagnosis.findings}

    def doubt_at(self, line: str) -> int:
        """0 if a usual mistake explains the line, 1 if a less likely one does, and else 2."""
        found = self.diagnosis.of(line)
        return int(found[0].unusual or found[0].code in GUESSED_SHARES) if found else 2

    def is_no_worse_than(self, other: Account) -> bool:
        return all(map(le, self.faults, other.faults))

    def is_better_than(self, other: Account) -> bool:
        """Whether it has fewer slips or explains more of them, by whatever mistakes."""
        own, others = self.faults[::2], other.faults[::2]
        return own != others and all(map(le, own, others))

    def verdicts(self) -> dict[str, Verdict]:
        verdicts = dict(self.walk.verdicts)
        consequences = self.diagnosis.consequences.intersection(self.walk.wrong)
        verdicts.update(dict.fromkeys(consequences, "carried"))
        verdicts.update(dict.fromkeys(self.diagnosis.origins, "wrong"))
        # A physically impossible value counts as carried only if a mistake was identified.
        if not self.diagnosis.findings:
            verdicts.update(dict.fromkeys(self.walk.impossible, "wrong"))
        return verdicts


def best_account(standard: Standard, lecturers: Walk) -> Account:
    """Mark by the lecturer's method, unless another method explains the answers better."""
    best = account_of(standard, lecturers)
    if backwards := _from_the_load(standard, best):
        return backwards
    if not _leaves_doubt(best):
        return best
    for method in standard.methods.others():
        walk = Walk(standard, method, lecturers.answers)
        if not _may_improve(best, walk) or begins_astray(walk, lecturers):
            continue
        if _excuses_the_total(best, walk):
            continue
        shorter = _blames_unprinted(best) and walk.detours < best.walk.detours
        # Lines that are right again after a slip were not found from it.
        smoother = bool(best.faults[1]) and best.walk.recovered and not walk.recovered
        # One more guess is too weak a reason to suppose that the student worked another way.
        if not (shorter or smoother) and _only_a_guess_is_left(standard, best, walk):
            continue
        other = account_of(standard, walk)
        fewer = other.faults[:2] != best.faults[:2]
        if other.is_no_worse_than(best) and (fewer or shorter or smoother):
            best = other
    return best


def _from_the_load(standard: Standard, forwards: Account) -> Account | None:
    """An account that blames the other end of a run, if the column or the slip speaks for that."""
    troubled = {each.id for each in forwards.walk.troubled}
    for blamed, last, evidence in runs_from_the_motor(forwards.walk):
        own = forwards.doubt_at(blamed.id)
        for method in standard.methods.others() if evidence or own else ():
            walk = Walk(standard, method, forwards.walk.answers)
            lines = {each.id for each in walk.troubled}
            if last.id in lines and lines - {last.id} <= troubled - {blamed.id}:
                other = account_of(standard, walk)
                if other.doubt_at(last.id) < own + evidence:
                    return other
                break
    return None


def account_of(standard: Standard, walk: Walk, *, guessing: bool = True) -> Account:
    if walk.questions:
        # If later lines go on from "1,500" as 1.5, then that is what was meant.
        literal = Walk(standard, walk.method, walk.answers, asking=False)
        if len(literal.wrong) <= len(walk.wrong):
            walk = literal
    diagnosis = diagnose(walk, guessing=guessing)
    for refine in _IN_AN_ASSIGNMENT if walk.strict else _IN_A_SELF_CHECK:
        diagnosis = refine(walk, diagnosis)
    return Account(walk, diagnosis)


def _may_improve(best: Account, walk: Walk) -> bool:
    """Whether another method's walk is worth a diagnosis, which is the slow part."""
    slips, unusual, _ = best.faults
    if unusual or _blames_unprinted(best):
        return len(walk.troubled) <= len(best.walk.troubled)
    return len(walk.troubled) < max(slips, len(best.walk.troubled))


def _excuses_the_total(best: Account, walk: Walk) -> bool:
    """Whether a slip in the total efficiency would pass as the quotient of two rounded powers."""
    totals = {each.id for each in best.walk.troubled if each.kind is Kind.EFFICIENCY}
    excused = totals.intersection(best.walk.inexact) - {each.id for each in walk.troubled}
    has_cause = any(each.kind is Kind.POWER for each in walk.troubled)
    return not has_cause and any(best.doubt_at(each) == 0 for each in excused)


def _only_a_guess_is_left(standard: Standard, best: Account, walk: Walk) -> bool:
    """Whether both have one slip, which no usual mistake explains in this walk either."""
    is_one_each = best.faults[0] == len(walk.troubled) == 1 and not walk.questions
    return is_one_each and bool(account_of(standard, walk, guessing=False).faults[1])


def _leaves_doubt(account: Account) -> bool:
    wrong, unexplained, _ = account.faults
    if wrong != 1:
        return 1 < wrong <= _MOST_WRONG_TO_REREAD
    if unexplained and account.walk.recovered:  # the student may have worked from the other end
        return True
    return account.walk.left_the_method and (bool(unexplained) or _blames_unprinted(account))


def _blames_unprinted(account: Account) -> bool:
    """Return whether a wrong answer is for a quantity that the worked solution does not print.

    Such a quantity has no fixed place in the order, so the student may have found it last.
    """
    wrong, printed = account.wrong, account.walk.methods.printed
    return any(each.id in wrong and each.name not in printed for each in account.walk.answers)
