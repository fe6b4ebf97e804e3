<#
.SYNOPSIS
Registers Invoke-NightlyRating.ps1 with Windows Task Scheduler. -WhatIf shows the command that the task would run.

.DESCRIPTION
The task runs every day at the local time -At, in summer and winter alike. It runs as the current user, whether logged
on or not, and with no stored password, so it cannot reach network shares. Give -Credential for an account that can.
Run this script from an elevated prompt.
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

# A task starts in the system folder, so paths are made full. A backslash before the closing quote would escape it.
function Format-Path([string] $Path) {
    '"{0}"' -f ($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path) -replace '\\$', '\\')
}

$program = Join-Path $PSHOME $(if ($PSEdition -eq 'Core') { 'pwsh.exe' } else { 'powershell.exe' })
$job = Join-Path $PSScriptRoot 'Invoke-NightlyRating.ps1'
$arguments = '-NoProfile -NonInteractive -File {0} -InputFolder {1} -OutputFolder {2}' -f
    (Format-Path $job), (Format-Path $InputFolder), (Format-Path $OutputFolder)
if ($EffectiveDate) { $arguments += " -EffectiveDate $EffectiveDate" }

if ($PSCmdlet.ShouldProcess("$program $arguments", "Register the task '$TaskName'")) {
    # A new trigger holds its start in UTC, and would move an hour with daylight saving. A time with no zone is local.
    $trigger = New-ScheduledTaskTrigger -Daily -At $At
    $trigger.StartBoundary = $At.ToString('s', [cultureinfo]::InvariantCulture)

    $task = @{
        TaskName = $TaskName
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
