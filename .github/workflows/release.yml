name: Release

on:
  push:
    tags: ["v*.*.*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - name: Check that the tag is the version
        run: test "v$(npx --yes deno@2.9.6 task --quiet ecg --version)" = "$GITHUB_REF_NAME"
      - run: npx --yes deno@2.9.6 task compile
      - name: Pack the executables
        run: |
          mkdir archives
          for folder in dist/*; do
            name="$PWD/archives/ecg-$(basename "$folder")"
            cp LICENSE README.md cmake/ecg.cmake "$folder"
            case "$folder" in
              *windows*) (cd "$folder" && zip -q "$name.zip" -- *) ;;
              *) (cd "$folder" && tar -czf "$name.tar.gz" -- *) ;;
            esac
          done
          (cd archives && sha256sum ecg-* > SHA256SUMS)
      - uses: actions/upload-artifact@v7
        with:
          name: archives
          path: archives

  smoke:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, archive: ecg-x86_64-unknown-linux-gnu.tar.gz, executable: ecg }
          - { os: ubuntu-24.04-arm, archive: ecg-aarch64-unknown-linux-gnu.tar.gz, executable: ecg }
          - { os: macos-15-intel, archive: ecg-x86_64-apple-darwin.tar.gz, executable: ecg }
          - { os: macos-15, archive: ecg-aarch64-apple-darwin.tar.gz, executable: ecg }
          - { os: windows-latest, archive: ecg-x86_64-pc-windows-msvc.zip, executable: ecg.exe }
    runs-on: ${{ matrix.os }}
    env:
      ARCHIVE: archives/${{ matrix.archive }}
      EXECUTABLE: dist/${{ matrix.executable }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v8
        with:
          name: archives
          path: archives
      - name: Run what will be published
        run: |
          mkdir dist
          case "$ARCHIVE" in
            *.zip) unzip -q "$ARCHIVE" -d dist ;;
            *) tar -xzf "$ARCHIVE" -C dist ;;
          esac
          npx --yes deno@2.9.6 run --no-config --allow-all .ci/smoke.ts "$EXECUTABLE"

  publish:
    needs: [test, smoke]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: archives
          path: archives
      - run: gh release create "$GITHUB_REF_NAME" archives/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
