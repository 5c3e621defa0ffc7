from django.urls import path

from drives.homework import views

app_name = "homework"
urlpatterns = [
    path("", views.start, name="start"),
    path("<slug:reference>/", views.sheet, name="sheet"),
]
