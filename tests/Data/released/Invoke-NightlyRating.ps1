<#
.SYNOPSIS
A job for Task Scheduler: checks a book's files, rates it, and writes mods.xlsx and a log.

.DESCRIPTION
After a good night it saves each file's layout and the book's summary in the output folder's baseline folder. The next night
reads the files by those layouts and compares the book with that summary. So a feed that is cut off, doubled, renamed or in
another unit is never published.

It exits with 0 only when every risk is rated and the workbook is written. On any failure it exits with 1, and the last good
workbook and baseline stay as they were. Left alone, PowerShell would exit with 0 after a cmdlet's error.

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
    [string] $EffectiveDate,

    # Accepts a large change that is intended, or a new layout, and makes tonight's book the baseline.
    [switch] $AcceptChanges
)

$ErrorActionPreference = 'Stop'
$log = $null
$fewClaims = 5
$culture = [cultureinfo]::InvariantCulture
$fileNames = [ordered] @{ Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }

function Write-Log([string] $Level, [string] $Message) {
    $line = '{0} {1,-7} {2}' -f [datetime]::Now.ToString('s', $culture), $Level, $Message
    Write-Host $line
    if ($log) { [IO.File]::AppendAllText($log, $line + [Environment]::NewLine) }
}

# Passes results on, and logs the warnings among them.
filter Write-WarningToLog {
    if ($_ -is [Management.Automation.WarningRecord]) { Write-Log WARNING $_.Message } else { $_ }
}

# Changes if a feed is written again while the job runs.
function Get-Stamp([hashtable] $Book) {
    $files = $fileNames.Keys | ForEach-Object { Get-Item -LiteralPath $Book[$_] }
    ($files | ForEach-Object { $_.Length, $_.LastWriteTimeUtc.Ticks }) -join ' '
}

function Assert-SoundBook([hashtable] $Book, [object] $Baseline) {
    $comparison = if ($Baseline) { @{ Baseline = $Baseline } } else { @{} }
    $findings = @(Test-ExperienceData @Book @comparison 3>&1 | Write-WarningToLog)

    # A doubled feed has a finding for every risk, and the first few of a kind say enough.
    $kinds = @($findings | Group-Object Code)
    $kinds | Where-Object Count -gt 20 | ForEach-Object { Write-Log INFO "The first 20 of $($_.Count) findings of $($_.Name) follow." }
    $logged = @{}
    foreach ($finding in $findings) {
        if (++$logged["$($finding.Code)"] -gt 20) { continue }
        $place = (@($finding.File) + @($finding.Line | Where-Object { $_ } | ForEach-Object { "line $_" })) -join ', '
        Write-Log "$($finding.Severity)".ToUpperInvariant() (($finding.Code, $place, $finding.Message -ne '') -join ': ')
    }

    $errors = @($findings | Where-Object Severity -eq Error)
    if ($errors | Where-Object Code -in BaselineChange, LayoutMismatch) {
        throw 'The book is not like the last good one, so nothing was rated. If that is intended, run once with -AcceptChanges.'
    }

    if ($errors) { throw 'The data has errors, so nothing was rated.' }

    # With no earlier night to compare with, a bad book would become the baseline.
    if (-not $Baseline -and -not $AcceptChanges -and ($findings | Where-Object Code -in LossLevel, NoData)) {
        throw 'The losses do not fit the payroll, so nothing was rated. If the book is right, run once with -AcceptChanges.'
    }
}

# One employer's claims can vanish without moving the book's totals. A few may close with no payment, but not most.
function Assert-ClaimsKept([object[]] $Mods, [string] $CountsPath) {
    $before = @{}
    foreach ($row in Import-Csv -LiteralPath $CountsPath -Encoding UTF8) { $before[$row.Id] = [int] $row.ClaimCount }
    $fallen = [Collections.Generic.List[string]]::new()
    foreach ($mod in $Mods) {
        $count = $before[$mod.Id]
        $lost = $count - $mod.ClaimCount
        if ($lost -ge $fewClaims -and $lost -gt $count / 2) { $fallen.Add("$($mod.Id) from $count to $($mod.ClaimCount)") }
    }

    if ($fallen.Count -gt 0) {
        $first = ($fallen | Select-Object -First 20) -join ', '
        throw "The claims of $($fallen.Count) risks fell by more than half: $first. If that is right, run once with -AcceptChanges."
    }
}

try {
    $output = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutputFolder)).FullName
    $log = Join-Path $output "rating-$([datetime]::Now.ToString('yyyy-MM-dd', $culture)).log"
    $clone = Join-Path $PSScriptRoot '../module/Credibility'
    Import-Module $(if (Test-Path -LiteralPath $clone) { $clone } else { 'Credibility' })
    Write-Log INFO "Rating $InputFolder with Credibility $((Get-Module Credibility).Version)."

    $book = @{ Plan = Get-RatingPlan (Join-Path $InputFolder plan.psd1) -WarningAction SilentlyContinue }
    $fileNames.Keys | ForEach-Object { $book[$_] = Join-Path $InputFolder $fileNames[$_] }
    if ($EffectiveDate) { $book.EffectiveDate = $EffectiveDate }
    $stamp = Get-Stamp $book

    # The summary is saved last, so where it exists the layouts and the claim counts do too.
    $baselineFolder = Join-Path $output baseline
    $summaryPath = Join-Path $baselineFolder summary.xml
    $countsPath = Join-Path $baselineFolder claim-counts.csv
    $baseline = $null
    if (-not $AcceptChanges -and (Test-Path -LiteralPath $summaryPath)) {
        $baseline = Import-Clixml -LiteralPath $summaryPath
        $book.Layout = @($fileNames.Keys | ForEach-Object { Join-Path $baselineFolder "$_.psd1" })
    }

    Assert-SoundBook $book $baseline

    $mods = @(Get-ExperienceMod @book 3>&1 | Write-WarningToLog)
    $summary = Get-ExperienceMod @book -Summary -WarningAction SilentlyContinue
    if ($baseline -and $baseline.EffectiveDate -eq $summary.EffectiveDate) { Assert-ClaimsKept $mods $countsPath }
    $layouts = @(if (-not $baseline) { $fileNames.Keys | ForEach-Object { Get-DataLayout $book[$_] -Kind $_ -WarningAction SilentlyContinue } })
    if ((Get-Stamp $book) -ne $stamp) { throw 'A file changed while it was being rated. Run the job after the feeds have arrived.' }

    $file = $mods | Export-Exhibit (Join-Path $output mods.xlsx) -Title 'Experience mods' -PassThru 3>&1 | Write-WarningToLog
    $layouts | ForEach-Object { $_ | Export-DataLayout (Join-Path $baselineFolder "$($_.Kind).psd1") -Force }
    $mods.Where({ $_.ClaimCount -ge $fewClaims }) | Select-Object Id, ClaimCount |
        Export-Csv -LiteralPath $countsPath -NoTypeInformation -Encoding UTF8
    $summary | Export-Clixml -LiteralPath "$summaryPath.new"
    [IO.File]::Copy("$summaryPath.new", $summaryPath, $true)
    [IO.File]::Delete("$summaryPath.new")

    $average = $summary.AverageMod.ToString('0.000', $culture)
    Write-Log INFO "Rated $($mods.Count) risks into $($file.FullName). The average mod is $average."
    exit 0
}
catch {
    try { Write-Log ERROR "$_" } finally { exit 1 }
}
