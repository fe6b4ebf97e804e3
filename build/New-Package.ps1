# Makes two packages in artifacts: a zip to expand into a folder of modules, and a nupkg for a PowerShell repository.
$manifest = Get-ModuleManifest
$version = $manifest.ModuleVersion
$artifacts = Join-Path (Split-Path $PSScriptRoot) 'artifacts'
$staged = Join-Path $artifacts 'staged'
$zip = Join-Path $artifacts "Credibility.$version.zip"
$nupkg = Join-Path $artifacts "Credibility.$version.nupkg"

# A repository finds a module and its cmdlets by these tags.
function Format-Nuspec {
    $details = $manifest.PrivateData.PSData
    $tags = @(
        'PSModule', 'PSIncludes_Cmdlet'
        $details.Tags
        $manifest.CmdletsToExport | ForEach-Object { "PSCmdlet_$_", "PSCommand_$_" }
    )
    $metadata = [ordered] @{
        id = 'Credibility'
        version = $version
        authors = $manifest.Author
        description = $manifest.Description
        releaseNotes = $details.ReleaseNotes
        copyright = $manifest.Copyright
        tags = $tags -join ' '
    }

    '<package xmlns="http://schemas.microsoft.com/packaging/2011/08/nuspec.xsd"><metadata>'
    $metadata.Keys | ForEach-Object { "<$_>$([Security.SecurityElement]::Escape($metadata[$_]))</$_>" }
    '<license type="expression">MIT</license>'
    '</metadata></package>'
}

# NuGet warns of each assembly that a module is not laid out like a library, so its output is shown only on a failure.
function Invoke-NuGetPack([string] $Nuspec) {
    $ErrorActionPreference = 'Continue'
    $output = dotnet pack $Nuspec --output $artifacts 2>&1
    if ($LASTEXITCODE) { throw "dotnet pack failed: $output" }
}

Reset-Folder $staged
$module = Join-Path $staged "Credibility/$version"
Copy-Module $module

Add-Type -AssemblyName System.IO.Compression.FileSystem
[IO.File]::Delete($zip)
[IO.Compression.ZipFile]::CreateFromDirectory($staged, $zip)

# NuGet packs the folder that holds the nuspec.
$nuspec = Join-Path $module 'Credibility.nuspec'
[IO.File]::WriteAllLines($nuspec, [string[]] (Format-Nuspec))
[IO.File]::Delete($nupkg)
Invoke-NuGetPack $nuspec

Remove-Folder $staged
Get-Item -LiteralPath $zip, $nupkg | ForEach-Object { Write-Host "Packed $($_.FullName)" }
