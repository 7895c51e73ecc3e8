"""Settings. Everything that differs between installations comes from the environment."""

import os
from datetime import timedelta
from typing import Any

from django.utils.functional import lazy

from casino import environment
from casino.data_dir import data_dir, secret_key
from tables.live.sockets.limits import LARGEST_BODY

DEBUG = False
DATA_DIR = data_dir()
SECRET_KEY = os.environ.get("THIRDCARD_SECRET_KEY") or lazy(secret_key, str)()
# A classroom reaches the server by whatever address it has. No link is built from the Host header.
ALLOWED_HOSTS = environment.hosts() or ["*"]
#: How many proxies stand in front, each adding to X-Forwarded-For.
PROXIES = environment.number("THIRDCARD_PROXIES", most=9)
METRICS_TOKEN = os.environ.get("THIRDCARD_METRICS_TOKEN", "")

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
    "casino.health.by_any_name",
    "django.middleware.security.SecurityMiddleware",
    "servestatic.middleware.ServeStaticMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "casino.policy.content_security_policy",
    "casino.outage.DatabaseErrors",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "casino.uploads.LargeBodiesFromOperatorsOnly",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "axes.middleware.AxesMiddleware",
]
# `casino.bodies` has applied each route's own limit by the time that Django reads a body.
DATA_UPLOAD_MAX_MEMORY_SIZE = LARGEST_BODY
ROOT_URLCONF = "casino.urls"
ASGI_APPLICATION = "casino.asgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "tables.web.identity.visitor",
            ],
            "builtins": ["django.templatetags.static", "tables.web.filters"],
        },
    }
]

DATABASES = {"default": environment.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = environment.redis_url()
CACHES: dict[str, Any] = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
if REDIS_URL:
    _redis = {"socket_connect_timeout": 1, "socket_timeout": 1}
    CACHES["shared"] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": REDIS_URL,
        "KEY_PREFIX": "thirdcard",
        "OPTIONS": _redis,
    }
    CHANNEL_LAYERS = {
        "default": {
            "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
            "CONFIG": {
                # The relay keeps time itself. A timeout here would end an idle subscription.
                "hosts": [_redis | {"address": REDIS_URL, "socket_timeout": None}],
                "prefix": "thirdcard:",
            },
        }
    }

# Cookies are shared by every port of a host, so these keep clear of other local Django sites.
SESSION_COOKIE_NAME = "thirdcard_session"
CSRF_COOKIE_NAME = "thirdcard_csrf"
SESSION_COOKIE_AGE = 365 * 24 * 3600
# Browsers ignore this header over a classroom's plain HTTP, and log an error about it.
SECURE_CROSS_ORIGIN_OPENER_POLICY: str | None = None
if environment.https():
    SECURE_CROSS_ORIGIN_OPENER_POLICY = "same-origin"
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$", "^metrics$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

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
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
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
    "formatters": {
        "plain": {
            "class": "casino.logs.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django.request": {"level": "ERROR"},
        "axes": {"level": "ERROR"},
        # These would repeat each second what the relay and the sweep say once.
        "channels_redis": {"level": "CRITICAL"},
        "psycopg": {"level": "ERROR"},
    },
}
