# Runs the Pester suite on the built module, in this process.
param(
    [string[]] $Path = (Join-Path $PSScriptRoot '../tests/Module'),

    # A file for the counts.
    [string] $Result
)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Common.ps1')
Import-Module (Join-Path (Get-DownloadedPackage Pester) 'tools/Pester.psd1')

$ErrorActionPreference = 'Continue'
$ProgressPreference = 'SilentlyContinue'
$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.PassThru = $true
$configuration.TestRegistry.Enabled = $false
$run = Invoke-Pester -Configuration $configuration

$failed = $run.FailedCount + $run.FailedContainersCount + $run.FailedBlocksCount
if ($Result) {
    @{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount } | ConvertTo-Json | Set-Content -LiteralPath $Result
}

exit [int] ($failed -gt 0)
