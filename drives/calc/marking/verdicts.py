"""Judge a sheet line by line, recomputing each line from the student's own earlier values."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drives.calc.marking.answers import Answer, agrees
from drives.calc.marking.choices import implied_choice, may_be_listed, other_right_values
from drives.calc.marking.methods import Method, Methods
from drives.calc.marking.precision import CONSTANTS, half_unit
from drives.calc.marking.results import Verdict
from drives.calc.marking.rounding import inputs_of, rounded_on_the_way, steps_to
from drives.calc.marking.routes import Offer, Tracer
from drives.calc.marking.standard_ratios import is_open_ratio, rounds_to_standard
from drives.calc.modelling.expressions import Value, Values
from drives.calc.physics.totals import WIDEST_DEVIATION
from drives.calc.planning.propagation import run
from drives.calc.quantities.kinds import Kind
from drives.calc.schema import motor_ids

_FARTHEST = 1e7  # no slip moves a value by more than this factor
# Other routes are searched for at most this many lines, to limit the time on a huge, wrong sheet.
_MOST_TRACED = 60
# A deviation of a speed or a ratio is a small difference of rounded numbers, in per cent.
_DEVIATION_ROUNDING = 0.1
_LEAST_SLIP = 0.003  # a smaller relative error, beyond the last digit's, is put down to rounding
# Rounding in unwritten steps excuses an error up to this size, and over this many steps.
_UNSEEN_ROUNDING, _UNSEEN_STEPS = 0.019, 4
_HARMFUL_ROUNDING = 0.05  # a value this far off is wrong if later lines go on from it


def is_right(answer: Answer, value: float, expected: float, tolerance: float) -> bool:
    if answer.name.endswith("_deviation"):  # courses use different sign conventions
        value, expected = abs(value), abs(expected)
        if value and abs(value - expected) <= _DEVIATION_ROUNDING:
            return True
    return agrees(value, expected, answer.kind, tolerance)


@dataclass(frozen=True, slots=True)
class Standard:
    """What a sheet is held to."""

    methods: Methods
    right: Values
    tolerance: float
    strict: bool = False  # as in an assignment: no standard ratios, and no credit for few digits


class Walk:
    """One pass over the answers, in the order of one method."""

    def __init__(
        self, standard: Standard, method: Method, answers: Sequence[Answer], *, asking: bool = True
    ) -> None:
        self.methods, self.method, self.model = standard.methods, method, method.plan.model
        self.right, self.tolerance = standard.right, standard.tolerance
        self.strict = standard.strict
        self.answers = sorted(answers, key=self._place)
        self.verdicts: dict[str, Verdict] = {}
        self.followed: list[tuple[Answer, float]] = []  # the answers that later lines may build on
        # What each line should be, from the earlier lines as written and as they were unrounded.
        self.expected: dict[str, tuple[Value, Value]] = {}
        self.questions: list[Answer] = []
        self.coarse: list[str] = []  # right to the digits typed, but outside the tolerance
        self.inexact: list[str] = []  # they pass, but are further off than rounding explains
        # Lines marked as carried whose value is physically impossible.
        self.impossible: list[str] = []
        self.detours = 0  # unwritten steps that had to be assumed on other routes
        self.left_the_method = False  # some line is carried only by another route
        # Some line is correct although the earlier answers give another value.
        self.recovered = False
        self._asking, self._traced, self._strayed = asking, 0, False
        self._noise = self.tolerance / 5 + 1e-12
        self._filler = _filler(answers)
        self._values: dict[str, Value] = dict(self.right)
        self._unrounded: dict[str, Value] = dict(self.right)
        self._written: dict[str, list[Value]] = {}
        self._walk()
        self._fail_harmful_rounding()

    @property
    def wrong(self) -> list[str]:
        """The wrong lines, apart from those that only have too few digits."""
        verdicts = self.verdicts.items()
        return [name for name, each in verdicts if each == "wrong" and name not in self.coarse]

    @property
    def troubled(self) -> list[Answer]:
        """The lines that may hold a slip of their own."""
        names = {*self.wrong, *self.inexact}
        return [answer for answer in self.answers if answer.id in names]

    @property
    def is_roundabout(self) -> bool:
        """Whether it goes by another method than the lecturer's."""
        return self.method is not self.methods.lecturers

    @cached_property
    def is_precise(self) -> bool:
        """Whether most lines have four digits or more, so that a short one may only lack its zeros.

        A spreadsheet prints 4.900 as 4.9.
        """
        numbers = [each for each in self.answers if each.id and each.kind is not Kind.CHOICE]
        return sum(each.digits > 3 for each in numbers) >= max(4, len(numbers) / 2)

    def _may_lack_zeros(self, answer: Answer) -> bool:
        """A column that has the same decimals throughout is short on purpose."""
        column = [each for each in self.answers if each.kind is answer.kind]
        is_even = len(column) > 2 and all(each.step > answer.step / 2 for each in column)
        return self.is_precise and not is_even

    def redone(self, answers: Sequence[Answer]) -> Walk:
        """The same pass over other answers."""
        standard = Standard(self.methods, self.right, self.tolerance, self.strict)
        return Walk(standard, self.method, answers, asking=self._asking)

    def _place(self, answer: Answer) -> tuple[int, bool, bool, int, str]:
        """Return the sort key of an answer.

        Among the ids of one quantity, the id of the element whose relation computes it comes first.
        """
        move, owner = self.method.by_id.get(answer.name), answer.id.rpartition(".")[0]
        foreign = move is not None and move.relation.owner != owner
        parts = self.model.layout.shaft_of
        along = list(parts).index(owner) if answer.id != answer.name and owner in parts else -1
        return self.method.places[answer.name], foreign, answer.id != answer.name, along, answer.id

    def _walk(self) -> None:
        by_name = defaultdict(list)
        for answer in self.answers:
            by_name[answer.name].append(answer)
        for name in self.method.places:
            if self._written and name in self.method.by_id:
                self._advance(name, self._values)
                self._advance(name, self._unrounded)
            for answer in by_name.get(name, ()):
                self._judge(answer)

    def _advance(self, name: str, values: dict[str, Value]) -> None:
        move, right = self.method.by_id[name], self.right
        if name not in right:
            values[name] = np.float64("nan")
        elif all(values[use] == right[use] for use in move.uses):
            values[name] = right[name]  # which keeps a choice as the student made it
        else:
            values[name] = move.expression.evaluate(values)
            if values[name] != right[name] and right[name] in self._other_choices(name):
                values[name] = right[name]

    def _other_choices(self, name: str) -> list[float]:
        move = self.method.by_id.get(name)
        return other_right_values(self.method.plan, move.expression, self._values) if move else []

    def _judge(self, answer: Answer) -> None:
        name, value = answer.name, answer.value
        self.expected[answer.id] = self._values[name], self._unrounded[name]
        if value != self.right[name] and self._values[name] in answer.rows:
            value = self._values[name]
        verdict = self._verdict(answer, value)
        if verdict == "wrong":
            verdict = self._by_its_digits(answer)
        elif self._is_inexact(answer):
            self.inexact.append(answer.id)
        elif verdict == "carried" and not self.wrong and self._is_coarse(answer):
            self.coarse.append(answer.id)
        other = answer.alternative if verdict == "wrong" and self._asking else None
        if other is not None and self._verdict(answer, other) != "wrong":
            value, verdict = other, "unreadable"
            self.questions.append(answer)
        self.verdicts[answer.id] = verdict
        if verdict == "correct" and self._strayed:
            self.recovered |= not is_right(answer, value, self._values[name], self.tolerance)
        possible = answer.kind is None or answer.kind.fault(value) is None or answer.kind.whole
        if verdict == "carried" and not possible:
            self.impossible.append(answer.id)
        if verdict == "correct" and name in self.model.given:
            return
        if verdict != "wrong" or (self._is_sense(answer, value) and (possible or value > 0)):
            self._follow(answer, value)

    def _follow(self, answer: Answer, value: float) -> None:
        name, right = answer.name, self.right[answer.name]
        if move := self.method.by_id.get(name):
            implied = implied_choice(move.expression, value, self._values)
            for values in (self._values, self._unrounded):
                values.update((k, v) for k, v in implied.items() if k not in self._written)
        self._values[name] = np.float64(value)
        if not (self._is_rounded(answer) and answer.is_rounded_from(self._unrounded[name])):
            self._unrounded[name] = self._values[name]
        self._written.setdefault(name, []).append(self._values[name])
        self._strayed |= bool(abs(value - right) > self._noise * abs(right))
        self.followed.append((answer, value))

    def _is_sense(self, answer: Answer, value: float) -> bool:
        if answer.kind is Kind.CHOICE:
            return bool(answer.rows)
        if answer.name.endswith("_deviation"):  # the one kind of line that can well be zero
            return value != self._filler
        size, right = abs(value), abs(self.right[answer.name]) or 1
        return value != self._filler and right / _FARTHEST < size < right * _FARTHEST

    def _verdict(self, answer: Answer, value: float) -> Verdict:
        if is_right(answer, value, self.right[answer.name], self.tolerance):
            return "correct"
        of_a_wrong_motor = answer.name == motor_ids.SPEED and motor_ids.DESIGNATION in self.wrong
        if of_a_wrong_motor and may_be_listed(value, self._values[answer.name]):
            return "carried"
        if self._written and self._is_sense(answer, value):
            for offer in self._offers(answer.name):
                if self._follows(answer, value, offer):
                    self.detours += max(offer.length - 1, 0)
                    self.left_the_method |= offer.length > 0
                    return "carried"
        return "wrong"

    def _offers(self, name: str) -> Iterator[Offer]:
        yield Offer(self._values[name], 0)
        yield from (Offer(value, 0) for value in self._written.get(name, ())[:-1])
        move = self.method.by_id.get(name)
        if move is None:
            return
        yield Offer(move.expression.evaluate(self._values), 0)
        yield Offer(self._unrounded[name], 0)
        yield from (Offer(value, 0) for value in self._other_choices(name))
        if self._strayed and self._traced < _MOST_TRACED:
            self._traced += 1
            later = self.method.places[name] - len(self.model.given) + 1
            values = run(self.method.moves[later:], dict(self._values))
            tracer = Tracer(self.methods, self.method, values, self._written, self._noise)
            yield from tracer.offers(name)

    def _follows(self, answer: Answer, value: float, offer: Offer) -> bool:
        """Return whether the answer's error is carried from earlier lines.

        The answer must be within the tolerance of what the earlier values give, and they must be
        the cause of its error. Otherwise the rounding of an earlier line would excuse a mistake
        just over the tolerance.
        """
        expected = offer.value
        if not is_right(answer, value, expected, self.tolerance):
            return False
        right, gap = self.right[answer.name], abs(value - expected)
        astray = bool(self.wrong or self.coarse)
        return bool(
            (gap <= abs(value - right) * 0.6 and (not offer.length or astray))
            or gap <= half_unit(value) + CONSTANTS * abs(value)
            or (abs(expected - right) > self._noise * abs(right) and astray)
        )

    def _is_rounded(self, answer: Answer) -> bool:
        """Whether the line is a computed number, which a student rounds."""
        whole = answer.kind is None or answer.kind.whole
        return answer.name in self.method.computed and not whole and answer.value != self._filler

    def _is_coarse(self, answer: Answer) -> bool:
        """Whether a line that some route carries is really the right value, coarsely rounded."""
        right, own = self.right[answer.name], self._values[answer.name]
        sound = is_right(answer, own, right, self.tolerance)
        return sound and self._is_rounded(answer) and answer.is_rounded_from(right)

    def _by_its_digits(self, answer: Answer) -> Verdict:
        """Judge a line that is outside the tolerance, in case it is only rounded coarsely."""
        name = answer.name
        unslipped = name == motor_ids.SPEED and answer.value == self.right.get(
            motor_ids.SYNCHRONOUS_SPEED
        )
        if not self._is_rounded(answer) or unslipped:
            return "wrong"
        coarse = answer.is_rounded_from(self.right[name])
        if not coarse and self._written:
            offers = self._offers(name)
            coarse = any(answer.is_rounded_from(offer.value) for offer in offers)
            after_a_slip = (coarse and self.wrong) or self._follows_unrounded_slip(answer)
            if self._is_own_standard_ratio(answer) or (
                after_a_slip and not self._may_lack_zeros(answer)
            ):
                return "carried"
        if not coarse and not self._is_rounded_unseen(answer):
            return "wrong"
        self.coarse.append(answer.id)
        return "wrong" if self.strict else "carried"

    def rounding_of_slips(self, answer: Answer) -> float:
        """The relative error that the last digits of the wrong lines before it may put into a line.

        The student may have gone on from them with more digits than were written.
        """
        wrong = set(self.wrong) - {answer.id}
        slips = [each for each, value in self.followed if value and each.id in wrong]
        inputs = inputs_of(self.method, answer.name, self._written) if slips else ()
        errors = (abs(each.step / each.value) for each in slips if each.name in inputs)
        return min(sum(errors), _HARMFUL_ROUNDING)

    def _follows_unrounded_slip(self, answer: Answer) -> bool:
        slack = self.rounding_of_slips(answer)
        return bool(slack) and answer.is_rounded_from(self._values[answer.name], slack)

    def _is_own_standard_ratio(self, answer: Answer) -> bool:
        """Whether the student computed another ratio from earlier lines, and then rounded it."""
        own = self._values[answer.name]
        return (
            bool(self.wrong or self.coarse)
            and is_open_ratio(self.model, answer.name)
            and not is_right(answer, own, self.right[answer.name], self._noise)
            and abs(own / answer.value - 1) <= WIDEST_DEVIATION
            and rounds_to_standard(self.model.catalog, own, answer.value)
        )

    def _is_rounded_unseen(self, answer: Answer) -> bool:
        """Whether a student who is seen to round coarsely did so in a step before this line."""
        return (
            len(self.answers) > 2
            and abs(answer.value / self._values[answer.name] - 1) <= _UNSEEN_ROUNDING
            and self._habit < 4
            and len(steps_to(self.method, answer.name, self._written)) <= _UNSEEN_STEPS
            and self._comes_from_rounding(answer)
        )

    def _is_inexact(self, answer: Answer) -> bool:
        """Whether no right way of working, and no rounding, gives a line that passes."""
        name = answer.name
        if not self._is_rounded(answer) or name.endswith("_deviation"):
            return False

        # A total efficiency is a product of givens, so no other line's error can get into it.
        is_total = answer.kind is Kind.EFFICIENCY and not self.is_roundabout

        def gives(expected: Value) -> bool:
            return answer.is_rounded_from(expected, CONSTANTS if is_total else _LEAST_SLIP)

        return not (
            gives(self.right[name])
            or any(gives(offer.value) for offer in self._offers(name))
            or (not is_total and any(gives(self.right[name] * each) for each in self._drifts()))
            or (not self._may_lack_zeros(answer) and self._follows_unrounded_slip(answer))
            or self._comes_from_rounding(answer)
        )

    def _drifts(self) -> Iterator[float]:
        """The relative errors that a line may have taken over from others, by whatever route."""
        for other in self.answers:
            right = self.right[other.name]
            innocent = other.id in self.verdicts or other.is_rounded_from(right)
            if innocent and right and other.value and other.kind is not Kind.CHOICE:
                yield from (other.value / right, right / other.value)

    def _comes_from_rounding(self, answer: Answer) -> bool:
        digits = min(self._habit, 3)
        values = rounded_on_the_way(self.method, answer.name, self._values, self._written, digits)
        gaps = np.abs(values - answer.value)
        return bool((gaps <= answer.step / 2 + CONSTANTS / 2 * abs(answer.value)).any())

    @cached_property
    def _habit(self) -> int:
        """The fewest significant digits to which a value on the sheet was rounded."""
        inexact = (
            each.digits
            for each in self.answers
            if self._is_rounded(each)
            and each.is_rounded_from(self.right[each.name])
            and abs(each.value - self.right[each.name]) > CONSTANTS / 2 * abs(each.value)
        )
        return max(min(inexact, default=4), 2)

    def _fail_harmful_rounding(self) -> None:
        """A value that is rounded far off is wrong, if a later line takes its error over."""
        if not self.coarse or self.wrong:
            return
        carried = [each for each in self.answers if self.verdicts[each.id] == "carried"]
        errors = [abs(np.log(each.value / self.right[each.name])) for each in carried]
        for place, (answer, error) in enumerate(zip(carried, errors, strict=True)):
            taken_over = any(abs(later - error) < _LEAST_SLIP for later in errors[place + 1 :])
            if answer.id in self.coarse and error > _HARMFUL_ROUNDING and taken_over:
                self.verdicts[answer.id] = "wrong"
                return


def _filler(answers: Sequence[Answer]) -> float | None:
    """Return the number that was typed into most fields regardless of their kind, if any."""
    if len(answers) < 3:
        return None
    value, times = Counter(answer.value for answer in answers).most_common(1)[0]
    kinds = {answer.kind for answer in answers if answer.value == value}
    return value if len(kinds) > 1 and times > max(2, len(answers) / 2) else None
