# Runs both suites, and closes with their joint count.
$results = Join-Path (Split-Path $PSScriptRoot) 'artifacts/tests'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse -Force }
$null = [IO.Directory]::CreateDirectory($results)

dotnet test tests/Credibility.Tests --configuration Release --nologo --verbosity quiet --results-directory $results --logger 'trx;LogFileName=xunit.trx' --logger 'console;verbosity=minimal' "-p:Version=$(Get-ModuleVersion)"
$broken = $LASTEXITCODE -ne 0

$program, $arguments = Get-PowerShellCommand
& $program @arguments -File (Join-Path $PSScriptRoot 'Invoke-Pester.ps1') -Result (Join-Path $results 'pester.json')
$broken = $broken -or $LASTEXITCODE -ne 0

$passed = $failed = $skipped = 0
if (Test-Path -LiteralPath (Join-Path $results 'xunit.trx')) {
    $counters = ([xml] [IO.File]::ReadAllText((Join-Path $results 'xunit.trx'))).TestRun.ResultSummary.Counters
    $passed, $failed, $skipped = [int] $counters.passed, ($counters.executed - $counters.passed), ($counters.total - $counters.executed)
}

if (Test-Path -LiteralPath (Join-Path $results 'pester.json')) {
    $pester = Get-Content -LiteralPath (Join-Path $results 'pester.json') -Raw | ConvertFrom-Json
    $passed, $failed, $skipped = ($passed + $pester.Passed), ($failed + $pester.Failed), ($skipped + $pester.Skipped)
}

# A suite that did not build or start is a failure, though none of its tests failed.
if ($broken -and $failed -eq 0) { $failed = 1 }
Write-Output "$passed passed, $failed failed, $skipped skipped"
exit [int] ($failed -gt 0)
