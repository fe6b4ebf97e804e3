<#
.SYNOPSIS
Goes from a folder for each client, in any states, to a report for each: its mod, its next two mods and its claims.

.DESCRIPTION
Each folder under clients has the client's name, and holds payroll.*, loss-run.* and client.psd1. That file names the Plan and the
EffectiveDate. It may also give the Culture and Column of the client's tables, and a ValuationDate and PayrollGrowth for its forecast.
The folder plans has each plan's file, and its rates as a CSV file of the same name.
A client that cannot be rated is named in a warning, and the others still get their reports. The script then fails.
#>
param(
    # Holds the folders clients and plans. By default New-SampleClients.ps1 writes a synthetic one.
    [string] $Path,
    [string] $OutputFolder,
    [ValidateSet('html', 'pdf', 'xlsx')]
    [string] $Format = 'html',
    [string] $PreparedBy = 'Sample Brokerage',
    # A PNG or JPEG file.
    [string] $Logo
)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = New-OutputFolder $OutputFolder
if (-not $Path) {
    $Path = Join-Path $folder 'sample-clients'
    & (Join-Path $PSScriptRoot 'New-SampleClients.ps1') -Path $Path
}

function Get-ClientResults([IO.DirectoryInfo] $Client) {
    $settings = Import-PowerShellDataFile -LiteralPath (Join-Path $Client.FullName 'client.psd1')
    $files = Get-ChildItem -LiteralPath $Client.FullName -File
    $payroll = @($files | Where-Object BaseName -EQ 'payroll')
    $lossRun = @($files | Where-Object BaseName -EQ 'loss-run')
    if ($payroll.Count -ne 1 -or $lossRun.Count -ne 1) { throw 'It needs one payroll file and one loss run.' }

    $plan = Join-Path (Join-Path $Path 'plans') $settings.Plan
    $rating = @{ RiskName = $Client.Name; Plan = "$plan.psd1"; Rate = "$plan.csv"; Exposure = $payroll; Claim = $lossRun }
    $forecast = @{ Years = 2 }
    foreach ($key in $settings.Keys) {
        if ($key -in 'Culture', 'Column') { $rating[$key] = $settings[$key] }
        elseif ($key -in 'ValuationDate', 'PayrollGrowth') { $forecast[$key] = $settings[$key] }
        elseif ($key -notin 'Plan', 'EffectiveDate') { throw "client.psd1 has the unknown key $key." }
    }

    $date = [datetime] $settings.EffectiveDate
    $worksheet = Get-ExperienceMod @rating -EffectiveDate $date -Worksheet
    $worksheet
    if ($worksheet.ValuationDate -or $forecast.ContainsKey('ValuationDate')) {
        Get-ModForecast @rating @forecast -EffectiveDate $date.AddYears(1) -PriorMod $worksheet
    }
    else {
        Write-Warning 'The loss run has no valuation date, so there is no forecast. Give client.psd1 a ValuationDate.'
    }
}

$failed = @()
$results = foreach ($client in Get-ChildItem -LiteralPath (Join-Path $Path 'clients') -Directory) {
    try {
        $warnings, $own = @(Get-ClientResults $client 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }, 'Split')
        $warnings | ForEach-Object Message | Select-Object -Unique | ForEach-Object { Write-Warning "$($client.Name): $_" }
        $own
    }
    catch {
        Write-Warning "$($client.Name) has no report. $_"
        $failed += $client.Name
    }
}

# One call writes them all, so a batch of PDF files is printed from one browser profile.
$export = @{ Style = 'Employer'; PreparedBy = $PreparedBy; Cover = @{ Client = '{Id}' }; Force = $true; PassThru = $true }
if ($Logo) { $export.Logo = $Logo }
$results | Export-Exhibit (Join-Path $folder "clients/{Id}.$Format") @export | ForEach-Object { "Wrote $($_.FullName)" }
if ($failed) { throw "No report was written for $($failed -join ', ')." }
