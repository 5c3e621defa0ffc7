from django.urls import path

from drives.downloads import views

app_name = "downloads"
urlpatterns = [path("<slug:reference>/", views.document, name="document")]
