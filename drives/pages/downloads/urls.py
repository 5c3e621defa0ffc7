from django.urls import path

from drives.pages.downloads import views

app_name = "downloads"
urlpatterns = [path("<slug:reference>/", views.document, name="document")]
