# Describes each cmdlet, result type and error id, from the built module and the doc comments of its source: the one source of the help.
$root = Split-Path $PSScriptRoot
Import-Module (Join-Path $root 'module/Credibility')

$members = @{}
foreach ($file in Get-ChildItem -LiteralPath (Join-Path $root 'src/Credibility.PowerShell/bin/Release/net8.0') -Filter Credibility*.xml) {
    foreach ($member in ([xml] [IO.File]::ReadAllText($file.FullName)).doc.members.member) { $members[$member.GetAttribute('name')] = $member }
}

function Get-Text([Xml.XmlNode] $Node) { if ($Node) { ($Node.InnerText -replace '\s+', ' ').Trim() } else { '' } }

function Get-Summary([string] $Key) { if ($members[$Key]) { Get-Text $members[$Key].SelectSingleNode('summary') } else { '' } }

function Get-TypeName([type] $Type) {
    $inner = [Nullable]::GetUnderlyingType($Type)
    if ($inner) { Get-TypeName $inner }
    elseif ($Type.IsArray) { (Get-TypeName $Type.GetElementType()) + '[]' }
    elseif ($Type.IsGenericType) { 'list of ' + (Get-TypeName $Type.GetGenericArguments()[0]) }
    else { $Type.Name }
}

# A class's own properties first, as they are declared, and then its bases'.
function Get-Property([type] $Type) {
    for (; $Type.Namespace -like 'Credibility*'; $Type = $Type.BaseType) {
        $Type.GetProperties('Public, Instance, DeclaredOnly') | Sort-Object MetadataToken
    }
}

$commands = foreach ($command in Get-Command -Module Credibility | Sort-Object Noun, Verb) {
    $doc = $members["T:$($command.ImplementingType.FullName)"]
    $parameters = foreach ($property in Get-Property $command.ImplementingType) {
        $parameter = $command.ParameterSets[0].Parameters | Where-Object Name -eq $property.Name
        $type = [Nullable]::GetUnderlyingType($property.PropertyType), $property.PropertyType.GetElementType(), $property.PropertyType | Where-Object { $_ } | Select-Object -First 1
        [pscustomobject] @{
            Name = $property.Name
            Type = Get-TypeName $property.PropertyType
            Choices = @(if ($type.IsEnum) { [Enum]::GetNames($type) })
            Text = Get-Summary "P:$($property.DeclaringType.FullName).$($property.Name)"
            Mandatory = $parameter.IsMandatory
            Position = if ($parameter.Position -ge 0) { "$($parameter.Position)" } else { 'named' }
            Pipeline = $parameter.ValueFromPipeline
            Wildcards = [bool] ($parameter.Attributes | Where-Object { $_ -is [SupportsWildcards] })
            Aliases = $parameter.Aliases -join ', '
            Base = $property.DeclaringType.Name
        }
    }

    $examples = foreach ($example in $doc.SelectNodes('example')) {
        $lines = @($example.SelectSingleNode('code').InnerText -split '\r?\n' | Where-Object { $_.Trim() })
        $indent = $lines[0].Length - $lines[0].TrimStart().Length
        [pscustomobject] @{ Text = Get-Text $example.FirstChild; Code = ($lines | ForEach-Object Substring $indent) -join "`n" }
    }

    [pscustomobject] @{
        Name = $command.Name
        Verb = $command.Verb
        Noun = $command.Noun
        Synopsis = Get-Text $doc.SelectSingleNode('summary')
        Description = @($doc.SelectNodes('remarks/para') | ForEach-Object { Get-Text $_ })
        Parameters = @($parameters)
        Examples = @($examples)
        Outputs = @($command.OutputType.Type)
    }
}

$types = [Credibility.ExperienceMod], [Credibility.DataRecord] | ForEach-Object { $_.Assembly.GetExportedTypes() } | Where-Object IsClass | Sort-Object Name
$results = foreach ($type in $types | Where-Object { -not $_.IsGenericType }) {
    [pscustomobject] @{
        Name = $type.Name
        Base = if ($type.BaseType.Namespace -eq 'Credibility') { $type.BaseType.Name } else { '' }
        Text = Get-Summary "T:$($type.FullName)"
        Properties = @(Get-Property $type | Where-Object DeclaringType -eq $type | ForEach-Object {
                [pscustomobject] @{ Name = $_.Name; Type = Get-TypeName $_.PropertyType; Text = Get-Summary "P:$($type.FullName).$($_.Name)" }
            })
    }
}

$errorIds = foreach ($name in [Enum]::GetNames([Credibility.ExperienceMod].Assembly.GetType('Credibility.ErrorCode'))) {
    [pscustomobject] @{ Name = $name; Text = Get-Summary "F:Credibility.ErrorCode.$name" }
}

[pscustomobject] @{ Commands = $commands; Results = $results; Errors = $errorIds }
