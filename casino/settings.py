"""Settings. Everything that differs between installations comes from the environment."""

import os
from datetime import timedelta
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy

from casino.data_dir import data_dir, secret_key

DEBUG = False
DATA_DIR = data_dir()
SECRET_KEY = os.environ.get("THIRDCARD_SECRET_KEY") or lazy(secret_key, str)()
# A classroom reaches the server by whatever address it has. No link is built from the Host header.
ALLOWED_HOSTS = ["*"]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "ninja",  # So that the API's page takes its scripts from this server.
    "casino",
    "tables",
    "frontend",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "servestatic.middleware.ServeStaticMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "casino.policy.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "casino.urls"
ASGI_APPLICATION = "casino.asgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "tables.lobby.identity.visitor",
            ],
            "builtins": ["django.templatetags.static", "tables.lobby.filters"],
        },
    }
]


def _database() -> dict[str, Any]:
    database: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "thirdcard.sqlite3",
    }
    if url := os.environ.get("DATABASE_URL"):
        try:
            database = dict(dj_database_url.parse(url))
        except ValueError:
            # The error's own text could repeat a password.
            raise ImproperlyConfigured(
                "DATABASE_URL is not an address such as postgres://user:password@host/name."
            ) from None
    if database["ENGINE"].endswith("sqlite3"):
        database["OPTIONS"] = {
            # A full sync makes a commit, and so an ack, survive a power cut.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            # SQLite has no row locks: a transaction takes the one write lock as it begins.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        }
    return database


DATABASES = {"default": _database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Cookies are shared by every port of a host, so these keep clear of other local Django sites.
SESSION_COOKIE_NAME = "thirdcard_session"
CSRF_COOKIE_NAME = "thirdcard_csrf"
SESSION_COOKIE_AGE = 365 * 24 * 3600
# Browsers ignore this header over a classroom's plain HTTP, and log an error about it.
SECURE_CROSS_ORIGIN_OPENER_POLICY = None

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{check}Validator"}
    for check in ("MinimumLength", "CommonPassword")
]
# By username and address together: a class shares one address, and must not lock itself out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "locked_out.html"

STATIC_URL = "/static/"
SERVESTATIC_USE_FINDERS = True
# File names carry no hash, so browsers revalidate: an upgrade never mixes old modules with new.
SERVESTATIC_MAX_AGE = 0

USE_I18N = False
TIME_ZONE = "UTC"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "axes": {"level": "ERROR"}},
}
