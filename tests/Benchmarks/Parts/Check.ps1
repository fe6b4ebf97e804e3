# Checking a book's three files, beside rating them.
param([int] $RiskCount)

$folder = Get-Book $RiskCount
$rating = Measure-Module $folder 'Get-ExperienceMod @book | Out-Null' -Prepare $prepareRating
$files = Measure-Module $folder 'Test-ExperienceData exposure.csv, claims.csv, rates.csv | Out-Null'
$withPlan = Measure-Module $folder 'Test-ExperienceData @book | Out-Null' -Prepare $prepareRating

Format-Line 'Checking a book of {0:N0} risks' $RiskCount
Write-Result 'Get-ExperienceMod' $rating
Write-Result 'Test-ExperienceData, the three files' $files
Write-Result 'Test-ExperienceData, with the plan' $withPlan
Add-Target 'Checking the files over rating them' ($files.Seconds / $rating.Seconds) -Most 1.5
Add-Target 'Checking with the plan over rating' ($withPlan.Seconds / $rating.Seconds) -Most 1.5
