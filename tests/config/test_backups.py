"""First use, upgrades, backups and restores, in real processes on real files."""

import sqlite3
from contextlib import closing

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from accounts.models import User
from config import backups, housekeeping
from config.preparation import prepare_database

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


def test_a_backup_from_sqlite_replaces_what_a_site_had(transactional_db, new_site, tmp_path):
    source = new_site(on_sqlite=True)
    source.python("from config.preparation import *; prepare_database()" + ADD_DATA)
    path = source.run("backup", tmp_path)
    User.objects.create(username="replaced")
    call_command("restore", path)
    assert list(User.objects.values_list("username", flat=True)) == ["студент"]
    kept = max(backups.default_path("any").parent.glob("before-restore-*"))
    assert rows(kept, "SELECT username FROM accounts_user") == [("replaced",)]

    (source.folder / "shaftwise.sqlite3").write_bytes(b"damaged" * 1000)
    assert "The database was damaged" in source.run("restore", path)
    assert rows(source.folder / "shaftwise.sqlite3", "SELECT count(*) FROM accounts_user") == [(1,)]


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
