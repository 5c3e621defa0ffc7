"""Answers that were saved but never submitted."""

import lzma
import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db.models import F

from accounts import personal_data
from courses import allowances, drafts
from courses.models import Assignment, Attempt, Work
from tests.courses.homework import BELT_SLIP, RIGHT, change, form_of, hours_from_now, text_of, url

FLAG = "Saved, not submitted"


def close(desk, **rules):
    """As if two hours had passed, and the due time one hour ago."""
    desk.assignment.work.update(draft_saved_at=F("draft_saved_at") - timedelta(hours=2))
    change(desk.assignment, due_at=hours_from_now(-1), **rules)


def mark_first(office, desk):
    address = url("work", desk.work)
    form = form_of(office.get(address), "//form[input[@name='draft']]")
    for _twice in range(2):
        office.post(address, form)


def test_saved_answers_are_flagged_at_the_close_and_the_teacher_marks_them(desk, office):
    desk.autosave(BELT_SLIP)
    close(desk)
    assert FLAG in text_of(office.get(url("results", desk.assignment)))
    assert FLAG in text_of(desk.client.get(url("index")))
    assert "not submitted: 1" in text_of(office.get(url("course", desk.assignment.course)))
    assert "saved answers but" in text_of(office.get(url("gradebook", desk.assignment.course)))
    assert desk.work.score is None
    mark_first(office, desk)
    assert (desk.work.score, desk.work.attempts_used) == (60, 1)
    assert FLAG not in text_of(office.get(url("results", desk.assignment)))


@pytest.mark.parametrize("last", [BELT_SLIP, dict.fromkeys(RIGHT, "")])
def test_a_submitted_or_empty_sheet_is_not_flagged(desk, office, last):
    desk.submit(BELT_SLIP)
    desk.autosave(RIGHT)
    desk.autosave(last)
    close(desk, submits_drafts=True)
    assert FLAG not in text_of(office.get(url("results", desk.assignment)))
    assert Attempt.objects.count() == 1


def test_new_numbers_keep_the_saved_answers_which_are_marked_on_the_old(desk, office, teacher):
    desk.autosave(RIGHT)
    close(desk)
    desk.solution()
    allowances.grant(desk.work, teacher, hours_from_now(5))
    assert (desk.work.variant.givens["S1.torque"], desk.tab()["K.speed"]) == (800, "")
    assert "267,86" in text_of(desk.page())
    [work] = personal_data.export(desk.student)["classes"]["attended"][0]["assignments"]
    assert work["earlier_drafts"][0]["answers"] == RIGHT
    assert FLAG in text_of(office.get(url("results", desk.assignment)))
    mark_first(office, desk)
    assert desk.work.score == 100
    personal_data.delete_account(desk.student)
    assert not Attempt.objects.exists()


@pytest.mark.parametrize("page", ["results", "gradebook", "export_csv", "task", "index"])
def test_drafts_are_submitted_at_the_close_whoever_looks_first(desk, office, page):
    change(desk.assignment, submits_drafts=True)
    desk.autosave(BELT_SLIP | {"K.speed": "about"})
    client = desk.client if page in ("task", "index") else office
    subjects = {"results": [desk.assignment], "task": [desk.assignment], "index": []}
    address = url(page, *subjects.get(page, [desk.assignment.course]))
    client.get(address)
    assert desk.work.score is None
    close(desk)
    for _twice in range(2):
        client.get(address)
    assert (desk.work.score, desk.work.attempts_used) == (40, 1)


def test_answers_typed_after_the_close_are_kept_but_not_submitted(desk, office):
    desk.autosave(BELT_SLIP)
    close(desk, submits_drafts=True)
    desk.autosave(RIGHT)
    assert "after the close" in text_of(office.get(url("work", desk.work)))
    assert (desk.work.score, desk.work.draft) == (60, RIGHT)


def test_marking_all_takes_the_answers_as_they_stood_at_the_close(desk, office):
    desk.autosave(BELT_SLIP)
    close(desk)
    desk.autosave(RIGHT)
    address = url("results", desk.assignment)
    office.post(address, form_of(office.get(address)))
    assert (desk.work.score, desk.work.attempts_used) == (60, 1)


def test_a_draft_changed_in_the_late_days_loses_the_penalty(desk):
    change(desk.assignment, due_at=hours_from_now(-25), late_days=2, submits_drafts=True)
    desk.autosave(RIGHT)
    desk.assignment.work.update(draft_saved_at=hours_from_now(-10))
    change(desk.assignment, due_at=hours_from_now(-30), late_days=1)
    desk.page()
    assert desk.work.score == 80


def test_a_submitted_draft_spends_no_attempt(desk, teacher):
    desk.autosave(BELT_SLIP)
    close(desk, submits_drafts=True, attempts=1)
    desk.page()
    allowances.grant(desk.work, teacher, hours_from_now(5))
    desk.submit(RIGHT)
    assert (desk.work.score, desk.work.attempts_used) == (100, 2)


def test_the_close_gives_no_attempt_to_a_student_who_has_none_left(desk):
    change(desk.assignment, attempts=1)
    desk.submit(BELT_SLIP)
    desk.autosave(RIGHT)
    close(desk, submits_drafts=True)
    desk.page()
    assert desk.work.score == 60


def test_a_student_is_warned_before_a_solution_that_costs_them_their_variant(desk):
    close(desk)
    warning = text_of(desk.client.get(url("solution", desk.assignment)))
    assert "you will get new numbers" in warning
    assert ("6.525" in warning, desk.work.solution_seen) == (False, False)
    desk.solution()
    assert "6.525" in desk.client.get(url("solution", desk.assignment)).text


def test_a_student_with_every_answer_right_has_nothing_to_lose(desk):
    desk.submit(RIGHT)
    close(desk)
    assert "6.525" in desk.client.get(url("solution", desk.assignment)).text


def test_drafts_of_the_first_version_are_flagged_and_count_as_in_time(
    transactional_db, tmp_path, pytestconfig
):
    packed = pytestconfig.rootpath / "tests/config/backup-0.1.0.sqlite3.xz"
    (backup := tmp_path / "first").write_bytes(lzma.decompress(packed.read_bytes()))
    with closing(sqlite3.connect(backup)) as database, database:
        # One student's only attempt becomes a draft.
        [(work_id, score)] = database.execute(
            "SELECT id, score FROM courses_work WHERE attempts_used = 1 AND NOT overridden LIMIT 1"
        )
        for table in ("courses_mark", "courses_attempt"):
            database.execute(f"DELETE FROM {table} WHERE work_id = ?", [work_id])
        database.execute(
            "UPDATE courses_work SET attempts_used = 0, score = NULL, all_right = 0 WHERE id = ?",
            [work_id],
        )
    call_command("restore", backup)
    # In the backup, 12 and 42 typed other answers after an attempt that was all right.
    assert {each.pk for each in Work.objects.filter(has_unsubmitted=True)} == {work_id, 12, 42}
    Assignment.objects.update(due_at=hours_from_now(-50), late_days=1, submits_drafts=True)
    drafts.submit_closed(Work.objects.all())
    assert float(Work.objects.get(pk=work_id).score) == score
