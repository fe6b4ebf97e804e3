# Copies the built module into a folder of modules, under its version.
param([string] $Destination)

function Get-UserModuleFolder {
    $documents = [Environment]::GetFolderPath('MyDocuments')
    if ($PSEdition -ne 'Core') { return Join-Path $documents 'WindowsPowerShell/Modules' }
    if ($IsWindows) { return Join-Path $documents 'PowerShell/Modules' }
    if ($env:XDG_DATA_HOME) { return Join-Path $env:XDG_DATA_HOME 'powershell/Modules' }
    Join-Path $HOME '.local/share/powershell/Modules'
}

if (-not $Destination) { $Destination = Get-UserModuleFolder }
$folder = [IO.Path]::Combine($Destination, 'Credibility', (Get-ModuleVersion))
Copy-Module $folder
Write-Host "Installed in $folder"
