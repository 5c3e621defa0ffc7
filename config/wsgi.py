"""The site as a WSGI application, static files included."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from whitenoise import WhiteNoise

from config import static_files

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = WhiteNoise(
    get_wsgi_application(),
    root=None if settings.DEBUG else static_files.collected_folder(),
    prefix=settings.STATIC_URL,
    immutable_file_test=static_files.HASHED_NAME,
)
