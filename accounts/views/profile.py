"""A user's own account."""

from django.contrib import messages
from django.contrib.auth import logout, update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from accounts import personal_data
from accounts.access import SignedInRequest
from accounts.forms import CurrentPasswordForm, NewPasswordForm, ProfileForm, posted


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def profile(request: SignedInRequest) -> HttpResponse:
    form = ProfileForm(posted(request), instance=request.user)
    if form.is_valid():
        form.save()
        messages.success(request, _("Your details are saved."))
        return redirect("accounts:profile")
    return render(request, "accounts/profile.html", {"form": form})


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def change_password(request: SignedInRequest) -> HttpResponse:
    current = CurrentPasswordForm(request, request.user)
    form = NewPasswordForm(request.user, posted(request))
    if current.is_valid() and form.is_valid():
        form.save()
        request.user.links.all().delete()
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed, and other devices are signed out."))
        return redirect("accounts:profile")
    return render(request, "accounts/change_password.html", {"current": current, "form": form})


@require_safe
@login_required
@never_cache
def download_data(request: SignedInRequest) -> HttpResponse:
    return JsonResponse(
        personal_data.export(request.user),
        json_dumps_params={"ensure_ascii": False, "indent": 2},
        headers={"Content-Disposition": 'attachment; filename="shaftwise-my-data.json"'},
    )


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def delete_account(request: SignedInRequest) -> HttpResponse:
    form = CurrentPasswordForm(request, request.user)
    objections = personal_data.objections(request.user)
    if not objections and form.is_valid():
        personal_data.delete_account(request.user)
        logout(request)
        messages.success(request, _("Your account is deleted."))
        return redirect("/")
    return render(request, "accounts/delete.html", {"form": form, "objections": objections})
