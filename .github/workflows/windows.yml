name: Windows

on: [push, pull_request]

permissions:
  contents: read

jobs:
  xunit:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Test the engine, the readers and the reports
        run: dotnet test tests/Credibility.Tests --configuration Release

  pester:
    runs-on: windows-latest
    strategy:
      fail-fast: false
      matrix:
        host: [powershell, pwsh]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Build
        shell: pwsh
        run: ./build.ps1 Build
      - name: Pester under ${{ matrix.host }}
        shell: cmd
        run: ${{ matrix.host }} -NoProfile -ExecutionPolicy Bypass -File build\Invoke-Pester.ps1
