# Every distinct call here costs a scheduled task some milliseconds of compiling, so the checks wait for a failure.
$framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }
$loader = "$PSScriptRoot/bin/$framework/Credibility.Loader.dll"
try {
    $assemblies = [Reflection.Assembly]::LoadFile($loader).GetType('Credibility.Loader.ModuleLoader')::Load()
}
catch {
    $mode = $ExecutionContext.SessionState.LanguageMode
    if ($mode -ne 'FullLanguage') {
        throw ("Credibility cannot be loaded, because PowerShell is running it in $mode mode. " +
            "Ask an administrator to allow the files in $PSScriptRoot in the AppLocker or App Control policy.")
    }

    if ($PSEdition -eq 'Core' -and $PSVersionTable.PSVersion -lt [version] '7.4') {
        throw 'Credibility cannot be loaded. It needs PowerShell 7.4 or later, or Windows PowerShell 5.1.'
    }

    if (-not (Test-Path -LiteralPath $loader)) {
        throw "Credibility cannot be loaded, because $loader is missing. In a clone, run ./build.ps1 first."
    }

    throw ("Credibility cannot be loaded. $_ If the module was downloaded, Windows may have blocked its files. " +
        "Run Get-ChildItem -Recurse '$PSScriptRoot' | Unblock-File, and start a new session.")
}

$parts = Microsoft.PowerShell.Core\Import-Module -PassThru -Assembly $assemblies

# PowerShell remembers an imported assembly after its parent is removed, and would then import no cmdlets from it again.
$ExecutionContext.SessionState.Module.OnRemove = {
    Microsoft.PowerShell.Core\Remove-Module -ModuleInfo $parts -Force -WhatIf:$false -Confirm:$false
}
