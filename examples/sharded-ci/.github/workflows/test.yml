name: test
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install
      - run: npx vitest run --shard=${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        with:
          name: outedge-${{ matrix.shard }}
          path: .outedge/
          # Without this, a folder whose name begins with a dot uploads nothing.
          include-hidden-files: true
          if-no-files-found: error

  coverage:
    needs: shard
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # --diff needs the merge base.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install
      - uses: actions/download-artifact@v4
        with:
          pattern: outedge-*
          path: shards
      - run: npx outedge export markdown shards >> "$GITHUB_STEP_SUMMARY"
      - run: npx outedge check shards --min 95 --expect src
      - if: github.event_name == 'pull_request'
        run: npx outedge check shards --diff "origin/$GITHUB_BASE_REF"
