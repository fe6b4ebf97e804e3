<#
.SYNOPSIS
Measures the figures of docs/accuracy.md on the public data sets that the page lists. Measure-Coverage.ps1 has the rest.
#>
param(
    # Holds the data sets in a folder named public-data.
    [string] $ReferenceData = $env:CREDIBILITY_REFERENCE_DATA,
    [string] $OutputFolder
)

. (Join-Path $PSScriptRoot '../../examples/Initialize-Example.ps1')
if (-not $ReferenceData) { throw 'Give -ReferenceData, or set CREDIBILITY_REFERENCE_DATA.' }
function Get-PublicPath([string] $Name) { [IO.Path]::Combine($ReferenceData, 'public-data', $Name) }
$WarningPreference = 'SilentlyContinue'
$folder = New-OutputFolder $OutputFolder

$classes = Import-ExperienceData (Get-PublicPath workerscomp.csv)
$policies = Import-Csv -LiteralPath (Get-PublicPath wisconsin-policy-year.csv)

. (Join-Path $PSScriptRoot 'Measure-Prediction.ps1')

$classes | Where-Object Period -lt 7 | Get-BuhlmannStraub |
    Test-Quintiles -Actual ($classes | Where-Object Period -eq 7) | Show-Step 'workerscomp: years 1-6 on year 7'

# Wisconsin has no expected loss rates.
# A policy expects its premium times its entity type's limited loss ratio of 2007-2009.
$plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 10000 -AccidentLimit 250000
$covered = @{}
$policies | ForEach-Object { $covered["$($_.Policy) $($_.Year)"] = $true }
$allClaims = Import-Csv -LiteralPath (Get-PublicPath wisconsin-claims.csv)
$claims = $allClaims | Where-Object { $covered["$($_.Policy) $($_.Year)"] } |
    Select-Object Policy, Year, EntityType, Loss
"Wisconsin claims left out for want of a policy row: $($allClaims.Count - $claims.Count)", ''

$rates = foreach ($type in $policies | Where-Object Year -in 2007, 2008, 2009 | Group-Object EntityType) {
    $own = @($claims | Where-Object { $_.EntityType -eq $type.Name -and $_.Year -in 2007, 2008, 2009 })
    $sizes = $own | Get-DRatio -Plan $plan
    $premium = ($type.Group | Measure-Object Premium -Sum).Sum
    @{ Class = $type.Name; ELR = 100 * $own.Count * $sizes.LimitedMean / $premium; DRatio = $sizes.DRatio }
}

function Get-Wisconsin([int[]] $Years) {
    @{
        Plan = $plan
        Exposure = $policies | Where-Object { [int] $_.Year -in $Years } |
            ForEach-Object { @{ Policy = $_.Policy; Year = $_.Year; Class = $_.EntityType; Payroll = $_.Premium } }
        Claim = $claims | Where-Object { [int] $_.Year -in $Years }
        Rate = $rates
    }
}

$past, $next, $all = (Get-Wisconsin (2007..2009)), (Get-Wisconsin 2010), (Get-Wisconsin (2006..2010))
Get-ExperienceMod @past | Test-Quintiles -Actual (Get-ExperienceMod @next) -Bootstrap 1000 |
    Show-Step 'Wisconsin: mods from 2007-2009 on 2010'
Measure-SplitCredibility @past -SizeBand 15000, 75000 | Show-Step 'Wisconsin: split credibilities, 2007-2009'
Measure-SplitCredibility @past | Show-Step 'The same, for all sizes'
Measure-PeriodCorrelation @all | Show-Step 'Wisconsin: correlations, 2006-2010'

$books = [ordered] @{
    Synthetic = New-ExampleBook (Join-Path $folder plan-book) -RiskCount 20000 -PeriodCount 7
    Wisconsin = $all
}
$scores = foreach ($name in $books.Keys) {
    $book = $books[$name]
    foreach ($tune in @('Curve'), @('Curve', 'SplitPoint', 'PeriodWeight')) {
        $tuned = Optimize-RatingPlan @book -Tune $tune
        [pscustomobject] @{
            Book = $name
            Tune = $tune -join ','
            SplitPoint = $tuned.SplitPoint
            Tuned = $tuned.TunedScore.ToString('0.0000')
            Ncci2024 = $tuned.StartingScore.ToString('0.0000')
        }
    }
}
$scores | Format-Table | Show-Step 'Squared error on the last year, as a share of that with no mods'
