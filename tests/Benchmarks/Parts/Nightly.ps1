# The whole nightly job, from the files to the workbook: a first night, and a night that finds the last one's output.
param([int] $RiskCount)

$book = Get-Book $RiskCount
$folder = Join-Path $dataFolder 'nightly'
Reset-Folder $folder
foreach ($name in 'exposure.csv', 'claims.csv', 'rates.csv') {
    [IO.File]::Copy((Join-Path $book $name), (Join-Path $folder $name))
}

$null = Measure-Module $folder '$book.Plan | Export-RatingPlan plan.psd1' -Prepare $prepareRating -Runs 1

# The job logs its warnings, so they are turned back on.
$job = (Join-Path $root 'examples/Invoke-NightlyRating.ps1').Replace("'", "''")
$prepare = '$WarningPreference = "Continue"'
$night = "`$null = & '$job' -InputFolder . -OutputFolder out -EffectiveDate 2027-01-01"
$check = 'if ($LASTEXITCODE) { throw "The nightly job failed. Its log is in $PWD/out." }; 0'
$firstNight = Measure-Module $folder $night -Prepare $prepare -Check $check -Runs 1
$nextNight = Measure-Module $folder $night -Prepare $prepare -Check $check -Runs 1
$publishing = Measure-Module $folder 'Publish-ExperienceMod @book -EffectiveDate 2027-01-01 -Store out/store -Keep 1' -Prepare $prepareRating
$rating = Measure-Module $folder 'Get-ExperienceMod @book -EffectiveDate 2027-01-01 | Out-Null' -Prepare $prepareRating

Format-Line 'The nightly job on {0:N0} risks' $RiskCount
Write-Result 'Invoke-NightlyRating.ps1, the first night' $firstNight
Write-Result 'Invoke-NightlyRating.ps1, the next night' $nextNight
Write-Result 'Publish-ExperienceMod alone' $publishing
Write-Result 'its rating alone' $rating
