# Times the module beside its peers on synthetic books, each run in a new process, and checks that their answers agree.
param(
    # Names of scripts in Parts. By default all of them run.
    [string[]] $Only,

    # Uses books of a twentieth of the size. That checks the scripts and the answers; its times settle nothing.
    [switch] $Quick
)

. (Join-Path $PSScriptRoot 'Common.ps1')

$parts = (Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'Parts') -Filter *.ps1).BaseName
if (-not $Only) { $Only = $parts }
foreach ($part in $Only | Where-Object { $_ -notin $parts }) {
    throw "The benchmark has no part '$part'. Its parts are $($parts -join ', ')."
}

# The size that the targets are set for. A part that needs another size takes a multiple of it.
$riskCount = if ($Quick) { 10000 } else { 200000 }

$null = [IO.Directory]::CreateDirectory($dataFolder)
$null = Invoke-Dotnet build $PSScriptRoot
Format-Line 'PowerShell {0} on {1} cores.' $PSVersionTable.PSVersion, ([Environment]::ProcessorCount)
'The columns are seconds for the whole process, seconds for the work alone, and peak MiB.'
foreach ($part in $parts | Where-Object { $_ -in $Only }) {
    ''
    & (Join-Path $PSScriptRoot "Parts/$part.ps1") -RiskCount $riskCount
}

'', 'Targets'
$targets
