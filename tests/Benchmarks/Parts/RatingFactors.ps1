# Rating factors on synthetic motor books, beside R's lme4.
param([int] $RiskCount)

$largeRows = $RiskCount * 3 / 2
$variables = '-Weight Exposure -Loss Claims -Factor Use, Type, Power'
$tenth, $whole = foreach ($rows in ($largeRows / 10), $largeRows) {
    $file = Join-Path $dataFolder "motor-$rows.csv"
    if (-not (Test-Path -LiteralPath $file)) { $null = Invoke-Program $dotnetPeers motor $file $rows }
    [pscustomobject] @{
        File = $file
        Glm = Measure-Module $dataFolder "`$null = Get-GlmCredibility motor-$rows.csv $variables"
        Tuned = Measure-Module $dataFolder "`$null = Optimize-Credibility motor-$rows.csv $variables"
    }
}

Format-Line "Rating factors, {0:N0} motor rows" $largeRows
Write-Result 'Get-GlmCredibility' $whole.Glm
Write-Result 'Optimize-Credibility -Factor' $whole.Tuned
Add-Target 'Get-GlmCredibility at ten times the rows' ($whole.Glm.Seconds / $tenth.Glm.Seconds) -Most 13
Add-Target 'Tuning with factors at ten times the rows' ($whole.Tuned.Seconds / $tenth.Tuned.Seconds) -Most 13

$hasR = Get-Command Rscript -ErrorAction Ignore
if ($hasR -and (Rscript -e "cat('lme4' %in% rownames(installed.packages()))") -eq 'TRUE') {
    $lme4Script = Join-Path $benchmarks '../Accuracy/lme4.R'
    $lme4 = Measure-Program ('Rscript', $lme4Script, $whole.File, 'Exposure', 'Claims', 'Use,Type,Power', '-', '0') 1
    Write-Result 'lme4' $lme4
    Add-Target 'lme4 over Get-GlmCredibility' ($lme4.Seconds / $whole.Glm.Seconds) -Least 20
    Add-Target 'lme4 over Optimize-Credibility with factors' ($lme4.Seconds / $whole.Tuned.Seconds) -Least 2
}
else { Write-Host "Skipped lme4: it needs R with Debian's r-cran-lme4." }
