# Needs POSTGRES_PASSWORD and FAILMEMORY_SECRET in a .env file; see docs/deploying.md.

x-failmemory: &failmemory
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    DATABASE_URL: postgres://failmemory:${POSTGRES_PASSWORD:?set it in .env}@postgres/failmemory
    FAILMEMORY_SECRET: ${FAILMEMORY_SECRET:?set it in .env}
    REDIS_URL: ${REDIS_URL:-}
    FAILMEMORY_PUBLIC_URL: ${FAILMEMORY_PUBLIC_URL:-}
    FAILMEMORY_TRUSTED_PROXIES: ${FAILMEMORY_TRUSTED_PROXIES:-}
    FAILMEMORY_WEBHOOK_ALLOW: ${FAILMEMORY_WEBHOOK_ALLOW:-}
    FAILMEMORY_METRICS_TOKEN: ${FAILMEMORY_METRICS_TOKEN:-}
    FAILMEMORY_NORM_VERSION: ${FAILMEMORY_NORM_VERSION:-}
    FAILMEMORY_TTL_SECONDS: ${FAILMEMORY_TTL_SECONDS:-}
    FAILMEMORY_SWEEP_SECONDS: ${FAILMEMORY_SWEEP_SECONDS:-}
    FAILMEMORY_RATE_LIMIT: ${FAILMEMORY_RATE_LIMIT:-}
    FAILMEMORY_SIGNUP: ${FAILMEMORY_SIGNUP:-}
    FAILMEMORY_LOG_LEVEL: ${FAILMEMORY_LOG_LEVEL:-}

# The api and the worker use the image's health check, which asks /ready.
services:
  api:
    <<: *failmemory
    command: [serve, --no-jobs]
    ports:
      # Loopback only: the way in from outside is a proxy that adds TLS.
      - 127.0.0.1:${PORT:-7878}:7878

  worker:
    <<: *failmemory
    command: [worker]

  postgres:
    image: postgres:18
    restart: unless-stopped
    stop_grace_period: 60s
    shm_size: 256mb
    command:
      - postgres
      - --shared_buffers=256MB
      - --random_page_cost=1.1
      - --jit=off
      - --max_locks_per_transaction=256
      # A failed statement, and the detail of its error, would quote tenants' rows.
      - --log_min_error_statement=panic
      - --log_error_verbosity=terse
    environment:
      POSTGRES_USER: failmemory
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, which the image's set-up run does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=failmemory]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  postgres:
