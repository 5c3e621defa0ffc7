"""Django's sessions and users in the database, read with queries that are prepared once."""

from datetime import datetime
from typing import Any

from django.contrib.auth import BACKEND_SESSION_KEY
from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import User
from config.prepared_queries import prepared


@prepared
def _session_data(key: str, now: datetime) -> QuerySet[Session, str]:
    current = Session.objects.filter(session_key=key, expire_date__gt=now)
    return current.values_list("session_data", flat=True)


@prepared
def _stored_key(key: str) -> QuerySet[Session, str]:
    return Session.objects.filter(session_key=key).values_list("session_key", flat=True)


@prepared
def _active_user(user_id: int) -> QuerySet[User]:
    return User.objects.filter(pk=user_id, is_active=True)


class SessionStore(db.SessionStore):
    """The class's name is part of every stored session's signature, so it must stay."""

    def load(self) -> dict[str, Any]:
        for stored in _session_data(self.session_key or "", timezone.now()):
            session: dict[str, Any] = self.decode(stored)
            if BACKEND_SESSION_KEY in session:
                # Version 0.1.0 stored the name of Django's own backend, which would sign them out.
                session[BACKEND_SESSION_KEY] = f"{__name__}.{Backend.__name__}"
            return session
        self._session_key = None
        return {}

    def exists(self, session_key: str) -> bool:
        return bool(_stored_key(session_key))

    def cycle_key(self) -> None:
        """Leave the new row to the middleware, which would write it again at the request's end."""
        kept = dict(self.items())
        self.flush()
        self.update(kept)


class Backend(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        return next(iter(_active_user(user_id)), None)
