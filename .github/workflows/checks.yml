name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    name: Node ${{ matrix.node }}
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    runs-on: ubuntu-latest
    timeout-minutes: 45
    container:
      # .ci/packages names Debian's packages.
      image: node:${{ matrix.node }}-bookworm
      # Reaps the servers that tests kill.
      options: --init
    steps:
      - uses: actions/checkout@v5
        with:
          # The upgrade suite builds past releases.
          fetch-depth: 0
          persist-credentials: false
      - name: Let root clone the checkout, which the runner's user owns
        run: |
          git config --system --add safe.directory "$PWD"
          git config --system --add safe.directory "$PWD/.git"
      # The sign-on tests install oauth2-proxy with it.
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: .ci/run --without-data
