---
# This has not run on GitHub yet. The jobs themselves have, through .ci/run.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    name: ${{ matrix.job }}
    runs-on: ubuntu-latest
    # The jobs install Debian's packages.
    container: rust:1.95-bookworm
    env:
      # The checkout belongs to another user than the container's.
      GIT_CONFIG_COUNT: 1
      GIT_CONFIG_KEY_0: safe.directory
      GIT_CONFIG_VALUE_0: "*"
    strategy:
      fail-fast: false
      matrix:
        # real-files is left out: without other people's files it would check nothing.
        job: [bench, c, firmware, install, lint, outside, page, released, sigrok, test]
    steps:
      - uses: actions/checkout@v4
        with:
          # The release guard reads the history.
          fetch-depth: 0
      - run: .ci/run ${{ matrix.job }}

  oldest-rust:
    runs-on: ubuntu-latest
    container: rust:1.88-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: cargo test --locked
