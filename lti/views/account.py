"""Joining a platform's person to an account that they already have."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts.access import SignedInRequest
from accounts.forms import SignInForm, check_recent_sign_in, posted
from accounts.views.entry import enter, next_page
from courses.refusal import RefusalError
from lti import people


class JoinForm(SignInForm):
    def clean(self) -> dict[str, object]:
        assert self.request.user.is_authenticated
        check_recent_sign_in(self.request.user)
        return super().clean()


@require_http_methods(["GET", "POST"])
@login_required
@never_cache
def join(request: SignedInRequest) -> HttpResponse:
    destination = next_page(request) or reverse("courses:index")
    if not people.can_be_joined(request.user):
        return redirect(destination)
    form = JoinForm(request, posted(request))
    if form.is_valid():
        try:
            people.join(request.user, form.get_user())
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("Moodle now opens this account."))
            return enter(request, form.get_user(), destination)
    return render(request, "lti/join.html", {"form": form, "next": destination})
