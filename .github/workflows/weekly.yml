# The property tests and the random families on inputs that no earlier run has seen. The seed in the log repeats a failure.
name: Weekly

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  explore:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      CHROMIUM_PATH: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: "22"
      - run: echo "SEED=$(date +%s)" | tee -a "$GITHUB_ENV"
      - run: npm test
      - if: ${{ !cancelled() }}
        run: npm run reliability
