<#
.SYNOPSIS
Mahler's open questions, on a synthetic book whose risks drift: which form of credibility curve predicts best, and do weights on the years help?

.DESCRIPTION
Each plan is scored on a last year that it did not see, by the share of the squared error that its mods remove. More is better.
#>
param([int] $RiskCount = 20000, [string] $OutputFolder)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$book = New-ExampleBook (Join-Path (New-OutputFolder $OutputFolder) curve-book) -RiskCount $RiskCount -PeriodCount 7

$rows = foreach ($curve in 'Constant', 'Linear', 'Quadratic') {
    foreach ($tune in @('Curve'), @('Curve', 'PeriodWeight')) {
        $plan = Optimize-RatingPlan @book -Curve $curve -Tune $tune -WarningAction SilentlyContinue
        [pscustomobject] @{
            Curve = $curve
            WeightsNewestFirst = if ($tune.Count -gt 1) { ($plan.PeriodWeights | ForEach-Object { $_.ToString('0.00') }) -join ' ' } else { 'equal' }
            Tuned = (1 - $plan.TunedScore).ToString('0.000%')
            Ncci2024 = (1 - $plan.StartingScore).ToString('0.000%')
        }
    }
}

$rows | Show-Step 'Squared error removed'
