name: Schema
on: pull_request
permissions:
  contents: read

jobs:
  schema:
    runs-on: ubuntu-latest
    steps:
      # This checks out the pull request merged into its base, so HEAD^1 is that base.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm ci
      - name: The fragments compose
        run: npx --no -- schemax check --reporter github
      - name: The committed outputs are up to date
        run: npx --no -- schemax merge --check
      - name: Summarize the changes
        run: npx --no -- schemax diff git:HEAD^1 --reporter markdown --fail-on never >> "$GITHUB_STEP_SUMMARY"
      - name: No client breaks, and nobody gains access
        run: npx --no -- schemax diff git:HEAD^1 --reporter github
