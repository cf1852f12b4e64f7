name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs packages as root. Ubuntu's Chromium is a snap, so the job runs on Debian.
    container:
      image: debian:bookworm
      options: --init
    steps:
      - name: Install git and Maven
        run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git maven
      - uses: actions/checkout@v4
      - name: Let root read the runner's checkout
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # In a container the cache is kept under HOME, but Maven goes by root's own home folder.
      - name: Let Maven use the cached repository
        run: mkdir -p "$HOME/.m2" && ln -s "$HOME/.m2" /root/.m2
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "25"
          cache: maven
      - run: .ci/run
