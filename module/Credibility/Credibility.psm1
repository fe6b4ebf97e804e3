$framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }
if ($PSEdition -eq 'Core' -and [Environment]::Version.Major -lt 8) {
    throw 'Credibility needs PowerShell 7.4 or later, or Windows PowerShell 5.1.'
}

$loaderPath = [IO.Path]::Combine($PSScriptRoot, 'bin', $framework, 'Credibility.Loader.dll')
if (-not [IO.File]::Exists($loaderPath)) {
    throw 'Credibility is not built. Run ./build.ps1, or: dotnet dnx PowerShell build.ps1'
}

# The first two have no cmdlets: importing them lets scripts name their types.
$loader = [Reflection.Assembly]::LoadFile($loaderPath).GetType('Credibility.Loader.ModuleLoader')
$parts = Microsoft.PowerShell.Core\Import-Module -PassThru -Assembly @(
    $loader::Load('Credibility')
    $loader::Load('Credibility.Data')
    $loader::Load('Credibility.PowerShell')
)

# PowerShell remembers an imported assembly after its parent is removed, and would then import no cmdlets from it again.
$ExecutionContext.SessionState.Module.OnRemove = { Microsoft.PowerShell.Core\Remove-Module -ModuleInfo $parts -Force -WhatIf:$false -Confirm:$false }
