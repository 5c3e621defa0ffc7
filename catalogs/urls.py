from django.urls import path

from catalogs import views

app_name = "catalogs"
urlpatterns = [
    path("", views.index, name="index"),
    path("motors/", views.products, {"kind": "motor"}, name="motors"),
    path("reducers/", views.products, {"kind": "reducer"}, name="reducers"),
    path("import/", views.import_table, name="import"),
    path("series/<slug:key>/delete/", views.delete_series, name="delete"),
    path("<slug:slug>/", views.table, name="table"),
]
