from django.urls import path

from drives.pages.design import views

app_name = "design"
urlpatterns = [
    path("", views.start, name="start"),
    path("from/<slug:reference>/", views.from_scheme, name="scheme"),
    path("document/<str:token>/", views.document, name="document"),
    path("<slug:slug>/", views.step, name="step"),
]
