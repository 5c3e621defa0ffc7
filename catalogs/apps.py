from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class CatalogsConfig(AppConfig):
    name = "catalogs"
    verbose_name = _("Catalogs")

    def ready(self) -> None:
        from accounts import personal_data

        personal_data.register(
            "imported_tables",
            export=lambda user: list(user.series_set.values("key", "kind", "name", "source")),
        )
