from django.contrib import admin
from django.urls import include, path
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from config import views

admin.site.site_header = admin.site.site_title = "Shaftwise"

handler400 = "config.errors.bad_request"
handler403 = "config.errors.forbidden"
handler404 = "config.errors.not_found"
handler500 = "config.errors.server_error"

urlpatterns = [
    path("", include("drives.builder.urls")),
    path("design/", include("drives.guided.urls")),
    path("reducers/", include("drives.calculators.urls")),
    path("check/", include("drives.homework.urls")),
    path("practice/", include("drives.practice.urls")),
    path("documents/", include("drives.downloads.urls")),
    path("catalogs/", include("catalogs.urls")),
    path("classes/", include("courses.urls")),
    path("accounts/", include("accounts.urls")),
    path("admin/login/", views.admin_sign_in, name="admin_sign_in"),
    path("admin/", admin.site.urls),
    path("language/", require_POST(set_language), name="set_language"),
    path("healthz", views.health, name="health"),
]
