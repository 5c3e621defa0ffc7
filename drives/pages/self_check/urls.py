from django.urls import path

from drives.pages.self_check import views

app_name = "self_check"
urlpatterns = [
    path("", views.start, name="start"),
    path("project/", views.project, name="project"),
    path("<slug:reference>/", views.sheet, name="sheet"),
]
