# Compiles both frameworks, and fills the module's folder with them, the sample data and the help.
$root = Split-Path $PSScriptRoot
$module = Join-Path $root 'module/Credibility'

# Copies only what has changed, so that a build beside an open session works when nothing has.
function Sync-Folder([IO.FileInfo[]] $Files, [string] $Folder) {
    $null = [IO.Directory]::CreateDirectory($Folder)
    Get-ChildItem -LiteralPath $Folder -File | Where-Object Name -NotIn $Files.Name | ForEach-Object Delete
    foreach ($file in $Files) {
        $copy = [IO.FileInfo] (Join-Path $Folder $file.Name)
        if (-not $copy.Exists -or $copy.LastWriteTimeUtc -ne $file.LastWriteTimeUtc -or $copy.Length -ne $file.Length) {
            $copy.Delete()
            $file.CopyTo($copy.FullName).LastWriteTimeUtc = $file.LastWriteTimeUtc
        }
    }
}

Write-Host 'Building Credibility...'
Invoke-Program dotnet build src/Credibility.PowerShell --configuration Release --nologo --verbosity quiet '-consoleLoggerParameters:ErrorsOnly' "-p:Version=$(Get-ModuleVersion)" |
    Where-Object { $_ -notmatch '^\s*(0 Warning|0 Error|Time Elapsed|Build succeeded|$)' }

foreach ($framework in 'net8.0', 'netstandard2.0') {
    Sync-Folder (Get-ChildItem -LiteralPath "src/Credibility.PowerShell/bin/Release/$framework" -Filter *.dll) (Join-Path $module "bin/$framework")
}

Sync-Folder (Get-ChildItem -LiteralPath examples/data -File) (Join-Path $module 'samples')

$help = [IO.FileInfo] (Join-Path $module 'en-US/Credibility.PowerShell.dll-Help.xml')
$sources = Get-ChildItem -LiteralPath docs, build, (Join-Path $module 'bin/net8.0') -File
if (-not $help.Exists -or ($sources | Where-Object LastWriteTimeUtc -gt $help.LastWriteTimeUtc)) {
    Invoke-FreshPowerShell build/Write-Help.ps1
}
