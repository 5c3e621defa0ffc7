"""What the holder of a one-time link or code sees."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts import links
from accounts.forms import CodeForm, NewPasswordForm, SignUpForm, posted
from accounts.models import OneTimeLink, User
from accounts.views.entry import create_account, enter


@require_http_methods(["GET", "HEAD", "POST"])
def enter_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        return redirect("accounts:link", form.cleaned_data["code"])
    return render(request, "accounts/enter_code.html", {"form": form})


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def follow_link(request: HttpRequest, code: str) -> HttpResponse:
    # Only a POST spends a link, since chat programs open links to preview them.
    link = links.find(code)
    try:
        if link and link.user:
            return _choose_password(request, link, link.user)
        if link:
            return _take_role(request, link)
    except links.SpentLinkError:
        pass
    return render(request, "accounts/link_spent.html", status=404)


def _choose_password(request: HttpRequest, link: OneTimeLink, user: User) -> HttpResponse:
    form = NewPasswordForm(user, posted(request))
    if not form.is_valid():
        return render(request, "accounts/choose_password.html", {"form": form, "account": user})
    form.save(commit=False)
    with transaction.atomic():
        links.spend(link)
        user.save(update_fields=["password"])
    saved = _("Your password is saved. Next time, sign in with the username %(username)s.")
    messages.success(request, saved % {"username": user.username})
    return enter(request, user)


def _take_role(request: HttpRequest, link: OneTimeLink) -> HttpResponse:
    form = SignUpForm(posted(request), for_teacher=True)
    makes_administrator = link.purpose == OneTimeLink.Purpose.ADMINISTRATOR
    if request.method == "POST":
        with transaction.atomic():
            if request.user.is_authenticated:
                user: User | None = request.user
            else:
                user = create_account(form) if form.is_valid() else None
            if user:
                links.grant_role(link, user)
        if user:
            messages.success(
                request,
                _("You are now the administrator and a teacher. Invite others from your account.")
                if makes_administrator
                else _("You are now a teacher."),
            )
            return enter(request, user, reverse("courses:index"))
    context = {"form": form, "makes_administrator": makes_administrator}
    return render(request, "accounts/take_role.html", context)
