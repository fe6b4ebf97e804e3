# A fit through the pipeline, and a search, beside the plain fit.
param([int] $RiskCount)

$folder = Get-Book $RiskCount
$fit = Measure-Module $folder '(Get-BuhlmannStraub experience.csv -Summary).K' -Runs 5
$piped = Measure-Module $folder '(Import-ExperienceData experience.csv | Get-BuhlmannStraub -Summary).K' -Runs 5
$csv = Measure-Module $folder 'Import-Csv experience.csv | Out-Null' -Prepare '$null = Get-Command Import-Csv' -Runs 5
$tuned = Measure-Module $folder '$null = Optimize-Credibility experience.csv'

Format-Line 'The pipeline and tuning, on {0:N0} rows' (5 * $RiskCount)
Write-Result 'Get-BuhlmannStraub -Summary' $fit
Write-Result 'Import-ExperienceData | Get-BuhlmannStraub' $piped $fit
Write-Result 'Import-Csv | Out-Null' $csv
Write-Result 'Optimize-Credibility' $tuned
Add-Target 'The pipeline over Import-Csv' ($piped.Seconds / $csv.Seconds) -Most 0.7
Add-Target 'Optimize-Credibility over the plain fit' ($tuned.Seconds / $fit.Seconds) -Most 20
