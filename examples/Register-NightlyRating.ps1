<#
.SYNOPSIS
Registers Invoke-NightlyRating.ps1 with Windows Task Scheduler. -WhatIf shows the command that the task would run.

.DESCRIPTION
The task runs every day at the local time -At, in summer and winter alike. It runs as the current user, whether logged
on or not, and with no stored password, so it cannot reach network shares. Give -Credential for an account that can.
A task has no mapped drives, so a path on one is given to it as the share's own path.

Run this script from an elevated prompt. Run it again to change the task, as for a new rating date.
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    [Parameter(Mandatory)] [string] $InputFolder,
    [Parameter(Mandatory)] [string] $OutputFolder,
    [ValidatePattern('^\d{4}-\d\d-\d\d$')] [string] $EffectiveDate,
    [datetime] $At = '02:00',
    [string] $TaskName = 'Credibility nightly rating',
    [pscredential] $Credential
)

$ErrorActionPreference = 'Stop'

function Get-TaskPath([string] $Full, [bool] $HasPassword) {
    $drive = if ($Full -match '^([A-Za-z]):') { Get-PSDrive $Matches[1] -ErrorAction Ignore }
    if ($drive -and $drive.DisplayRoot -like '\\*') { $Full = $drive.DisplayRoot.TrimEnd('\') + $Full.Substring(2) }
    if ($Full.StartsWith('\\') -and -not $HasPassword) {
        throw "$Full is on a network share, which a task reaches only with a stored password. Give -Credential."
    }

    $Full
}

# A task starts in the system folder, so paths are made full. A backslash before the closing quote would escape it.
function Format-Path([string] $Path) {
    $full = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)
    '"{0}"' -f ((Get-TaskPath $full ($null -ne $Credential)) -replace '\\$', '\\')
}

$program = Join-Path $PSHOME $(if ($PSEdition -eq 'Core') { 'pwsh.exe' } else { 'powershell.exe' })
$job = Join-Path $PSScriptRoot 'Invoke-NightlyRating.ps1'
$arguments = '-NoProfile -NonInteractive -File {0} -InputFolder {1} -OutputFolder {2}' -f
    (Format-Path $job), (Format-Path $InputFolder), (Format-Path $OutputFolder)
if ($EffectiveDate) { $arguments += " -EffectiveDate $EffectiveDate" }

if ($PSCmdlet.ShouldProcess("$program $arguments", "Register the task '$TaskName'")) {
    $existing = Get-ScheduledTask -TaskName $TaskName -TaskPath '\' -ErrorAction Ignore
    if ($existing -and "$($existing.Actions.Arguments)" -notlike '*Invoke-NightlyRating.ps1*') {
        throw "The task '$TaskName' runs something else, and is left as it is. Give another -TaskName."
    }

    # A new trigger holds its start in UTC, and would move an hour with daylight saving. A time with no zone is local.
    $trigger = New-ScheduledTaskTrigger -Daily -At $At
    $trigger.StartBoundary = $At.ToString('s', [cultureinfo]::InvariantCulture)

    $task = @{
        TaskName = $TaskName
        Force = [bool] $existing
        Action = New-ScheduledTaskAction -Execute $program -Argument $arguments
        Trigger = $trigger
        Settings = New-ScheduledTaskSettingsSet -StartWhenAvailable -ExecutionTimeLimit (New-TimeSpan -Hours 2)
    }
    if ($Credential) {
        Register-ScheduledTask @task -User $Credential.UserName -Password $Credential.GetNetworkCredential().Password
    }
    else {
        $user = "$([Environment]::UserDomainName)\$([Environment]::UserName)"
        Register-ScheduledTask @task -Principal (New-ScheduledTaskPrincipal -UserId $user -LogonType S4U)
    }
}
