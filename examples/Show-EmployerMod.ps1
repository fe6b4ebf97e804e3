<#
.SYNOPSIS
Goes from a synthetic employer's payroll, loss runs and rates to its report: the mod, why it moved, what would change it, and the next mods.
#>
param(
    [string] $OutputFolder,
    # Also prints the report as a PDF file, which needs Edge, Chrome or Chromium.
    [switch] $Pdf
)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = New-OutputFolder $OutputFolder

# Each year is rated with its own loss run, rates and state values.
$lastYear = @{
    Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
    Exposure = Get-SamplePath employer-payroll.csv
    Claim = Get-SamplePath employer-loss-run-2025.xlsx
    Rate = Get-SamplePath employer-rates-2026.csv
    EffectiveDate = '2026-07-01'
    RiskName = 'Sample Metal Works'
}
$thisYear = @{
    Plan = Get-RatingPlan Ncci2024 -G 10.5 -SplitPoint 19500 -AccidentLimit 210000
    Exposure = Get-SamplePath employer-payroll.csv
    Claim = Get-SamplePath employer-loss-run-2026.xlsx
    Rate = Get-SamplePath employer-rates-2027.csv
    EffectiveDate = '2027-07-01'
    RiskName = 'Sample Metal Works'
}

$before = Get-ExperienceMod @lastYear -Worksheet
$worksheet = Get-ExperienceMod @thisYear -Worksheet
$changes = Compare-ExperienceMod $before $worksheet -Detail
$scenarios = Get-ModScenario @thisYear -Scenario (Get-SamplePath employer-scenarios.csv) -WarningAction SilentlyContinue
$nextYear = $thisYear.Clone()
$nextYear.EffectiveDate = '2028-07-01'
$forecast = Get-ModForecast @nextYear -Years 2 -PayrollGrowth 0.05 -WarningAction SilentlyContinue

$worksheet | Show-Step 'The worksheet for 2027'
$changes | Show-Step 'Why the mod moved since 2026'
$scenarios | Show-Step 'What would change it'
$forecast | Show-Step 'The next two mods'

$names = @('employer.html', 'employer.xlsx')
if ($Pdf) { $names += 'employer.pdf' }
foreach ($name in $names) {
    $file = $worksheet, $changes, $scenarios, $forecast | Export-Exhibit (Join-Path $folder $name) -Style Employer -PassThru
    "Wrote $($file.FullName)"
}
