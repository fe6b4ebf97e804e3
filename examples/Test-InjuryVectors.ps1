<#
.SYNOPSIS
Couret and Venter's hold-out test on a synthetic book: the even years' injury vectors predict the odd years'.

.DESCRIPTION
For each injury type it gives the squared errors, over quintiles of classes and summed over the hazard groups, of the group's
mean, of the classes' raw ratios, and of multivariate credibility. The least is best.
#>
param([string] $OutputFolder)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = Join-Path (New-OutputFolder $OutputFolder) injury-book
$null = New-SampleBook $folder -RiskCount 20000 -PeriodCount 8

$data = Import-ExperienceData (Join-Path $folder injuries.csv) -Kind Experience
$even, $odd = $data.Where({ $_.Period % 2 -eq 0 }, 'Split')

# Where a hazard group's classes show no difference in a type, they all get the group's mean, and have no quintiles.
$tests = $even | Get-MultivariateCredibility -Measure Fatal, PT, Major, Minor -Weight TT -Within HazardGroup -WarningAction SilentlyContinue |
    Test-Quintiles -Actual $odd -ErrorAction SilentlyContinue -ErrorVariable untested -WarningAction SilentlyContinue
$untested | ForEach-Object { if ($_.FullyQualifiedErrorId -notlike 'TooFewGroups,*') { throw $_ } }

$tests | Group-Object Measure | ForEach-Object {
    $row = [ordered] @{ InjuryType = $_.Name; GroupsTested = $_.Count }
    foreach ($name in 'SseFlat', 'SseRaw', 'SsePrediction') { $row[$name] = [math]::Round(($_.Group | Measure-Object $name -Sum).Sum, 3) }
    [pscustomobject] $row
} | Format-Table
