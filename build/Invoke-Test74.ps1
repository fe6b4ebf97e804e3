# Runs the Pester suite on PowerShell 7.4 and .NET 8, which are restored as packages.
param([string[]] $Only)

$root = Split-Path $PSScriptRoot
$null = Invoke-Dotnet build tests/PowerShell74
$program = Join-Path $root 'tests/PowerShell74/bin/Release/net8.0/pwsh'
$files = @(foreach ($name in $Only) { "tests/Module/$name.Tests.ps1" })

# The new host would otherwise inherit this one's module path, and load the newer built-in modules from it.
$modulePath = $env:PSModulePath
$env:PSModulePath = $null
try {
    & $program -NoProfile -NonInteractive -ExecutionPolicy Bypass -File build/Invoke-Pester.ps1 @files
}
finally {
    $env:PSModulePath = $modulePath
}

exit $LASTEXITCODE
