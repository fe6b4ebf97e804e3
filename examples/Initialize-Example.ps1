# Dot-sourced by the examples: imports the clone's module, and finds their data and a folder for their output.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../module/Credibility')

function Get-SamplePath([string] $Name) { [IO.Path]::Combine($PSScriptRoot, 'data', $Name) }

function New-OutputFolder([string] $Path) {
    if (-not $Path) { $Path = Join-Path (Split-Path $PSScriptRoot) 'artifacts/examples' }
    [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)).FullName
}

# A synthetic book as parameters to splat: the plan that its rates were made for, and its three tables.
function New-ExampleBook([string] $Folder, [int] $RiskCount = 1000, [int] $PeriodCount = 5) {
    $info = New-SampleBook $Folder -RiskCount $RiskCount -PeriodCount $PeriodCount
    @{
        Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint $info.SplitPoint -AccidentLimit $info.AccidentLimit
        Exposure = Join-Path $Folder exposure.csv
        Claim = Join-Path $Folder claims.csv
        Rate = Join-Path $Folder rates.csv
    }
}

# Prints a heading, and under it the results in their own view.
function Show-Step([string] $Title) {
    "== $Title"
    ($input | Out-String -Width 100).Trim("`r", "`n")
    ''
}
