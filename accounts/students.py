"""Accounts that a teacher makes from a class list, and those of people who come from Moodle."""

import secrets

from django.contrib.auth.hashers import make_password
from django.db import IntegrityError, transaction
from django.utils.text import slugify

from accounts.models import User
from drives.calc.quantities.alphabets import transliterated


def create_student(
    *,
    made_by: User | None,
    first_name: str = "",
    last_name: str = "",
    student_id: str = "",
    email: str = "",
) -> User:
    """A student with a username that is easy to type, and no password until they choose one."""
    given = first_name.split()[:1]
    stem = ".".join(filter(None, map(_plain, [*given, last_name]))) or _plain(student_id)
    username = stem = stem[:40] or "student"
    while True:
        try:
            with transaction.atomic():
                return User.objects.create(
                    username=username,
                    password=make_password(None),
                    first_name=first_name,
                    last_name=last_name,
                    student_id=student_id,
                    email=email,
                    made_by=made_by,
                )
        except IntegrityError:
            if not User.objects.filter(username=username).exists():
                raise
            username = f"{stem}.{1000 + secrets.randbelow(99_000)}"


def delete_unused(account: User) -> None:
    if account.is_unused and not account.is_teacher:
        account.delete()


def _plain(name: str) -> str:
    return slugify(transliterated(name))
