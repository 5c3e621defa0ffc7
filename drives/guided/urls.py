from django.urls import path

from drives.guided import views

app_name = "guided"
urlpatterns = [
    path("", views.start, name="start"),
    path("from/<slug:reference>/", views.from_scheme, name="scheme"),
    path("document/<str:token>/", views.document, name="document"),
    path("<slug:slug>/", views.step, name="step"),
]
