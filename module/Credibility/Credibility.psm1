# Every distinct call here costs a scheduled task some milliseconds of compiling, so the checks wait for a failure.
$framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }
try {
    $assemblies = [Reflection.Assembly]::LoadFile("$PSScriptRoot/bin/$framework/Credibility.Loader.dll").GetType('Credibility.Loader.ModuleLoader')::Load()
}
catch {
    throw "Credibility cannot be loaded. It needs PowerShell 7.4 or later, or Windows PowerShell 5.1; and in a clone, a build (./build.ps1). $_"
}

$parts = Microsoft.PowerShell.Core\Import-Module -PassThru -Assembly $assemblies

# PowerShell remembers an imported assembly after its parent is removed, and would then import no cmdlets from it again.
$ExecutionContext.SessionState.Module.OnRemove = { Microsoft.PowerShell.Core\Remove-Module -ModuleInfo $parts -Force -WhatIf:$false -Confirm:$false }
