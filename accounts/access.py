"""Who may open what: roles, and the switch for a supervised test."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from django.contrib.auth.models import AnonymousUser
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from accounts.models import SupervisedTest, User
from config.errors import wants_fragment

SOLVING_TOOLS = {"builder", "calculators", "downloads", "design", "self_check", "practice"}

Arguments = ParamSpec("Arguments")
Request = TypeVar("Request", bound=HttpRequest)
View = Callable[Concatenate[Request, Arguments], HttpResponse]

_always_open: set[object] = set()
_class_teachers: list[Callable[[HttpRequest], bool]] = []


class SignedInRequest(HttpRequest):
    """The type of a request that has passed a sign-in check."""

    user: User


def register_class_teachers(admits: Callable[[HttpRequest], bool]) -> None:
    """`admits(request)` may let someone who is not a teacher of the site into a teachers' page."""
    _class_teachers.append(admits)


def teacher_required(view: View[Request, Arguments]) -> View[Request, Arguments]:
    def may_teach(user: User, request: HttpRequest) -> bool:
        return user.is_teacher or any(admits(request) for admits in _class_teachers)

    return _requiring(may_teach, view)


def administrator_required(view: View[Request, Arguments]) -> View[Request, Arguments]:
    return _requiring(lambda user, request: user.is_superuser, view)


def _requiring(
    has_role: Callable[[User, HttpRequest], bool], view: View[Request, Arguments]
) -> View[Request, Arguments]:
    @wraps(view)
    def guarded(
        request: Request, /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> HttpResponse:
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        if not has_role(request.user, request):
            raise PermissionDenied
        return view(request, *args, **kwargs)

    return guarded


def open_during_tests(view: View[Request, Arguments]) -> View[Request, Arguments]:
    """Keep a view that solves nothing open during a supervised test. Apply it outermost."""
    _always_open.add(view)
    return view


def tools_are_open_to(user: User | AnonymousUser) -> bool:
    return not SupervisedTest.objects.exists() or (user.is_authenticated and user.is_teacher)


def set_tools_closed(closed: bool) -> None:
    if closed:
        SupervisedTest.objects.get_or_create(pk=1)
    else:
        SupervisedTest.objects.all().delete()


class SupervisedTestMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: object, *rest: Any) -> HttpResponse | None:
        is_tool = request.resolver_match and request.resolver_match.namespace in SOLVING_TOOLS
        if not is_tool or view in _always_open or tools_are_open_to(request.user):
            return None
        reason = _("The solving tools are closed during a supervised test.")
        if wants_fragment(request):
            return HttpResponse(reason, status=403, content_type="text/plain; charset=utf-8")
        return render(request, "accounts/closed.html", {"reason": reason}, status=403)
