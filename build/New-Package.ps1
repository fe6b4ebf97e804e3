# Makes artifacts/Credibility.<version>.nupkg, which PSResourceGet installs from a folder repository.
$artifacts = Join-Path (Split-Path $PSScriptRoot) 'artifacts'
$staged = Join-Path $artifacts 'staged/Credibility'
$package = Join-Path $artifacts "Credibility.$(Get-ModuleVersion).nupkg"

Copy-Module $staged
[IO.File]::Delete($package)
Compress-PSResource -Path $staged -DestinationPath $artifacts
Remove-Item -LiteralPath (Split-Path $staged) -Recurse -Force
Write-Host "Packed $((Get-Item -LiteralPath $package).FullName)"
