from django.urls import path

from drives.pages.practice import views

_TASK = "<slug:topic>/<int:level>/<int:number>/"

app_name = "practice"
urlpatterns = [
    path("", views.start, name="start"),
    path("new/", views.new, name="new"),
    path("forget/", views.forget, name="forget"),
    path(_TASK, views.task, name="task"),
    path(f"{_TASK}document/", views.document, {"solution_hidden": True}, name="task_document"),
    path(f"{_TASK}solution/", views.worked, name="worked"),
    path(
        f"{_TASK}solution/document/",
        views.document,
        {"solution_hidden": False},
        name="worked_document",
    ),
]
