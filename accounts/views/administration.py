"""The administrator's page: teachers, forgotten passwords and the supervised-test switch."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from accounts import links
from accounts.access import SignedInRequest, administrator_required, set_tools_closed
from accounts.forms import AccountForm, InvitationForm
from accounts.models import OneTimeLink, SupervisedTest, User


@require_safe
@administrator_required
def overview(request: SignedInRequest) -> HttpResponse:
    return _page(request)


@require_POST
@administrator_required
@never_cache
def invite(request: SignedInRequest) -> HttpResponse:
    form = InvitationForm(request.POST)
    if not form.is_valid():
        return _page(request, invitation_form=form)
    note = form.cleaned_data["note"]
    title = _("Invitation for %(name)s") % {"name": note}
    return _show_link(request, links.invite_teacher(request.user, note), title)


@require_POST
@administrator_required
def withdraw_invitation(request: SignedInRequest, invitation_id: int) -> HttpResponse:
    OneTimeLink.objects.filter(pk=invitation_id, purpose=OneTimeLink.Purpose.TEACHER).delete()
    messages.success(request, _("The invitation is withdrawn."))
    return redirect("accounts:administration")


@require_POST
@administrator_required
@never_cache
def reset_password(request: SignedInRequest) -> HttpResponse:
    form = AccountForm(request.POST)
    if not form.is_valid():
        return _page(request, account_form=form)
    user = form.cleaned_data["username"]
    title = _("Password link for %(name)s") % {"name": user.display_name}
    return _show_link(request, links.issue_reset_link(user, request.user), title)


@require_POST
@administrator_required
def switch_tools(request: SignedInRequest) -> HttpResponse:
    set_tools_closed(request.POST.get("tools") == "closed")
    return redirect("accounts:administration")


def _page(request: SignedInRequest, **forms: object) -> HttpResponse:
    context = {
        "supervised_test": SupervisedTest.objects.first(),
        "teachers": User.objects.filter(is_teacher=True).order_by("last_name", "username"),
        "invitations": OneTimeLink.objects.filter(
            purpose=OneTimeLink.Purpose.TEACHER, expires_at__gt=timezone.now()
        ).order_by("pk"),
        "invitation_form": InvitationForm(),
        "account_form": AccountForm(),
    }
    return render(request, "accounts/administration.html", context | forms)


def _show_link(request: SignedInRequest, link: links.IssuedLink, title: str) -> HttpResponse:
    context = {"title": title, "link": link, "address": request.build_absolute_uri(link.path)}
    return render(request, "accounts/link_issued.html", context)
