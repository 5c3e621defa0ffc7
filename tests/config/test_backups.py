"""First use, upgrades, backups and restores, in real processes on real files."""

import json
import lzma
import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from config import backups, housekeeping
from config.preparation import prepare_database
from courses.models import Attempt, Work
from drives.models import Scheme

ADD_DATA = """
from accounts.models import SupervisedTest, User
User.objects.create(username="студент", student_id="007")
SupervisedTest.objects.create()
SupervisedTest.objects.update(began_at="2025-01-02T03:04:05.678901Z")
"""
READ_DATA = """
from accounts.models import SupervisedTest, User
User.objects.create(username="later")
print(*User.objects.order_by("pk").values_list("username", "student_id"), SupervisedTest.objects.get().began_at)
"""  # noqa: E501
UNDO_A_MIGRATION = """
from django.core.management import call_command
from config.models import Preparation
call_command("migrate", "sessions", "zero", verbosity=0)
Preparation.objects.update(digest="an earlier version")
"""


def rows(path, query):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(query).fetchall()


@pytest.fixture
def first_backup(tmp_path):
    """The sample class as version 0.1.0 backed it up. Every later version must restore it."""
    packed = Path(__file__).with_name("backup-0.1.0.sqlite3.xz")
    (tmp_path / "first").write_bytes(lzma.decompress(packed.read_bytes()))
    return tmp_path / "first"


def test_processes_that_start_together_prepare_once_and_an_upgrade_backs_up(new_site):
    site = new_site()
    together = [site.start("tidy") for _ in range(3)]
    assert [process.communicate(timeout=120) for process in together] == [("", "")] * 3
    assert not (site.folder / "backups").exists()

    site.python(ADD_DATA + UNDO_A_MIGRATION)
    assert "Upgrading the database" in site.run("tidy")
    (backup,) = (site.folder / "backups").iterdir()
    assert rows(backup, "SELECT username FROM accounts_user") == [("студент",)]
    assert rows(backup, "SELECT * FROM sqlite_master WHERE name = 'django_session'") == []

    # That backup is of an older version, and from either database: it restores into both.
    other = new_site()
    other.run("restore", backup)
    assert other.python(READ_DATA) == (
        "('студент', '007') ('later', '') 2025-01-02 03:04:05.678901+00:00"
    )


def test_a_backup_of_the_first_version_replaces_what_a_site_had_and_its_pages_open(
    transactional_db, first_backup, outsider, client_of
):
    call_command("restore", first_backup)
    kept = max(backups.default_path("any").parent.glob("before-restore-*"), key=os.path.getmtime)
    assert rows(kept, "SELECT username FROM accounts_user") == [("outsider",)]
    assert not User.objects.filter(username="outsider").exists()

    stored = rows(first_backup, "SELECT answers FROM courses_attempt ORDER BY id")
    answers = Attempt.objects.order_by("pk").values_list("answers", flat=True)
    assert list(answers) == [json.loads(text) for (text,) in stored]
    scores = rows(first_backup, "SELECT score FROM courses_work ORDER BY id")
    assert [each.score and float(each.score) for each in Work.objects.order_by("pk")] == [
        score for (score,) in scores
    ]

    work, scheme = Attempt.objects.earliest("pk").work, Scheme.objects.get()
    for user, page in (
        (scheme.owner, scheme.get_absolute_url()),
        (scheme.owner, work.get_absolute_url()),
        (scheme.owner, reverse("courses:export_csv", args=[work.assignment.course_id])),
        (work.enrolment.user, reverse("courses:task", args=[work.assignment_id])),
        (work.enrolment.user, reverse("accounts:download_data")),
    ):
        assert client_of(user).get(page).status_code == 200


def test_a_database_is_restored_with_what_is_still_in_its_log(new_site, first_backup):
    site = new_site()
    with closing(sqlite3.connect(first_backup)) as running:
        running.execute("PRAGMA journal_mode=WAL")
        with running:
            running.execute("UPDATE accounts_user SET last_name = 'Logged'")
        left = site.folder / "left #1?.sqlite3"
        for suffix in ("", "-wal"):
            Path(f"{left}{suffix}").write_bytes(Path(f"{first_backup}{suffix}").read_bytes())
    before = left.read_bytes()
    ((accounts,),) = rows(first_backup, "SELECT count(*) FROM accounts_user")
    assert f"Accounts: {accounts}" in site.run("restore", left)
    names = "from accounts.models import User; print({u.last_name for u in User.objects.all()})"
    assert site.python(names) == "{'Logged'}"
    assert left.read_bytes() == before


def test_a_damaged_database_is_set_aside_by_a_restore(new_site, first_backup):
    site = new_site(on_sqlite=True)
    database = site.folder / "shaftwise.sqlite3"
    database.write_bytes(b"damaged" * 1000)
    assert "The database was damaged" in site.run("restore", first_backup)
    assert rows(database, "SELECT count(*) FROM courses_course") == [(1,)]


def test_a_backup_does_not_wait_for_a_writer_or_see_its_half_done_work(transactional_db, tmp_path):
    User.objects.create(username="before")
    with closing(connection.copy()) as writer, writer.cursor() as cursor:
        cursor.execute("BEGIN")
        cursor.execute("UPDATE accounts_user SET username = 'half done'")
        call_command("backup", tmp_path / "copy")
    assert rows(tmp_path / "copy", "SELECT username FROM accounts_user") == [("before",)]
    with pytest.raises(CommandError, match="exists already"):
        call_command("backup", tmp_path / "copy")


def test_a_file_that_cannot_be_restored_changes_nothing(transactional_db, student, tmp_path):
    whole = backups.back_up(tmp_path / "newer").read_bytes()
    rows(tmp_path / "newer", "INSERT INTO django_migrations VALUES (999, 'accounts', '9999', 0)")
    for name, content in {"empty": b"", "text": b"text" * 99, "cut": whole[:-9000]}.items():
        (tmp_path / name).write_bytes(content)
        with pytest.raises(CommandError, match="not a Shaftwise backup, or is damaged"):
            call_command("restore", tmp_path / name)
    with pytest.raises(CommandError, match="from a newer Shaftwise"):
        call_command("restore", tmp_path / "newer")
    with pytest.raises(CommandError, match="Nothing was restored"):
        call_command("restore", tmp_path / "missing")
    assert User.objects.get() == student


def test_a_prepared_database_costs_a_few_queries(db, django_assert_max_num_queries, capsys):
    prepare_database()
    with django_assert_max_num_queries(4):
        prepare_database()
    assert capsys.readouterr() == ("", "")


def test_a_failed_chore_does_not_stop_the_others(client_of, student, teacher, monkeypatch):
    client_of(student)
    Session.objects.update(expire_date=timezone.now())
    current = client_of(teacher).session.session_key
    monkeypatch.setattr(housekeeping, "_chores", [lambda: 1 / 0, *housekeeping._chores])
    assert not housekeeping.do_chores()
    assert Session.objects.get().pk == current
