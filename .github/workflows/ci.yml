name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # A package test installs from this repository's git URL, which needs the whole history.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: '**/package-lock.json'
      - run: .ci/run
        env:
          # GitHub's runners have Chrome, so the page tests need not install Chromium.
          CHROMIUM: /usr/bin/google-chrome
