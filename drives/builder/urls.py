from django.urls import path

from drives.builder import library, live_reading, showcase, workbench

app_name = "builder"
urlpatterns = [
    path("", showcase.home, name="home"),
    path("examples/", showcase.examples, name="examples"),
    path("examples/<slug:slug>/", showcase.example, name="example"),
    path("shared/<slug:token>/", showcase.shared, name="shared"),
    path("reading/", live_reading.reading, name="reading"),
    path("schemes/", library.schemes, name="schemes"),
    path("schemes/new/", library.new, name="new"),
    path("schemes/upload/", library.upload, name="upload"),
    path("schemes/<uuid:scheme_id>/", workbench.workbench, name="workbench"),
    path("schemes/<uuid:scheme_id>/delete/", library.delete, name="delete"),
    path("schemes/<uuid:scheme_id>/share/", library.share, name="share"),
    path("schemes/<uuid:scheme_id>/visibility/", library.visibility, name="visibility"),
    path("schemes/<slug:reference>/file/", showcase.file, name="file"),
    path("schemes/<slug:reference>/power-flow/", showcase.power_flow, name="power_flow"),
]
