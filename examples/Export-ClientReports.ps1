<#
.SYNOPSIS
Goes from a folder for each client, in any states, to a report for each: its mod, its next two mods and its claims.

.DESCRIPTION
Each folder under clients has the client's name, and holds payroll.*, loss-run.* and client.psd1, which names the plan and
the rating date. The folder plans has each plan's file, and its rates as a CSV file of the same name.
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
    $date = [datetime] $settings.EffectiveDate
    $worksheet = Get-ExperienceMod @rating -EffectiveDate $date -Worksheet
    $worksheet

    # A forecast needs to know through what date the claims are complete.
    if ($worksheet.ValuationDate) {
        Get-ModForecast @rating -EffectiveDate $date.AddYears(1) -Years 2 -PriorMod $worksheet
    }
}

$failed = @()
$results = foreach ($client in Get-ChildItem -LiteralPath (Join-Path $Path 'clients') -Directory) {
    try {
        # The brackets hold back a client's results until all of them are made.
        (Get-ClientResults $client)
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
