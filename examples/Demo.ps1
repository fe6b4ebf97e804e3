<#
.SYNOPSIS
Fits credibility to real treaties, rates a synthetic book, and tests its mods on a year that they have not seen.
Then writes a synthetic employer's report and a synthetic class rate filing.
#>
param([string] $OutputFolder)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = New-OutputFolder $OutputFolder

$estimates = Import-ExperienceData (Get-SamplePath treaties.csv) | Get-BuhlmannStraub
$estimates[0].Model | Show-Step 'Buhlmann and Straub''s seven treaties: the model'
$estimates | Show-Step 'Their loss ratios in percent, weighed by credibility'

$book = New-ExampleBook (Join-Path $folder demo-book) -RiskCount 3000
$mods = Get-ExperienceMod @book -EffectiveDate 2025-01-01 -WarningAction SilentlyContinue
$mods | Select-Object -First 8 | Show-Step "Mods for 2025 from 2021-2023, on a synthetic book: 8 of $($mods.Count)"

# Rating 2025 alone limits its losses as the plan does, so that one huge claim does not decide the test.
$heldOut = Import-ExperienceData $book.Exposure, $book.Claim | Where-Object Period -eq 2025 | Get-ExperienceMod -Plan $book.Plan -Rate $book.Rate
$test = $mods | Test-Quintiles -Actual $heldOut
$test | Show-Step 'Did the mods predict 2025?'

$page = @($estimates) + $test + $mods | Export-Exhibit (Join-Path $folder demo.html) -Title 'Treaties, and a synthetic book' -PassThru
"The same with charts: $($page.FullName)"
''

& (Join-Path $PSScriptRoot 'Show-EmployerMod.ps1') -OutputFolder $folder
''

& (Join-Path $PSScriptRoot 'New-ClassRateFiling.ps1') -OutputFolder $folder
