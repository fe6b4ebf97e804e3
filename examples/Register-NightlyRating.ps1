<#
.SYNOPSIS
Registers Invoke-NightlyRating.ps1 with Windows Task Scheduler. -WhatIf shows the command that the task would run.

.DESCRIPTION
The task runs as the current user, whether logged on or not, and with no stored password; so it cannot reach network shares.
Give -Credential for an account that can. Run this from an elevated prompt.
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
$arguments = '-NoProfile -NonInteractive -File {0} -InputFolder {1} -OutputFolder {2}' -f
    (Format-Path (Join-Path $PSScriptRoot 'Invoke-NightlyRating.ps1')), (Format-Path $InputFolder), (Format-Path $OutputFolder)
if ($EffectiveDate) { $arguments += " -EffectiveDate $EffectiveDate" }

if ($PSCmdlet.ShouldProcess("$program $arguments", "Register the task '$TaskName'")) {
    $task = @{
        TaskName = $TaskName
        Action = New-ScheduledTaskAction -Execute $program -Argument $arguments
        Trigger = New-ScheduledTaskTrigger -Daily -At $At
        Settings = New-ScheduledTaskSettingsSet -StartWhenAvailable -ExecutionTimeLimit (New-TimeSpan -Hours 2)
    }
    if ($Credential) {
        Register-ScheduledTask @task -User $Credential.UserName -Password $Credential.GetNetworkCredential().Password
    }
    else {
        Register-ScheduledTask @task -Principal (New-ScheduledTaskPrincipal -UserId "$([Environment]::UserDomainName)\$([Environment]::UserName)" -LogonType S4U)
    }
}
