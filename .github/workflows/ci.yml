name: ci

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - name: Run every check
        run: bash .ci/run
      - name: Tell what changed in the archive
        if: ${{ !cancelled() }}
        env:
          BASE: ${{ github.event.pull_request.base.sha || github.event.before }}
        run: |
          git cat-file -e "$BASE:derived/archive" 2>/dev/null || BASE=origin/main
          mkdir "$RUNNER_TEMP/base"
          git archive "$BASE" derived/archive | tar -x -C "$RUNNER_TEMP/base"
          printf '## The rebuilt archive against the base\n\n' >>"$GITHUB_STEP_SUMMARY"
          # Exit 1 means only that something differs.
          ./run cylheat diff --markdown "$RUNNER_TEMP/base" derived/archive >>"$GITHUB_STEP_SUMMARY" || [ $? = 1 ]
      - name: Keep the figures
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: figures
          path: derived/figures
      - name: Keep the archive
        uses: actions/upload-artifact@v7
        with:
          name: archive
          path: derived/archive
      - name: Keep the site
        if: github.ref == 'refs/heads/main'
        uses: actions/upload-pages-artifact@v5
        with:
          path: derived/site

  # Everything but the build, from a plain install.
  commands:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.x"] # the oldest that we support, and the newest there is
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          check-latest: true
      - run: python -m pip install . pytest pytest-xdist hypothesis
      - run: python -m pytest tests/cli/test_without_fcntl.py

  site:
    if: github.ref == 'refs/heads/main'
    needs: check
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: check
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: archive
          path: cylheat-archive
      - name: Attach the archive to the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
        run: |
          zip -qr cylheat-archive.zip cylheat-archive
          gh release view "$TAG" >/dev/null 2>&1 || gh release create "$TAG" --generate-notes
          gh release upload "$TAG" cylheat-archive.zip --clobber
