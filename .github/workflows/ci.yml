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
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      # The build runs on 17. The packaging check also tries the result on 25.
      - uses: actions/setup-java@v4
        id: jdk25
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
        env:
          JAVA25_HOME: ${{ steps.jdk25.outputs.path }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-reports
          path: '*/target/surefire-reports'
