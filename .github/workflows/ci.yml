name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  generated:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - name: Summarise the API changes
        env:
          BASE: ${{ github.event.pull_request.base.sha || 'HEAD~1' }}
        run: npx aping-gen diff --against "$BASE" --format markdown --fail-on never >> "$GITHUB_STEP_SUMMARY"
      - name: Fail on stale output
        run: npx aping-gen check

  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: bash .ci/run
