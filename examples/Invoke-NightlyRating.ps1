<#
.SYNOPSIS
A job for Task Scheduler: publishes a book to a store, and writes mods.xlsx, morning.html and a log.

.DESCRIPTION
It exits with 0 when every risk is published, with 2 when some are held, and with 1 when nothing is published or the workbook
cannot be written. Left alone, PowerShell would exit with 0 after a cmdlet's error.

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

    # Accepts the whole book, however it looks.
    [switch] $AcceptChanges,

    # The Ids of held risks whose data is right. Task Scheduler passes one text, so commas may separate them.
    [string[]] $Accept = @(),

    # The number of runs to keep. By default all are kept.
    [int] $Keep
)

$ErrorActionPreference = 'Stop'
$log = $null

function Write-Log([string] $Level, [string] $Message) {
    $line = '{0:s} {1,-7} {2}' -f [datetime]::Now, $Level, $Message
    Write-Host $line
    if ($log) { [IO.File]::AppendAllText($log, $line + [Environment]::NewLine) }
}

# Passes results on, and logs the warnings among them.
filter Write-WarningToLog {
    if ($_ -is [Management.Automation.WarningRecord]) { Write-Log WARNING $_.Message } else { $_ }
}

# Version 1.1 kept totals and layouts, and no rows. They vouch for the first night of the store, and are left as they are.
function Assert-LikeBaseline([hashtable] $Book, [string] $Folder) {
    $baseline = Import-Clixml -LiteralPath (Join-Path $Folder summary.xml)
    $layouts = 'Exposure', 'Claim', 'Rate' | ForEach-Object { Join-Path $Folder "$_.psd1" }
    $findings = Test-ExperienceData @Book -Baseline $baseline -Layout $layouts -WarningAction SilentlyContinue
    $faults = @($findings | Where-Object Code -in BaselineChange, LayoutMismatch | ForEach-Object Message)
    if (-not $faults -and $baseline.EffectiveDate -eq $(if ($EffectiveDate) { [datetime] $EffectiveDate })) {
        $counts = @{}
        Get-ExperienceMod @Book -WarningAction SilentlyContinue -ErrorAction Ignore | ForEach-Object { $counts[$_.Id] = $_.ClaimCount }
        $faults = @(Import-Csv -LiteralPath (Join-Path $Folder claim-counts.csv) -Encoding UTF8 |
            Where-Object { $lost = $_.ClaimCount - $counts[$_.Id]; $lost -ge 5 -and $lost -gt $_.ClaimCount / 2 } |
            ForEach-Object { "$($_.Id) lost most of its $($_.ClaimCount) claims." })
    }

    if ($faults) { throw "$($faults | Select-Object -First 20) If the book is right, run once with -AcceptChanges." }
}

try {
    $output = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutputFolder)).FullName
    $log = Join-Path $output "rating-$([datetime]::Now.ToString('yyyy-MM-dd', [cultureinfo]::InvariantCulture)).log"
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

    $store = Join-Path $output store
    $baselineFolder = Join-Path $output baseline
    $workbook = Join-Path $output mods.xlsx
    $morning = Join-Path $output morning.html
    if (-not $AcceptChanges -and (Test-Path -LiteralPath (Join-Path $baselineFolder summary.xml))) {
        $hasMods = (Test-Path -LiteralPath $store) -and (Get-PublishedRun $store | Where-Object RunInForce)
        if (-not $hasMods) { Assert-LikeBaseline $book $baselineFolder }
    }

    $options = @{ Store = $store; AcceptChanges = $AcceptChanges; Accept = @($Accept -split ',' -ne '') }
    if ($Keep) { $options.Keep = $Keep }
    $run = Publish-ExperienceMod @book @options -WarningAction Continue 3>&1 | Write-WarningToLog
    $run.Findings | ForEach-Object { Write-Log $(if ($_.Held) { 'HELD' } else { 'INFO' }) "$_" }
    $run | Export-Exhibit $morning

    # A large book's feeds would otherwise still be in memory while its workbook is made.
    [GC]::Collect()
    Get-PublishedMod $store | Export-Exhibit $workbook -Title 'Experience mods' 3>&1 | Write-WarningToLog
    Write-Log INFO "Rated $($run.RiskCount) risks into $workbook. $run."
    exit $(if ($run.HeldCount) { 2 } else { 0 })
}
catch {
    try {
        Write-Log ERROR "$_"
        if ($_.FullyQualifiedErrorId -like 'BookRefused,*') { $_.TargetObject | Export-Exhibit $morning }
    }
    finally { exit 1 }
}
