"""Settings. docs/deployment.md lists the environment variables that change them."""

import os
from pathlib import Path
from urllib.parse import urlsplit

import django_htmx
import django_stubs_ext
from csp.constants import NONE, SELF

from config import environment, folders
from config.cache import fingerprint
from config.translations import LANGUAGE_NAMES, compiled_catalogs

# Lets annotations such as ModelAdmin[Motor] be evaluated.
django_stubs_ext.monkeypatch()

DAY = 24 * 60 * 60

RESOURCE_DIR = folders.RESOURCE_DIR
DATA_DIR = folders.data_dir()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
CACHE_DIR = folders.cache_dir()

SECRET_KEY = os.environ.get("SHAFTWISE_SECRET_KEY") or folders.secret_key(DATA_DIR)
DEBUG = environment.is_on("SHAFTWISE_DEBUG")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]

SITE_URL = environment.site_url()
PROXY_ADDRESS = os.environ.get("SHAFTWISE_PROXY", "").strip() or "127.0.0.1"
if SITE_URL:
    ALLOWED_HOSTS.append(urlsplit(SITE_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
    CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 180 * DAY
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
else:
    # Browsers ignore this header over plain HTTP, and complain of it in the console.
    SECURE_CROSS_ORIGIN_OPENER_POLICY = None
CSRF_FAILURE_VIEW = "config.errors.csrf_failure"

INSTALLED_APPS = [
    "config",
    "accounts",
    "catalogs",
    "drives",
    "drives.pages.practice",
    "courses",
    "lti",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "template_partials",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "config.middleware.ContentPolicyMiddleware",
    "config.middleware.request_limits",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "config.middleware.session_renewal",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "config.middleware.wrong_method_page",
    "config.middleware.expired_sign_in",
    "config.large_numbers.LargeNumberMiddleware",
    "accounts.access.SupervisedTestMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["template_partials.templatetags.partials", "config.remembered"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = ["bootstrap5"]
CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES = {"default": environment.database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
FIXTURE_DIRS = [RESOURCE_DIR / "fixtures"]

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["accounts.sessions.Backend"]
SESSION_ENGINE = "accounts.sessions"
LOGIN_URL = "accounts:sign_in"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "UserAttributeSimilarity")
]
PASSWORD_HASHERS = ["accounts.hashers.PasswordHasher"]

ANONYMOUS_SCHEME_DAYS = 90
SESSION_COOKIE_AGE = ANONYMOUS_SCHEME_DAYS * DAY

MAX_SCHEMES_PER_OWNER = 1000
MAX_CLASSES_PER_TEACHER = 200
MAX_STUDENTS_PER_CLASS = 5000
MAX_ASSIGNMENTS_PER_CLASS = 200
MAX_REQUEST_BYTES = DATA_UPLOAD_MAX_MEMORY_SIZE = 12 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

SENDS_MARKS_IN_BACKGROUND = True

# In a minute, for all workers of one `serve` together.
REQUESTS_PER_ADDRESS = 30_000
REQUESTS_PER_BROWSER = 3000
FIRST_POSTS_PER_ADDRESS = 3000

LANGUAGE_CODE = "en"
LANGUAGES = list(LANGUAGE_NAMES.items())
LANGUAGE_COOKIE_AGE = 365 * DAY
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [compiled_catalogs(RESOURCE_DIR / "locale", CACHE_DIR)]
TIME_ZONE = "UTC"

STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCE_DIR / "static"]
_static_sources = [*(RESOURCE_DIR / "static").rglob("*"), Path(django_htmx.__file__)]
STATIC_ROOT = CACHE_DIR / f"static-{fingerprint(_static_sources)}"
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "config.static_files.Storage"},
}

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        # Bootstrap draws its check marks and arrows with data: images.
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"dated": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "dated"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        **{
            app: {"level": environment.log_level()}
            for app in ("accounts", "catalogs", "config", "courses", "drives", "lti")
        },
        "uvicorn": {"level": "ERROR"},
        "django": {"level": "ERROR"},
        # config.errors says this in one line, and names our own setting.
        "django.security.DisallowedHost": {"level": "CRITICAL"},
    },
}
