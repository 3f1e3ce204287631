name: CI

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
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # The editor tests install Debian's Chromium and Neovim as root, and their VS Code runs on Node 20.
    container:
      image: node:20-bookworm
      # Chromium needs more shared memory than Docker gives, and the tests need their orphans reaped.
      options: --init --shm-size 2g
    steps:
      - uses: actions/checkout@v4
        with:
          # The install tests clone the checkout.
          fetch-depth: 0
          persist-credentials: false
      # The runner's user owns the checkout, and git would refuse to read it as root.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        if: ${{ failure() }}
        with:
          name: test-results
          path: test-results
          if-no-files-found: ignore
