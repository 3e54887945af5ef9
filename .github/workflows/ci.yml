name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's packages. Ubuntu's Chromium is a snap, and its Postgres is not 15.
    container:
      image: node:20-bookworm
      # The fault tests kill processes, so something must reap the orphans.
      options: --init --shm-size=1g
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # For clients/python/check.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: bash .ci/run

  image:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Start the image with Compose
        run: |
          printf '%s=%s\n' POSTGRES_PASSWORD "$(openssl rand -hex 24)" \
            FAILMEMORY_SECRET "$(openssl rand -hex 32)" > .env
          docker compose up --detach --build --wait
      - name: Check that it serves, and hands out its clients
        run: |
          docker compose exec -T api failmemory workspaces create ci > /dev/null
          curl --fail --silent --show-error http://127.0.0.1:7878/ready
          curl --fail --silent --show-error http://127.0.0.1:7878/clients
      - if: failure()
        run: docker compose logs
