"""What to explain again: how the class did on each line, and its commonest mistakes."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from courses import marks, tasks
from courses.models import Assignment
from drives.calc import marking
from drives.calc.marking import Marking
from drives.render.voice import Voice

_MOST_MISTAKES = 8


@dataclass(frozen=True)
class LineShare:
    """Per cent of the students who were asked it."""

    line: tasks.Line
    right: int
    carried: int
    right_at_last: int


@dataclass(frozen=True)
class CommonMistake:
    title: str
    students: int
    lines: list[tasks.Line]


@dataclass(frozen=True)
class Picture:
    students: int
    shares: list[LineShare]
    mistakes: list[CommonMistake]


def picture_of(assignment: Assignment) -> Picture:
    """First attempts show what was understood before any feedback; last ones, what was learned."""
    attempts: dict[int, list[Marking]] = defaultdict(list)
    standing = marks.standing_marks(work__in=assignment.current_work(), attempt__isnull=False)
    for work_id, stored in standing.values_list("work", "marking"):
        attempts[work_id].append(marking.from_json(stored))
    task = tasks.solve_questions(assignment)
    students = list(attempts.values())
    lines = tasks.lines_of(task, assignment.asked)
    shares = [share for line in lines if (share := _share(line, students))]
    return Picture(len(students), shares, _mistakes(students, lines))


def _share(line: tasks.Line, students: list[list[Marking]]) -> LineShare | None:
    verdicts = [
        [each.verdicts[line.id] for each in own if line.id in each.verdicts] for own in students
    ]
    first = Counter(own[0] for own in verdicts if own)
    last = Counter(own[-1] for own in verdicts if own)
    if not first:
        return None
    counts = first["correct"], first["carried"], last["correct"]
    return LineShare(line, *(round(100 * count / first.total()) for count in counts))


def _mistakes(students: list[list[Marking]], lines: list[tasks.Line]) -> list[CommonMistake]:
    makers: Counter[str] = Counter()
    places: dict[str, Counter[str]] = defaultdict(Counter)
    for own in students:
        made = [mistake for marked in own for mistake in marked.likeliest]
        makers.update(sorted({mistake.code for mistake in made}))
        for mistake in made:
            places[mistake.code][mistake.line] += 1
    by_id, voice = {line.id: line for line in lines}, Voice.of()
    return [
        CommonMistake(
            voice.say(marking.mistake_title(code)),
            count,
            [by_id[name] for name, _count in places[code].most_common(3) if name in by_id],
        )
        for code, count in makers.most_common(_MOST_MISTAKES)
    ]
