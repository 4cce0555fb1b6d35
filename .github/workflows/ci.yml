name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        include:
          - {release: 12, check: .ci/run}
          - {release: 13, check: scripts/test && scripts/test-systems wayland}
    container: debian:${{ matrix.release }}
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install --yes bzip2 ca-certificates
      - uses: mamba-org/setup-micromamba@v2
        with: {init-shell: none}
      - run: ${{ matrix.check }}
      - run: scripts/web && cd build && cpack -G DEB
      - uses: actions/upload-artifact@v4
        with: {name: "debian-${{ matrix.release }}", path: build/frusta_*.deb, if-no-files-found: error}
      - if: matrix.release == 12
        uses: actions/upload-artifact@v4
        with: {name: site, path: build/web, if-no-files-found: error}

  # The repository's settings must name GitHub Actions as the source of its Pages.
  pages:
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    needs: linux
    runs-on: ubuntu-latest
    permissions: {contents: read, pages: write, id-token: write}
    environment: {name: github-pages, url: "${{ steps.deploy.outputs.page_url }}"}
    concurrency: pages
    steps:
      - uses: actions/download-artifact@v4
        with: {name: site, path: site}
      - uses: actions/upload-pages-artifact@v3
        with: {path: site}
      - id: deploy
        uses: actions/deploy-pages@v4

  sanitizers:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: scripts/install-packages build test fuzz
      - run: cmake --preset asan && cmake --build --preset asan && ctest --preset asan

  wine:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: scripts/test-systems wine
      - uses: actions/upload-artifact@v4
        with: {name: windows, path: build/windows/frusta-*-win64.zip, if-no-files-found: error}
      - uses: actions/upload-artifact@v4
        with: {name: windows-tests, path: build/windows/frusta_tests.exe, if-no-files-found: error}

  # This runner and the next have no OpenGL 4.1 that can be relied on, so their tests draw nothing.
  windows:
    needs: wine
    runs-on: windows-latest
    steps:
      - uses: actions/download-artifact@v4
        with: {pattern: windows*, merge-multiple: true}
      - run: |
          Expand-Archive (Get-Item frusta-*-win64.zip) .
          Move-Item frusta-*-win64/frusta.* .
          ./frusta.com --version
          ./frusta_tests.exe

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: scripts/test
      - run: cd build && cpack
      - uses: actions/upload-artifact@v4
        with: {name: macos, path: build/frusta-*-macos.dmg, if-no-files-found: error}
