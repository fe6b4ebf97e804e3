<#
.SYNOPSIS
Measures the figures of docs/accuracy.md, on the public data sets that the page lists.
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
$insurers = Import-Csv -LiteralPath (Get-PublicPath schedulep-wkcomp.csv) | Where-Object { [double] $_.NetPremium -gt 0 }
$null = New-SampleBook (Join-Path $folder steady) -RiskCount 2000 -PeriodCount 7 -Decay 1
$null = New-SampleBook (Join-Path $folder drifting) -RiskCount 2000 -PeriodCount 7 -Decay 0.7

$methods = @{ Method = 'BuhlmannStraub', 'Tuned' }
$panels = [ordered] @{
    'workerscomp' = $classes | Invoke-Backtest @methods -Holdout 3
    'Wisconsin, losses' = $policies | Invoke-Backtest @methods -Holdout 2 -Weight Premium -Loss Loss
    'Wisconsin, claim counts' = $policies | Invoke-Backtest @methods -Holdout 2 -Weight Premium -Loss ClaimCount
    'Schedule P' = $insurers | Invoke-Backtest @methods -Holdout 3 -Id GroupCode -Weight NetPremium -Loss IncurredLag10
    'Hachemeister' = Invoke-Backtest (Get-PublicPath hachemeister.csv) @methods -Holdout 3 -Id State -Weight ClaimCount -Ratio AverageClaim
    'treaties' = Invoke-Backtest (Get-SamplePath treaties.csv) @methods -Holdout 2
    'workerscomp, even classes' = $classes | Where-Object { [int] $_.Id % 2 -eq 0 } | Invoke-Backtest @methods -Holdout 3
    'synthetic, no drift' = Invoke-Backtest (Join-Path $folder steady/experience.csv) @methods -Holdout 3
    'synthetic, decay 0.7' = Invoke-Backtest (Join-Path $folder drifting/experience.csv) @methods -Holdout 3
}
$ratios = foreach ($name in $panels.Keys) { [pscustomobject] @{ Panel = $name; Ratio = ($panels[$name] | Where-Object Method -eq Tuned).RelativeSse } }
$mean = [math]::Exp(($ratios[0..4] | ForEach-Object { [math]::Log($_.Ratio) } | Measure-Object -Average).Average)
$ratios + [pscustomobject] @{ Panel = 'geometric mean of the first five'; Ratio = $mean } |
    Format-Table Panel, @{ Name = 'Ratio'; Expression = 'Ratio'; FormatString = '0.000' } | Show-Step 'Squared error, tuned over Buhlmann-Straub'

$classes | Where-Object Period -lt 7 | Get-BuhlmannStraub | Test-Quintiles -Actual ($classes | Where-Object Period -eq 7) | Show-Step 'workerscomp: years 1-6 on year 7'

# Wisconsin has no expected loss rates. A policy expects its premium times its entity type's limited loss ratio of 2007-2009.
$plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 10000 -AccidentLimit 250000
$covered = @{}
$policies | ForEach-Object { $covered["$($_.Policy) $($_.Year)"] = $true }
$allClaims = Import-Csv -LiteralPath (Get-PublicPath wisconsin-claims.csv)
$claims = $allClaims | Where-Object { $covered["$($_.Policy) $($_.Year)"] } | Select-Object Policy, Year, EntityType, Loss
"Wisconsin claims left out for want of a policy row: $($allClaims.Count - $claims.Count)", ''

$rates = foreach ($type in $policies | Where-Object Year -in 2007, 2008, 2009 | Group-Object EntityType) {
    $own = @($claims | Where-Object { $_.EntityType -eq $type.Name -and $_.Year -in 2007, 2008, 2009 })
    $sizes = $own | Get-DRatio -Plan $plan
    @{ Class = $type.Name; ELR = 100 * $own.Count * $sizes.LimitedMean / ($type.Group | Measure-Object Premium -Sum).Sum; DRatio = $sizes.DRatio }
}

function Get-Wisconsin([int[]] $Years) {
    @{
        Plan = $plan
        Exposure = $policies | Where-Object { [int] $_.Year -in $Years } | ForEach-Object { @{ Policy = $_.Policy; Year = $_.Year; Class = $_.EntityType; Payroll = $_.Premium } }
        Claim = $claims | Where-Object { [int] $_.Year -in $Years }
        Rate = $rates
    }
}

$past, $next, $all = (Get-Wisconsin (2007..2009)), (Get-Wisconsin 2010), (Get-Wisconsin (2006..2010))
Get-ExperienceMod @past | Test-Quintiles -Actual (Get-ExperienceMod @next) -Bootstrap 1000 | Show-Step 'Wisconsin: mods from 2007-2009 on 2010'
Measure-SplitCredibility @past -SizeBand 15000, 75000 | Show-Step 'Wisconsin: split credibilities, 2007-2009'
Measure-SplitCredibility @past | Show-Step 'The same, for all sizes'
Measure-PeriodCorrelation @all | Show-Step 'Wisconsin: correlations, 2006-2010'

$books = [ordered] @{ Synthetic = New-ExampleBook (Join-Path $folder plan-book) -RiskCount 20000 -PeriodCount 7; Wisconsin = $all }
$(foreach ($name in $books.Keys) {
        $book = $books[$name]
        foreach ($tune in @('Curve'), @('Curve', 'SplitPoint', 'PeriodWeight')) {
            $tuned = Optimize-RatingPlan @book -Tune $tune
            [pscustomobject] @{ Book = $name; Tune = $tune -join ','; SplitPoint = $tuned.SplitPoint; Tuned = $tuned.TunedScore.ToString('0.0000'); Ncci2024 = $tuned.StartingScore.ToString('0.0000') }
        }
    }) | Format-Table | Show-Step 'Squared error on the last year, as a share of that with no mods'
