<#
.SYNOPSIS
A job for Task Scheduler: checks a book's files, rates it, and writes mods.xlsx and a log.

.DESCRIPTION
It exits with 0 only when every risk is rated and the workbook is written. On any failure it exits with 1, and the last good
workbook stays as it was. Left alone, PowerShell would exit with 0 after a cmdlet's error.

The script stands alone: copy it to a server where the module is installed.

.EXAMPLE
New-SampleBook book
Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000 | Export-RatingPlan book/plan.psd1
./examples/Invoke-NightlyRating.ps1 -InputFolder book -OutputFolder nightly
#>
param(
    # Holds exposure.csv, claims.csv, rates.csv and plan.psd1.
    [Parameter(Mandatory)] [string] $InputFolder,

    [Parameter(Mandatory)] [string] $OutputFolder,

    # Such as 2027-01-01. Without it every row counts.
    [string] $EffectiveDate
)

$ErrorActionPreference = 'Stop'
$log = $null
$culture = [cultureinfo]::InvariantCulture

function Write-Log([string] $Level, [string] $Message) {
    $line = '{0} {1,-7} {2}' -f [datetime]::Now.ToString('s', $culture), $Level, $Message
    Write-Host $line
    if ($log) { [IO.File]::AppendAllText($log, $line + [Environment]::NewLine) }
}

# Passes results on, and logs the warnings among them.
filter Write-WarningToLog {
    if ($_ -is [Management.Automation.WarningRecord]) { Write-Log WARNING $_.Message } else { $_ }
}

try {
    $output = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutputFolder)).FullName
    $log = Join-Path $output "rating-$([datetime]::Now.ToString('yyyy-MM-dd', $culture)).log"
    $clone = Join-Path $PSScriptRoot '../module/Credibility'
    Import-Module $(if (Test-Path -LiteralPath $clone) { $clone } else { 'Credibility' })
    Write-Log INFO "Rating $InputFolder with Credibility $((Get-Module Credibility).Version)."

    $book = @{
        Plan = Join-Path $InputFolder plan.psd1
        Exposure = Join-Path $InputFolder exposure.csv
        Claim = Join-Path $InputFolder claims.csv
        Rate = Join-Path $InputFolder rates.csv
    }
    if ($EffectiveDate) { $book.EffectiveDate = $EffectiveDate }

    $findings = @(Test-ExperienceData -LiteralPath $book.Exposure, $book.Claim, $book.Rate 3>&1 | Write-WarningToLog)
    $findings | ForEach-Object { Write-Log "$($_.Severity)".ToUpperInvariant() "$($_.Code): $($_.File), line $($_.Line): $($_.Message)" }
    if ($findings | Where-Object Severity -eq Error) { throw 'The data has errors, so nothing was rated.' }

    # A risk with a fault is a non-terminating error. Gather them all, so that one night's log lists every one.
    $mods = @(Get-ExperienceMod @book -ErrorAction SilentlyContinue -ErrorVariable faults 3>&1 | Write-WarningToLog)
    $faults | ForEach-Object { Write-Log ERROR "$_" }
    if ($faults) { throw "Risks not rated: $($faults.Count)." }

    $file = $mods | Export-Exhibit (Join-Path $output mods.xlsx) -Title 'Experience mods' -PassThru 3>&1 | Write-WarningToLog
    Write-Log INFO "Rated $($mods.Count) risks into $($file.FullName)."
    exit 0
}
catch {
    try { Write-Log ERROR "$_" } finally { exit 1 }
}
