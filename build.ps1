<#
.SYNOPSIS
Builds, tests and packs the Credibility module.

.DESCRIPTION
With only the .NET SDK: dotnet dnx PowerShell build.ps1 <task>

Build    Compiles the module into module/Credibility, with its help.
Demo     Builds, and runs the main job on the treaties and a synthetic book.
Test     Builds, and runs the xunit and Pester suites.
Test74   Builds, and runs the Pester suite on PowerShell 7.4 and .NET 8.
Lint     Runs the analyzers and CSharpier, and checks the scripts and the generated reference.
Docs     Builds, and writes docs/reference.md and docs/vocabulary.md again.
Bench    Builds, and times the module beside R, DuckDB and a bare parsing loop.
Pack     Builds, and makes a zip and a nupkg in artifacts/.
Install  Builds, and copies the module into the user's module path.

.PARAMETER Destination
For Install: a folder of modules, in place of the user's.

.PARAMETER Only
For Bench: the parts to run, such as Fit for tests/Benchmarks/Parts/Fit.ps1.
For Test74: the files to run, such as Rating for tests/Module/Rating.Tests.ps1.

.PARAMETER Quick
For Bench: small books, which check the scripts and the peers' answers but settle no target.

.EXAMPLE
./build.ps1 Bench -Only Check, Workbook
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Test74', 'Lint', 'Docs', 'Bench', 'Pack', 'Install')]
    [string] $Task = 'Build',

    [string] $Destination,

    [string[]] $Only,

    [switch] $Quick
)

$ErrorActionPreference = 'Stop'
Set-StrictMode -Version 3
. (Join-Path $PSScriptRoot 'build/Common.ps1')

if ($Destination) {
    $Destination = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Destination)
}

# Through dnx or pwsh -File, a list arrives as one text.
$names = @($Only -split ',' | ForEach-Object Trim | Where-Object { $_ })

Push-Location -LiteralPath $PSScriptRoot
try {
    & ./build/Build-Module.ps1
    switch ($Task) {
        'Demo' { Invoke-FreshPowerShell examples/Demo.ps1 }
        'Test' { & ./build/Invoke-Test.ps1; exit $LASTEXITCODE }
        'Test74' { & ./build/Invoke-Test74.ps1 -Only $names; exit $LASTEXITCODE }
        'Lint' { & ./build/Invoke-Lint.ps1 }
        'Docs' {
            Invoke-FreshPowerShell build/Write-Help.ps1 -Reference docs/reference.md
            & ./build/Format-Vocabulary.ps1 docs/vocabulary.md
        }
        'Bench' { & ./tests/Benchmarks/Invoke-Benchmark.ps1 -Only $names -Quick:$Quick }
        'Pack' { & ./build/New-Package.ps1 }
        'Install' { & ./build/Install-Module.ps1 -Destination $Destination }
    }
}
finally {
    Pop-Location
}
