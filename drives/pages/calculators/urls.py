from django.urls import path

from drives.pages.calculators import views

app_name = "calculators"
urlpatterns = [
    path("", views.index, name="index"),
    path("<slug:slug>/", views.page, name="page"),
    path("<slug:slug>/<slug:values>/open/", views.open_in_builder, name="open"),
    path("<slug:slug>/<slug:values>/document/", views.document, name="document"),
]
