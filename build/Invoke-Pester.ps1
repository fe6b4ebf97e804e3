# Runs the Pester suite on the built module, in this process.
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $Path,

    # A file for the counts.
    [string] $Result
)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Common.ps1')
Import-Module (Join-Path (Get-DownloadedPackage Pester) 'tools/Pester.psd1')
if (-not $Path) { $Path = Join-Path $PSScriptRoot '../tests/Module' }
Write-Host "PowerShell $($PSVersionTable.PSVersion) on .NET $([Environment]::Version)"

$ErrorActionPreference = 'Continue'
$ProgressPreference = 'SilentlyContinue'
$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.PassThru = $true
$configuration.TestRegistry.Enabled = $false
$run = Invoke-Pester -Configuration $configuration
if (-not $run) { exit 1 }

$failed = $run.FailedCount + $run.FailedContainersCount + $run.FailedBlocksCount
if ($Result) {
    $counts = @{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount }
    $counts | ConvertTo-Json | Set-Content -LiteralPath $Result
}

exit [int] ($failed -gt 0)
