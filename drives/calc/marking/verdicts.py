"""Judge a sheet line by line, recomputing each line from the student's own earlier values."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from drives.calc.marking.answers import Answer, agrees
from drives.calc.marking.choices import implied_choice, other_right_values
from drives.calc.marking.methods import Method, Methods
from drives.calc.marking.precision import half_unit
from drives.calc.marking.results import Verdict
from drives.calc.marking.routes import Offer, Tracer
from drives.calc.modelling.expressions import Value, Values
from drives.calc.planning.propagation import run
from drives.calc.quantities.kinds import Kind

_CONSTANTS = 1e-3  # π = 3.14, and 9550 for 30000/π, stay within this
_FARTHEST = 1e7  # no slip moves a value by more than this factor
# Other routes are searched for at most this many lines, to limit the time on a huge, wrong sheet.
_MOST_TRACED = 60
# A deviation of a speed or a ratio is a small difference of rounded numbers, in per cent.
_DEVIATION_ROUNDING = 0.1


def is_right(answer: Answer, value: float, expected: float, tolerance: float) -> bool:
    if answer.name.endswith("_deviation"):  # courses use different sign conventions
        value, expected = abs(value), abs(expected)
        if value and abs(value - expected) <= _DEVIATION_ROUNDING:
            return True
    return agrees(value, expected, answer.kind, tolerance)


class Walk:
    """One pass over the answers, in the order of one method."""

    def __init__(
        self,
        methods: Methods,
        method: Method,
        right: Values,
        answers: Sequence[Answer],
        tolerance: float,
        *,
        asking: bool = True,
    ) -> None:
        self.methods, self.method, self.right, self.tolerance = methods, method, right, tolerance
        self.answers = sorted(answers, key=self._place)
        self.verdicts: dict[str, Verdict] = {}
        self.followed: list[tuple[Answer, float]] = []  # the answers that later lines may build on
        self.questions: list[Answer] = []
        # Lines marked as carried whose value is physically impossible.
        self.impossible: list[str] = []
        self.detours = 0  # unwritten steps that had to be assumed on other routes
        self.left_the_method = False  # some line is carried only by another route
        # Some line is correct although the earlier answers give another value.
        self.recovered = False
        self._asking, self._traced, self._strayed = asking, 0, False
        self._noise = tolerance / 5 + 1e-12
        self._filler = _filler(answers)
        self._values: dict[str, Value] = dict(right)
        self._written: dict[str, list[Value]] = {}
        self._walk()

    @property
    def wrong(self) -> list[str]:
        return [name for name, verdict in self.verdicts.items() if verdict == "wrong"]

    def _place(self, answer: Answer) -> tuple[int, bool, bool, int, str]:
        """Return the sort key of an answer.

        Among the ids of one quantity, the id of the element whose relation computes it comes first.
        """
        move, owner = self.method.by_id.get(answer.name), answer.id.rpartition(".")[0]
        foreign = move is not None and move.relation.owner != owner
        parts = self.method.plan.model.layout.shaft_of
        along = list(parts).index(owner) if answer.id != answer.name and owner in parts else -1
        return self.method.places[answer.name], foreign, answer.id != answer.name, along, answer.id

    def _walk(self) -> None:
        by_name = defaultdict(list)
        for answer in self.answers:
            by_name[answer.name].append(answer)
        for name in self.method.places:
            if self._written and name in self.method.by_id:
                self._advance(name)
            for answer in by_name.get(name, ()):
                self._judge(answer)

    def _advance(self, name: str) -> None:
        move, values, right = self.method.by_id[name], self._values, self.right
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
        value = answer.value
        if value != self.right[answer.name] and self._values[answer.name] in answer.rows:
            value = self._values[answer.name]
        verdict = self._verdict(answer, value)
        other = answer.alternative if verdict == "wrong" and self._asking else None
        if other is not None and self._verdict(answer, other) != "wrong":
            value, verdict = other, "unreadable"
            self.questions.append(answer)
        self.verdicts[answer.id] = verdict
        if verdict == "correct" and self._strayed:
            expected = self._values[answer.name]
            self.recovered |= not is_right(answer, value, expected, self.tolerance)
        possible = answer.kind is None or answer.kind.fault(value) is None or answer.kind.whole
        if verdict == "carried" and not possible:
            self.impossible.append(answer.id)
        if verdict == "correct" and answer.name in self.method.plan.model.given:
            return
        if verdict != "wrong" or (self._is_sense(answer, value) and (possible or value > 0)):
            self._follow(answer, value)

    def _follow(self, answer: Answer, value: float) -> None:
        name, right = answer.name, self.right[answer.name]
        if move := self.method.by_id.get(name):
            implied = implied_choice(move.expression, value, self._values)
            self._values.update((k, v) for k, v in implied.items() if k not in self._written)
        self._values[name] = np.float64(value)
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
        yield from (Offer(value, 0) for value in self._other_choices(name))
        if self._strayed and self._traced < _MOST_TRACED:
            self._traced += 1
            later = self.method.places[name] - len(self.method.plan.model.given) + 1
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
        return bool(
            (gap <= abs(value - right) * 0.6 and (not offer.length or self.wrong))
            or gap <= half_unit(value) + _CONSTANTS * abs(value)
            or (abs(expected - right) > self._noise * abs(right) and self.wrong)
        )


def _filler(answers: Sequence[Answer]) -> float | None:
    """Return the number that was typed into most fields regardless of their kind, if any."""
    if len(answers) < 3:
        return None
    value, times = Counter(answer.value for answer in answers).most_common(1)[0]
    kinds = {answer.kind for answer in answers if answer.value == value}
    return value if len(kinds) > 1 and times > max(2, len(answers) / 2) else None
