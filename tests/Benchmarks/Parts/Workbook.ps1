# A fit from a workbook of a million rows, beside the time that it takes only to inflate the workbook.
param([int] $RiskCount)

$folder = Get-Book $RiskCount
$workbook = Get-Variant $folder workbook experience.xlsx
$fromCsv = Measure-Module $folder '(Get-BuhlmannStraub experience.csv -Summary).K' -Runs 1
$fit = Measure-Module $folder '(Get-BuhlmannStraub experience.xlsx -Summary).K'
$inflate = Measure-Program ($dotnetPeers + 'inflate', $workbook) 5

Format-Line 'A workbook of {0:N0} rows, {1:N0} MB inflated' (5 * $RiskCount), ($inflate.Answer / 1e6)
Write-Result 'Get-BuhlmannStraub -Summary' $fit $fromCsv
Write-Result 'inflating alone' $inflate
Add-Target 'The fit from a workbook over inflating it' ($fit.Seconds / $inflate.Seconds) -Most 5
Add-Target 'Peak MiB of the fit from a workbook' $fit.MiB -Most 500
