"""Where a practice history is kept: in the account, or until there is one in the session."""

from django.db import transaction
from django.http import HttpRequest

from accounts.models import User
from drives.pages.practice.history import Entry, History
from drives.pages.practice.models import Progress

_SESSION_KEY = "practice"


def history_of(request: HttpRequest) -> History:
    if request.user.is_authenticated:
        return History.from_json(Progress.entries_of(request.user))
    return History.from_json(request.session.get(_SESSION_KEY, ()))


def record(request: HttpRequest, entry: Entry) -> None:
    if request.user.is_authenticated:
        _add(request.user, entry)
    else:
        request.session[_SESSION_KEY] = history_of(request).adding(entry).to_json()


def forget(request: HttpRequest) -> None:
    request.session.pop(_SESSION_KEY, None)
    if request.user.is_authenticated:
        Progress.objects.filter(user=request.user).delete()


def claim(request: HttpRequest | None, user: User) -> None:
    """On sign-in, move what was practised without an account into the account."""
    if request is not None and (stored := request.session.pop(_SESSION_KEY, None)):
        _add(user, *History.from_json(stored).entries)


@transaction.atomic
def _add(user: User, *entries: Entry) -> None:
    progress, _created = Progress.objects.select_for_update().get_or_create(user=user)
    progress.entries = History.from_json(progress.entries).adding(*entries).to_json()
    progress.save(update_fields=["entries"])
