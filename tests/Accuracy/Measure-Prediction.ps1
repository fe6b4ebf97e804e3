# Dot-sourced by Measure-Accuracy.ps1: back-tests the automatic choice, the GLM and R's lme4 against Buhlmann-Straub.

$wisconsin = Join-Path $folder wisconsin.csv
$invariant = [cultureinfo]::InvariantCulture
$logs = @(
    @{ Name = 'LogCoverage'; Expression = { [math]::Log($_.Coverage).ToString('R', $invariant) } }
    @{ Name = 'LogDeductible'; Expression = { [math]::Log($_.Deductible).ToString('R', $invariant) } }
)
$policies | Select-Object (@('*') + $logs) | Export-Csv -LiteralPath $wisconsin -NoTypeInformation

$property = @{ Path = $wisconsin; Holdout = 2; Weight = 'Premium' }
$variables = @{ Factor = 'EntityType'; Covariate = 'LogCoverage', 'LogDeductible' }
$targetPanels = [ordered] @{
    'workerscomp' = @{ Path = Get-PublicPath workerscomp.csv; Holdout = 3 }
    'Wisconsin, losses' = $property + $variables + @{ Loss = 'Loss' }
    'Wisconsin, counts' = $property + $variables + @{ Loss = 'ClaimCount' }
    'French motor' = @{
        Path = Get-PublicPath french-motor.csv.gz; Holdout = 2; Weight = 'Exposure'; Loss = 'Claims'
        Factor = 'Usage', 'VehType', 'VehPower'
    }
}

$insurers = Join-Path $folder insurers.csv
Import-Csv -LiteralPath (Get-PublicPath schedulep-wkcomp.csv) | Where-Object { [double] $_.NetPremium -gt 0 } |
    Export-Csv -LiteralPath $insurers -NoTypeInformation
$evenClasses = Join-Path $folder even-classes.csv
Import-Csv -LiteralPath (Get-PublicPath workerscomp.csv) | Where-Object { [int] $_.Class % 2 -eq 0 } |
    Export-Csv -LiteralPath $evenClasses -NoTypeInformation
$null = New-SampleBook (Join-Path $folder steady) -RiskCount 2000 -PeriodCount 7 -Decay 1
$null = New-SampleBook (Join-Path $folder drifting) -RiskCount 2000 -PeriodCount 7 -Decay 0.7
$otherPanels = [ordered] @{
    'Wisconsin losses, no variables' = $property + @{ Loss = 'Loss' }
    'Wisconsin counts, no variables' = $property + @{ Loss = 'ClaimCount' }
    'Schedule P' = @{ Path = $insurers; Holdout = 3; Id = 'GroupCode'; Weight = 'NetPremium'; Loss = 'IncurredLag10' }
    'Hachemeister' = @{
        Path = Get-PublicPath hachemeister.csv; Holdout = 3; Id = 'State'; Weight = 'ClaimCount'; Ratio = 'AverageClaim'
    }
    'treaties' = @{ Path = Get-SamplePath treaties.csv; Holdout = 2 }
    'workerscomp, even classes' = @{ Path = $evenClasses; Holdout = 3 }
    'synthetic, no drift' = @{ Path = Join-Path $folder steady/experience.csv; Holdout = 3 }
    'synthetic, decay 0.7' = @{ Path = Join-Path $folder drifting/experience.csv; Holdout = 3 }
}

function Format-Score([string] $Panel, [string] $Method, [double] $Deviance, [double] $Sse, [object] $Ranking) {
    [pscustomobject] @{
        Panel = $Panel
        Method = $Method
        Deviance = $Deviance.ToString('0.000')
        Sse = $Sse.ToString('0.000')
        Gini = '{0:0.000}' -f $Ranking.Gini
        Quintiles = '{0:0.000}' -f $Ranking.Statistic
    }
}

function Measure-Lme4([string] $Name, [hashtable] $Panel, [object] $Baseline) {
    $file = Join-Path $folder lme4.csv
    $covariates = if ($Panel.Covariate) { $Panel.Covariate -join ',' } else { '-' }
    $columns = $Panel.Weight, $Panel.Loss, ($Panel.Factor -join ','), $covariates
    Rscript (Join-Path $PSScriptRoot lme4.R) $Panel.Path @columns $Panel.Holdout $file
    if ($LASTEXITCODE) { throw "lme4 failed on $Name." }

    $deviance = $sse = 0.0
    foreach ($row in Import-Csv -LiteralPath $file) {
        [double] $loss, [double] $fitted = $row.Loss, $row.Fitted
        $sse += [math]::Pow($loss - $fitted, 2) / $row.Weight
        $deviance += 2 * ($fitted - $loss)
        if ($loss -gt 0) { $deviance += 2 * $loss * [math]::Log($loss / $fitted) }
    }

    $ranking = Test-Quintiles $file -Prediction Prediction -Equal Weight
    Format-Score $Name lme4 ($deviance / $Baseline.Deviance) ($sse / $Baseline.Sse) $ranking
}

$hasR = Get-Command Rscript -ErrorAction Ignore
$hasLme4 = $hasR -and (Rscript -e "cat('lme4' %in% rownames(installed.packages()))") -eq 'TRUE'
if (-not $hasLme4) { "Skipped lme4: it needs R with Debian's r-cran-lme4.", '' }

$logDeviances = [Collections.Generic.List[double]]::new()
$scores = foreach ($name in @($targetPanels.Keys) + @($otherPanels.Keys)) {
    $isTarget = $targetPanels.Contains($name)
    $panel = if ($isTarget) { $targetPanels[$name] } else { $otherPanels[$name] }
    $methods = if ($panel.Factor) { 'BuhlmannStraub', 'Glm', 'Tuned' } else { 'BuhlmannStraub', 'Tuned' }
    $results = Invoke-Backtest @panel -Method $methods
    $results | ForEach-Object { Format-Score $name $_.Method $_.RelativeDeviance $_.RelativeSse $_ }
    if ($isTarget) { $logDeviances.Add([math]::Log($results[-1].RelativeDeviance)) }

    # lme4's Poisson model is for counts.
    if ($hasLme4 -and $panel.Factor -and $panel.Loss -ne 'Loss') { Measure-Lme4 $name $panel $results[0] }
}

$scores | Format-Table | Show-Step 'Held-out deviance and squared error, over those of Buhlmann-Straub'
$mean = [math]::Exp(($logDeviances | Measure-Object -Average).Average)
"The geometric mean of Tuned's deviance on the first four panels is $($mean.ToString('0.000')).", ''
