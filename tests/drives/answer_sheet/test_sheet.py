import re
from dataclasses import replace

import pytest
from django.template.loader import render_to_string
from django.utils.html import strip_tags

from drives import gallery
from drives.answer_sheet.rows import FeedbackLevel, answer_sheet
from drives.calc import marking
from drives.calc.quantities.text import msg
from drives.render.voice import Voice
from drives.render.worksheet.lines import Scribe
from tests.drives.calc.marking.tasks import TWO_OUTPUTS, solution_of

ANSWERS = {"K.speed": "2100", "S1.speed": "840", "S2.speed": "<b>?"}


def html_of(sheet):
    parts = ("answer_sheet/summary.html", "answer_sheet/rows.html")
    return "".join(render_to_string(part, {"sheet": sheet}) for part in parts)


@pytest.mark.parametrize(
    ("feedback", "shown"),
    [
        (FeedbackLevel.NONE, 1),
        (FeedbackLevel.VERDICTS, 2),
        (FeedbackLevel.FIRST_WRONG, 3),
        (FeedbackLevel.MISTAKES, 4),
    ],
)
def test_each_level_of_feedback_tells_one_thing_more(feedback, shown):
    solution = solution_of(TWO_OUTPUTS)
    marked = marking.mark(solution, ANSWERS)
    sheet = answer_sheet(solution, ANSWERS, ANSWERS, marked, feedback=feedback)
    html = html_of(sheet)
    signs = ("This is not a number", "is-carried", "first wrong line", "upside down")
    assert [sign in html for sign in signs] == [place < shown for place in range(4)]
    assert sheet.highlight == ({"K"} if shown > 2 else set())
    assert 'value="&lt;b&gt;?"' in html


@pytest.mark.parametrize("example", gallery.EXAMPLES, ids=lambda each: each.slug)
def test_guarded_hints_hold_no_computed_value(example):
    solution = solution_of(example.document)
    ids = [line.id for line in marking.lines_of(solution)]
    sheet = answer_sheet(solution, ids, hints=dict.fromkeys(ids, 4), most_hints=4)
    assert {len(row.hints) for row in sheet.rows} == {3}
    html = html_of(sheet)
    numbers = {float(each) for each in re.findall(r"<mn>([\d.]+)</mn>", html)}
    scribe = Scribe(solution, Voice())
    computed = {scribe.printed(name).value for name in ids if name in solution.values}
    known = {solution.values[name] for name in solution.givens}
    assert {each for each in numbers & computed - known if each != round(each)} == set()
    assert not any(label in html for label in solution.labels.values())


def hints_on(name, answers=None, **options):
    sheet = answer_sheet(solution_of(TWO_OUTPUTS), [name], answers, hints={name: 4}, **options)
    return [hint.text or strip_tags("".join(hint.parts)) for hint in sheet.rows[0].hints]


def test_open_hints_go_from_the_idea_to_the_result():
    idea, formula, numbers, result = hints_on("K.speed", guarded=False)
    assert "over the ratio" in idea
    assert ("750" in formula, "750" in numbers, "267" in numbers) == (False, True, False)
    assert "267.86" in result


def test_a_guarded_hint_uses_the_students_own_numbers():
    numbers = hints_on("S1.power", {"S1.speed": "123,4"})[2]
    assert ("440" in numbers, "123.4" in numbers, "107" in numbers) == (True, True, False)


def test_hints_on_a_line_that_copies_another_show_the_step_behind_it():
    sheet = answer_sheet(
        solution_of(TWO_OUTPUTS), ["motor.power"], hints={"motor.power": 3}, guarded=False
    )
    _, formula, numbers = (strip_tags("".join(each.parts)) for each in sheet.rows[0].hints)
    assert "η" in formula
    assert "6.264" in numbers
    assert "0.96" in numbers
    assert "6.525" not in numbers


def shown_with(typed, verdict, feedback=FeedbackLevel.MISTAKES, **found):
    """The page for one line, of which the marking has ``found`` this."""
    marked = marking.Marking({"K.speed": verdict}, {}, (), (), 0.01)
    sheet = answer_sheet(
        solution_of(TWO_OUTPUTS),
        ["K.speed"],
        {"K.speed": typed},
        replace(marked, **found),
        feedback=feedback,
        hints={"K.speed": 1},
    )
    return html_of(sheet)


def mistake(code, **more):
    return (marking.Mistake(code, ("K",), "K.speed", True, msg("Title"), msg("Why"), **more),)


@pytest.mark.parametrize(
    ("typed", "verdict", "found", "shown"),
    [
        ("265", "correct", {"mistakes": mistake("miscopied")}, "but this line has a slip"),
        ("1", "wrong", {"mistakes": mistake("miscopied", hint=msg("Reread"))}, "<dd>Reread"),
        ("1", "wrong", {"needs_working": ("K.speed",)}, "Type my working"),
        ("1", "wrong", {"scheme_question": msg("In series?")}, "If the drawing is right"),
        ("268", "correct", {"remarks": (marking.Remark("x", msg("By rated")),)}, "By rated"),
        (
            "268",
            "correct",
            {"remarks": (marking.Remark("x", msg("Too small"), "warning"),)},
            "the drive is not in order",
        ),
        (
            "750/<2 = 375",
            "wrong",
            {"mistakes": mistake("miscopied", factor=marking.Factor("wrong", 4, 6))},
            "750/<mark>&lt;2</mark> = 375",
        ),
    ],
)
def test_all_that_a_marking_finds_is_shown_if_diagnoses_are(typed, verdict, found, shown):
    assert shown in shown_with(typed, verdict, **found)
    assert shown not in shown_with(typed, verdict, FeedbackLevel.FIRST_WRONG, **found)


def test_too_few_digits_are_nearly_right_and_not_a_carried_error():
    html = shown_with("270", "carried", mistakes=mistake("too_few_digits"))
    assert ("Nearly right" in html, "Carried error" in html) == (True, False)
