"""The administrator's pages: the platforms, and this site's key."""

import logging

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from accounts.access import SignedInRequest, administrator_required
from accounts.forms import posted
from lti import keys, platforms
from lti.forms import PlatformForm
from lti.marks import queue
from lti.models import Platform, SigningKey
from lti.site import OwnAddresses

logger = logging.getLogger(__name__)


@require_http_methods(["GET", "POST"])
@administrator_required
@never_cache
def overview(request: SignedInRequest) -> HttpResponse:
    own, address = OwnAddresses.of(request), ""
    if request.method == "POST":
        address = f"{own.register}?code={platforms.invite(request.user)}"
    context = {
        "platforms": Platform.objects.annotate(class_count=Count("links")).order_by("pk"),
        "address": address,
        "is_public": own.root.startswith("https://"),
        "key": SigningKey.objects.only("created_at").order_by("number").last(),
    }
    return render(request, "lti/platforms.html", context)


@require_http_methods(["GET", "POST"])
@administrator_required
def edit(request: SignedInRequest, platform_id: int | None = None) -> HttpResponse:
    platform = None if platform_id is None else get_object_or_404(Platform, pk=platform_id)
    is_unused = platform is not None and not platform.links.exists()
    if platform and is_unused and "delete" in request.POST:
        platform.delete()
        logger.info("%r deleted the platform %r", request.user.username, platform.issuer)
        return redirect("lti:platforms")
    form = PlatformForm(posted(request), instance=platform)
    if form.is_valid():
        saved = form.save()
        logger.info("%r saved the platform %r", request.user.username, saved.issuer)
        queue.send_again(link__platform=saved)
        messages.success(request, _("The platform is saved."))
        return redirect("lti:platforms")
    context = {"form": form, "own": OwnAddresses.of(request), "is_unused": is_unused}
    return render(request, "lti/platform.html", context)


@require_POST
@administrator_required
def rotate_key(request: SignedInRequest) -> HttpResponse:
    keys.rotate()
    logger.info("%r replaced the signing key", request.user.username)
    messages.success(request, _("The key is replaced."))
    return redirect("lti:platforms")
