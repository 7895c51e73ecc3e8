# Two web processes behind a proxy, on PostgreSQL and Redis. See docs/deployment.md.
name: thirdcard

x-thirdcard: &thirdcard
  build: .
  init: true
  cap_drop: [ALL]
  environment:
    DATABASE_URL: postgres://thirdcard:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@postgres:5432/thirdcard
    REDIS_URL: redis://redis:6379/0
    THIRDCARD_SECRET_KEY: ${THIRDCARD_SECRET_KEY:?Set THIRDCARD_SECRET_KEY}
    THIRDCARD_PROXIES: "1"
    THIRDCARD_HTTPS: ${THIRDCARD_HTTPS:-0}
    THIRDCARD_HOSTS: ${THIRDCARD_HOSTS:-}
    THIRDCARD_METRICS_TOKEN: ${THIRDCARD_METRICS_TOKEN:-}

x-web: &web
  <<: *thirdcard
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  proxy:
    image: haproxy:2.8-alpine
    restart: unless-stopped
    ports:
      - ${THIRDCARD_PORT:-8000}:8080
      - ${THIRDCARD_HTTPS_PORT:-8443}:8443
    environment:
      HTTP_ADDRESS: :8080
      HTTPS_ADDRESS: :8443
      WEB_1: web-1:8000
      WEB_2: web-2:8000
      NAMESERVER: 127.0.0.11:53
      THIRDCARD_HTTPS: ${THIRDCARD_HTTPS:-0}
      CERTIFICATE: /certificates/site.pem
    volumes:
      - ./deploy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
      - ./deploy/certificates:/certificates:ro
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/healthz"]
      interval: 5s
    depends_on:
      web-1: {condition: service_healthy}
      web-2: {condition: service_healthy}

  web-1: *web
  web-2: *web

  migrate:
    <<: *thirdcard
    command: [thirdcard, migrate, --no-input]
    healthcheck: {disable: true}
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    image: postgres:15
    restart: unless-stopped
    # A failed statement, or its row, may hold a shoe. Neither is logged.
    command: [postgres, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_USER: thirdcard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, thirdcard]
      interval: 2s
      retries: 30

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s

volumes:
  database:
