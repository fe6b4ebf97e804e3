# Copies the built module into a folder of modules, under its version.
param([string] $Destination)

if (-not $Destination) {
    $documents = [Environment]::GetFolderPath('MyDocuments')
    $Destination = if ($PSEdition -ne 'Core') { Join-Path $documents 'WindowsPowerShell/Modules' }
    elseif ($IsWindows) { Join-Path $documents 'PowerShell/Modules' }
    elseif ($env:XDG_DATA_HOME) { Join-Path $env:XDG_DATA_HOME 'powershell/Modules' }
    else { Join-Path $HOME '.local/share/powershell/Modules' }
}

$folder = [IO.Path]::Combine($Destination, 'Credibility', (Get-ModuleVersion))
Copy-Module $folder
Write-Host "Installed in $folder"
