# Copies the build for Windows PowerShell 5.1, giving each library a private name: System.Memory becomes
# Credibility.Private.SystemMemory. In 5.1 the GAC and the resolvers of earlier modules are asked for a library before
# this module is. They would answer with their own versions, and two libraries would then disagree on what a Span is.
# Nobody else answers for a private name. Only names and references change, and no code does.
param([string] $Source, [string] $Destination)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Common.ps1')
Add-Type -LiteralPath (Join-Path (Get-DownloadedPackage Mono.Cecil) 'lib/netstandard2.0/Mono.Cecil.dll')

# These are part of .NET Framework. Their packages hold only stubs that throw.
$files = Get-ChildItem -LiteralPath $Source -Filter *.dll | Where-Object Name -NotLike 'System.Reflection.Emit*'

$privateNames = @{}
foreach ($name in $files.BaseName -notlike 'Credibility*') {
    $privateNames[$name] = 'Credibility.Private.' + $name.Replace('.', '')
}

function Get-ShippedName([IO.FileInfo] $File) {
    if ($privateNames[$File.BaseName]) { $privateNames[$File.BaseName] + '.dll' } else { $File.Name }
}

# The publisher's signature would not fit the changed file, and without a key the GAC cannot hold the name.
function Rename-Library([Mono.Cecil.AssemblyNameReference] $Library) {
    $Library.Name = $privateNames[$Library.Name]
    $Library.PublicKey = [byte[]]::new(0)
    $Library.PublicKeyToken = [byte[]]::new(0)
}

function Copy-Assembly([IO.FileInfo] $File, [string] $Target, [Mono.Cecil.IAssemblyResolver] $Resolver) {
    # Reading it all at once parses the attributes too, whose arguments may name a library.
    $options = [Mono.Cecil.ReaderParameters]::new([Mono.Cecil.ReadingMode]::Immediate)
    $options.AssemblyResolver = $Resolver
    $options.InMemory = $true
    $module = [Mono.Cecil.ModuleDefinition]::ReadModule($File.FullName, $options)

    foreach ($reference in $module.AssemblyReferences) {
        if ($privateNames[$reference.Name]) { Rename-Library $reference }
    }

    if ($privateNames[$File.BaseName]) {
        Rename-Library $module.Assembly.Name
        $module.Name = Get-ShippedName $File
        $module.Attributes = $module.Attributes -band -bnot [Mono.Cecil.ModuleAttributes]::StrongNameSigned
    }

    $module.Write($Target)
}

# Cecil looks up the enums that an assembly uses, by their library's old name or its new one.
$lookup = [IO.Directory]::CreateDirectory((Join-Path $Source 'renamed')).FullName
$files | ForEach-Object { $null = $_.CopyTo((Join-Path $lookup (Get-ShippedName $_)), $true) }
$resolver = [Mono.Cecil.DefaultAssemblyResolver]::new()
$resolver.AddSearchDirectory($Source)
$resolver.AddSearchDirectory($lookup)

# The destination appears only when it is whole, so that the next build does not take a failed copy for a good one.
$partial = "$Destination.partial"
Reset-Folder $partial
$files | ForEach-Object { Copy-Assembly $_ (Join-Path $partial (Get-ShippedName $_)) $resolver }
Remove-Folder $Destination
[IO.Directory]::Move($partial, $Destination)
