"""Signing in, up and out."""

from datetime import timedelta

from django.contrib.auth import login, logout
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect, render, resolve_url
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from accounts import throttle
from accounts.forms import SignInForm, SignUpForm, posted
from accounts.models import User
from config.client_address import client_address

SIGNED_IN_FOR = timedelta(days=30)
SIGN_UPS_PER_ADDRESS_AND_HOUR = 2000


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm(request, posted(request))
    if form.is_valid():
        return enter(request, form.get_user())
    status = 429 if form.has_error("__all__", "throttled") else 200
    context = {"form": form, "next": next_page(request)}
    return render(request, "accounts/sign_in.html", context, status=status)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def sign_up(request: HttpRequest) -> HttpResponse:
    form = SignUpForm(posted(request))
    if form.is_valid():
        key = f"sign-up {client_address(request)}"
        if not throttle.allow(key, SIGN_UPS_PER_ADDRESS_AND_HOUR, 3600):
            form.add_error(None, _("Too many accounts were made from this network. Try later."))
        elif user := create_account(form):
            return enter(request, user)
    return render(request, "accounts/sign_up.html", {"form": form, "next": next_page(request)})


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    logout(request)
    return redirect("/")


def create_account(form: SignUpForm) -> User | None:
    """Save a valid form. Return None if a concurrent request has just taken the username."""
    user = form.save(commit=False)
    try:
        with transaction.atomic():
            user.save()
    except IntegrityError:
        form.add_error("username", user.unique_error_message(User, ("username",)))
        return None
    return user


def enter(request: HttpRequest, user: User, destination: str = "") -> HttpResponse:
    """Sign the user in, and send them to where they were going."""
    with transaction.atomic():
        login(request, user)
    request.session.set_expiry(int(SIGNED_IN_FOR.total_seconds()))
    usual = resolve_url("courses:index" if user.is_teacher or user.made_by_id else "/")
    response = HttpResponseRedirect(destination or next_page(request) or usual)
    throttle.remember_browser(request, response, user)
    return response


def next_page(request: HttpRequest) -> str:
    address = request.POST.get("next") or request.GET.get("next", "")
    is_ours = url_has_allowed_host_and_scheme(address, request.get_host(), request.is_secure())
    return address if is_ours else ""
