---
# This has never run: it can run only on GitHub. For Pages, the repository's settings must name Actions as the source.
name: Publish

on:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

jobs:
  playground:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add wasm32-unknown-unknown && playground/build
      - run: mkdir site && cp target/playground.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with: {path: site}
      - uses: actions/upload-artifact@v4
        with: {name: release-playground, path: target/playground.html}

  pages:
    if: github.ref_type == 'branch'
    needs: playground
    runs-on: ubuntu-latest
    permissions: {pages: write, id-token: write}
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v4

  command:
    if: github.ref_type == 'tag'
    strategy:
      matrix:
        include:
          - {os: ubuntu-latest, target: x86_64-unknown-linux-gnu}
          - {os: macos-latest, target: universal2-apple-darwin}
          - {os: windows-latest, target: x86_64-pc-windows-msvc}
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with: {target: "${{ matrix.target }}", manylinux: auto, args: --release --out wheels}
      - name: Pack the wheel's program by itself too
        shell: bash
        run: |
          mkdir dist && cp wheels/*.whl dist
          python -m zipfile --extract dist/*.whl unpacked
          cp LICENSE-* unpacked/*.data/scripts && chmod +x unpacked/*.data/scripts/lcd-layout*
          tar -czf "dist/lcd-layout-${{ matrix.target }}.tar.gz" -C unpacked/*.data/scripts .
      - uses: actions/upload-artifact@v4
        with: {name: "release-${{ matrix.target }}", path: dist}

  release:
    needs: [playground, command]
    runs-on: ubuntu-latest
    permissions: {contents: write}
    steps:
      - uses: actions/download-artifact@v4
        with: {pattern: release-*, merge-multiple: true}
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes ./*
        env: {GH_TOKEN: "${{ github.token }}"}
