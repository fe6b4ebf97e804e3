# What the build's scripts and the tests share.

# The program and the first arguments that start another of the running PowerShell. As a .NET tool it has no program of
# its own.
function Get-PowerShellCommand {
    $program = [Diagnostics.Process]::GetCurrentProcess().MainModule.FileName
    $program
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
    '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass'
}

# Runs a program, and throws if it fails. An argument that is a list counts as its items.
function Invoke-Program {
    $program, $arguments = $args | ForEach-Object { $_ }
    & $program @($arguments)
    if ($LASTEXITCODE) { throw "$program $arguments ended with the exit code $LASTEXITCODE." }
}

# Every dotnet command that compiles takes the same options, so that none rebuilds what another has built.
function Get-DotnetOption {
    '--configuration', 'Release', '--nologo', '--verbosity', 'quiet', "-p:Version=$(Get-ModuleVersion)"
}

function Invoke-Dotnet {
    Invoke-Program dotnet $args (Get-DotnetOption)
}

# A process that has imported the module cannot unload it, and on Windows keeps its files locked.
function Invoke-FreshPowerShell {
    Invoke-Program (Get-PowerShellCommand) -File $args
}

# The folder of a package that tests/Downloads names.
function Get-DownloadedPackage([string] $Name) {
    $project = Join-Path $PSScriptRoot '../tests/Downloads/Downloads.csproj'
    $range = (Select-Xml -LiteralPath $project -XPath "//PackageDownload[@Include='$Name']/@Version").Node.Value
    if (-not $env:CREDIBILITY_PACKAGES) {
        $null = Invoke-Program dotnet restore $project --verbosity quiet
        $env:CREDIBILITY_PACKAGES = Invoke-Program dotnet msbuild $project '-getProperty:NuGetPackageRoot'
    }

    [IO.Path]::Combine($env:CREDIBILITY_PACKAGES, $Name.ToLowerInvariant(), $range.Trim('[', ']'))
}

function Get-ModuleManifest {
    Import-PowerShellDataFile -LiteralPath (Join-Path $PSScriptRoot '../module/Credibility/Credibility.psd1')
}

function Get-ModuleVersion {
    (Get-ModuleManifest).ModuleVersion
}

function Remove-Folder([string] $Folder) {
    if (Test-Path -LiteralPath $Folder) { Remove-Item -LiteralPath $Folder -Recurse -Force }
}

# Leaves an empty folder at a full path.
function Reset-Folder([string] $Folder) {
    Remove-Folder $Folder
    $null = [IO.Directory]::CreateDirectory($Folder)
}

# The built module as it is installed: with its license and the notices of its libraries.
function Copy-Module([string] $Folder) {
    $root = Split-Path $PSScriptRoot
    Remove-Folder $Folder
    $null = [IO.Directory]::CreateDirectory((Split-Path $Folder))
    Copy-Item -LiteralPath (Join-Path $root 'module/Credibility') -Destination $Folder -Recurse
    foreach ($name in 'LICENSE', 'THIRD-PARTY-NOTICES.md') {
        [IO.File]::Copy((Join-Path $root $name), (Join-Path $Folder $name))
    }
}
