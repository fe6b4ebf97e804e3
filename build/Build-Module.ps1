# Compiles both frameworks, and fills the module's folder with them, the sample data and the help.
$root = Split-Path $PSScriptRoot
$module = Join-Path $root 'module/Credibility'
$output = Join-Path $root 'src/Credibility.PowerShell/bin/Release'

# Copies only what has changed, so that a build beside an open session works when nothing has.
function Sync-Folder([IO.FileInfo[]] $Files, [string] $Folder) {
    $null = [IO.Directory]::CreateDirectory($Folder)
    Get-ChildItem -LiteralPath $Folder -File | Where-Object Name -NotIn $Files.Name | ForEach-Object Delete
    foreach ($file in $Files) {
        $copy = [IO.FileInfo] (Join-Path $Folder $file.Name)
        $isSame = $copy.Exists -and $copy.LastWriteTimeUtc -eq $file.LastWriteTimeUtc -and $copy.Length -eq $file.Length
        if (-not $isSame) {
            $copy.Delete()
            $file.CopyTo($copy.FullName).LastWriteTimeUtc = $file.LastWriteTimeUtc
        }
    }
}

function Test-OutOfDate([IO.FileInfo] $File, [string[]] $SourceFolders) {
    if (-not $File.Exists) { return $true }
    $sources = Get-ChildItem -LiteralPath $SourceFolders -File
    [bool] ($sources | Where-Object LastWriteTimeUtc -gt $File.LastWriteTimeUtc)
}

Write-Host 'Building Credibility...'
Invoke-Dotnet build src/Credibility.PowerShell '-consoleLoggerParameters:ErrorsOnly' |
    Where-Object { $_ -notmatch '^\s*(0 Warning|0 Error|Time Elapsed|Build succeeded|$)' }

Sync-Folder (Get-ChildItem -LiteralPath "$output/net8.0" -Filter *.dll) "$module/bin/net8.0"

$desktop = "$output/netstandard2.0"
if (Test-OutOfDate "$desktop/shipped/Credibility.dll" $desktop, build) {
    Invoke-FreshPowerShell build/Copy-DesktopAssembly.ps1 $desktop "$desktop/shipped"
}

Sync-Folder (Get-ChildItem -LiteralPath "$desktop/shipped" -File) "$module/bin/netstandard2.0"
Sync-Folder (Get-ChildItem -LiteralPath examples/data -File) "$module/samples"

if (Test-OutOfDate "$module/en-US/Credibility.PowerShell.dll-Help.xml" docs, build, "$module/bin/net8.0") {
    Invoke-FreshPowerShell build/Write-Help.ps1
}
