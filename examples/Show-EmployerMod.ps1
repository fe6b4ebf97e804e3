<#
.SYNOPSIS
Rates a synthetic book for two years, and explains one employer's mod: its worksheet, what each claim costs, and why it moved.
#>
param(
    # By default the employer whose mod rose most.
    [string] $Employer,
    [string] $OutputFolder
)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = New-OutputFolder $OutputFolder
$book = New-ExampleBook (Join-Path $folder employer-book)

$before = Get-ExperienceMod @book -EffectiveDate 2026-01-01
$after = Get-ExperienceMod @book -EffectiveDate 2027-01-01 -Worksheet
$changes = Compare-ExperienceMod $before $after
if (-not $Employer) { $Employer = ($changes | Sort-Object Change, Id | Select-Object -Last 1).Id }

$worksheet = $after | Where-Object Id -eq $Employer
if (-not $worksheet) { throw "The book has no employer '$Employer'. Its first is $($after[0].Id)." }
$change = $changes | Where-Object Id -eq $Employer
$worksheet | Show-Step 'The worksheet for 2027'
$worksheet.ClaimLines | Sort-Object PremiumCost -Descending | Select-Object -First 5 | Show-Step 'The claims that cost most'
$change | Show-Step 'Why the mod moved since 2026'

$page = $worksheet, $change | Export-Exhibit (Join-Path $folder employer.html) -Title "Experience rating of $Employer" -PassThru
$workbook = Get-ExperienceMod @book -EffectiveDate 2027-01-01 -WarningAction SilentlyContinue | Export-Exhibit (Join-Path $folder mods.xlsx) -PassThru
$page, $workbook | ForEach-Object { "Wrote $($_.FullName)" }
