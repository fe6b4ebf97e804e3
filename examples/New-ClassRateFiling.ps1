<#
.SYNOPSIS
From class experience to a filing's workbook and page: checks the data, tests the method on the last year, and sets the rates.

.DESCRIPTION
The default data is synthetic. Give your own with -Experience (Class, Year, Premium, Loss) and -Book (Class, Payroll, Rate).
#>
param(
    [string] $Experience,
    [string] $Book,
    [double] $OverallChange = 0.04,
    [double] $SwingLimit = 0.15,
    [string] $OutputFolder
)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = New-OutputFolder $OutputFolder
if (-not $Experience) { $Experience = Get-SamplePath class-experience.csv }
if (-not $Book) { $Book = Get-SamplePath class-book.csv }

$findings = @(Test-ExperienceData $Experience)
if ($findings) { $findings | Show-Step 'Findings in the data' }
if ($findings | Where-Object Severity -eq Error) { throw 'Correct the errors in the experience first.' }

$data = Import-ExperienceData $Experience -Id Class
$last = ($data | Measure-Object Period -Maximum).Maximum
$test = $data | Where-Object Period -lt $last | Get-BuhlmannStraub -Correction Iso |
    Test-Quintiles -Actual ($data | Where-Object Period -eq $last)
$test | Show-Step "The method, fitted without $last and tested on it"

$estimates = $data | Get-BuhlmannStraub -Correction Iso
$rates = $estimates | Get-ClassRate -Book $Book -OverallChange $OverallChange -SwingLimit $SwingLimit
$rates | Select-Object -First 10 | Show-Step "The first 10 of $($rates.Count) class rates"

foreach ($name in 'class-rates.xlsx', 'class-rates.html') {
    $file = @($rates) + $estimates + $test | Export-Exhibit (Join-Path $folder $name) -Title 'Class rate filing' -PassThru
    "Wrote $($file.FullName)"
}
