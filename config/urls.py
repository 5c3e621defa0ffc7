from django.contrib import admin
from django.urls import include, path
from django.views.decorators.http import require_POST, require_safe
from django.views.generic import RedirectView
from django.views.i18n import set_language

from config import views

admin.site.site_header = admin.site.site_title = "Shaftwise"

handler400 = "config.errors.bad_request"
handler403 = "config.errors.forbidden"
handler404 = "config.errors.not_found"
handler500 = "config.errors.server_error"

to_own_password_form = admin.site.admin_view(
    require_safe(RedirectView.as_view(pattern_name="accounts:change_password"))
)

# They are tried in this order, so those that a deadline needs come first.
urlpatterns = [
    path("classes/", include("courses.urls")),
    path("accounts/", include("accounts.urls")),
    path("healthz", views.health, name="health"),
    path("", include("drives.pages.urls")),
    path("design/", include("drives.pages.design.urls")),
    path("reducers/", include("drives.pages.calculators.urls")),
    path("check/", include("drives.pages.self_check.urls")),
    path("practice/", include("drives.pages.practice.urls")),
    path("documents/", include("drives.pages.downloads.urls")),
    path("catalogs/", include("catalogs.urls")),
    path("lti/", include("lti.urls")),
    path("admin/login/", views.admin_sign_in, name="admin_sign_in"),
    # The admin's own form would let the current password be guessed without limit.
    path("admin/password_change/", to_own_password_form, name="admin_password_change"),
    path("admin/", admin.site.urls),
    path("language/", require_POST(set_language), name="set_language"),
]
