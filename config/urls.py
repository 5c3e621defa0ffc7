from django.contrib import admin
from django.urls import include, path
from django.views.i18n import set_language

from config import views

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
    path("admin/", admin.site.urls),
    path("language/", set_language, name="set_language"),
    path("healthz", views.health, name="health"),
]
