# Runs both suites, and closes with their joint count.
$results = Join-Path (Split-Path $PSScriptRoot) 'artifacts/tests'
$xunitFile = Join-Path $results 'xunit.trx'
$pesterFile = Join-Path $results 'pester.json'
Reset-Folder $results

$loggers = '--logger', 'trx;LogFileName=xunit.trx', '--logger', 'console;verbosity=minimal'
dotnet test tests/Credibility.Tests @(Get-DotnetOption) --results-directory $results @loggers
$xunitExitCode = $LASTEXITCODE

$program, $arguments = Get-PowerShellCommand
& $program @arguments -File (Join-Path $PSScriptRoot 'Invoke-Pester.ps1') -Result $pesterFile
$pesterExitCode = $LASTEXITCODE

$passed = $failed = $skipped = 0
if (Test-Path -LiteralPath $xunitFile) {
    $xunit = ([xml] [IO.File]::ReadAllText($xunitFile)).TestRun.ResultSummary.Counters
    $passed += $xunit.passed
    $failed += $xunit.executed - $xunit.passed
    $skipped += $xunit.total - $xunit.executed
}

if (Test-Path -LiteralPath $pesterFile) {
    $pester = Get-Content -LiteralPath $pesterFile -Raw | ConvertFrom-Json
    $passed += $pester.Passed
    $failed += $pester.Failed
    $skipped += $pester.Skipped
}

# A suite that did not build or start is a failure, though none of its tests failed.
if (($xunitExitCode -or $pesterExitCode) -and $failed -eq 0) { $failed = 1 }
Write-Output "$passed passed, $failed failed, $skipped skipped"
exit [int] ($failed -gt 0)
