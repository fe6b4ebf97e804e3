# Describes each cmdlet, result type, error id and finding code, from the built module and the doc comments of its
# source. Get-Help and the reference are both made from this.
$root = Split-Path $PSScriptRoot
Import-Module (Join-Path $root 'module/Credibility')
$engine = [Credibility.ExperienceMod].Assembly

$comments = @{}
$output = Join-Path $root 'src/Credibility.PowerShell/bin/Release/net8.0'
foreach ($file in Get-ChildItem -LiteralPath $output -Filter Credibility*.xml) {
    foreach ($member in ([xml] [IO.File]::ReadAllText($file.FullName)).doc.members.member) {
        $comments[$member.GetAttribute('name')] = $member
    }
}

function Get-Text([Xml.XmlNode] $Node) {
    if (-not $Node) { return '' }
    ($Node.InnerText -replace '\s+', ' ').Trim()
}

function Get-Summary([string] $Key) {
    if (-not $comments[$Key]) { return '' }
    Get-Text $comments[$Key].SelectSingleNode('summary')
}

function Get-TypeName([type] $Type) {
    $inner = [Nullable]::GetUnderlyingType($Type)
    if ($inner) { return Get-TypeName $inner }
    if ($Type.IsArray) { return (Get-TypeName $Type.GetElementType()) + '[]' }
    if ($Type.IsGenericType) { return 'list of ' + (Get-TypeName $Type.GetGenericArguments()[0]) }
    $Type.Name
}

function Get-Choice([type] $Type) {
    $inner = [Nullable]::GetUnderlyingType($Type)
    if ($inner) { return Get-Choice $inner }
    if ($Type.IsArray) { return Get-Choice $Type.GetElementType() }
    if ($Type.IsEnum) { [Enum]::GetNames($Type) }
}

# A class's own properties first, as they are declared, and then its bases'. An override is listed once.
function Get-Property([type] $Type) {
    $seen = [Collections.Generic.HashSet[string]]::new()
    for (; $Type.Namespace -like 'Credibility*'; $Type = $Type.BaseType) {
        $Type.GetProperties('Public, Instance, DeclaredOnly') |
            Sort-Object MetadataToken |
            Where-Object { $seen.Add($_.Name) }
    }
}

# An override with no comment of its own has the comment of the property that it overrides.
function Get-PropertySummary([Reflection.PropertyInfo] $Property) {
    for ($type = $Property.DeclaringType; $type; $type = $type.BaseType) {
        $text = Get-Summary "P:$($type.FullName).$($Property.Name)"
        if ($text) { return $text }
    }

    ''
}

# A parameter as the given sets have it, or nothing if none has. It is required only if each set that has it says so.
function Get-Parameter([Reflection.PropertyInfo] $Property, [object[]] $Sets) {
    $uses = @($Sets.Parameters | Where-Object Name -eq $Property.Name)
    if (-not $uses) { return }

    $position = 'named'
    $positional = @($uses | Where-Object Position -ge 0)
    if ($positional) { $position = "$($positional[0].Position)" }

    [pscustomobject] @{
        Name = $Property.Name
        Type = Get-TypeName $Property.PropertyType
        Choices = @(Get-Choice $Property.PropertyType)
        Text = Get-PropertySummary $Property
        Mandatory = $uses.IsMandatory -notcontains $false
        Position = $position
        Pipeline = $uses.ValueFromPipeline -contains $true
        Wildcards = [bool] ($uses[0].Attributes | Where-Object { $_ -is [SupportsWildcards] })
        Aliases = $uses[0].Aliases -join ', '
        Base = $Property.GetMethod.GetBaseDefinition().DeclaringType.Name
        Sets = @($Sets | Where-Object { $_.Parameters.Name -contains $Property.Name } | ForEach-Object Name)
    }
}

# The parameters are in the order of a syntax line: by position, then the required ones, then the rest.
function Get-ParameterSet([Reflection.PropertyInfo[]] $Properties, [object] $Set) {
    $parameters = @($Properties | ForEach-Object { Get-Parameter $_ $Set })
    $named = @($parameters | Where-Object Position -eq named)
    [pscustomobject] @{
        Name = $Set.Name
        Parameters = @(
            $parameters | Where-Object Position -ne named | Sort-Object Position
            $named | Where-Object Mandatory
            $named | Where-Object { -not $_.Mandatory }
        )
    }
}

function Get-Example([Xml.XmlNode] $Example) {
    $lines = @($Example.SelectSingleNode('code').InnerText -split '\r?\n' | Where-Object { $_.Trim() })
    $indent = $lines[0].Length - $lines[0].TrimStart().Length
    [pscustomobject] @{
        Text = Get-Text $Example.FirstChild
        Code = ($lines | ForEach-Object Substring $indent) -join "`n"
    }
}

function Get-Cmdlet([Management.Automation.CmdletInfo] $Command) {
    $comment = $comments["T:$($Command.ImplementingType.FullName)"]
    $properties = @(Get-Property $Command.ImplementingType)
    $sets = @(
        $Command.ParameterSets | Where-Object IsDefault
        $Command.ParameterSets | Where-Object { -not $_.IsDefault }
    )
    [pscustomobject] @{
        Name = $Command.Name
        Verb = $Command.Verb
        Noun = $Command.Noun
        Synopsis = Get-Text $comment.SelectSingleNode('summary')
        Description = @($comment.SelectNodes('remarks/para') | ForEach-Object { Get-Text $_ })
        Parameters = @($properties | ForEach-Object { Get-Parameter $_ $sets })
        Sets = @($sets | ForEach-Object { Get-ParameterSet $properties $_ })
        Examples = @($comment.SelectNodes('example') | ForEach-Object { Get-Example $_ })
        Outputs = @($Command.OutputType.Type | Select-Object -Unique)
    }
}

function Get-ResultType([type] $Type) {
    $base = ''
    if ($Type.BaseType.Namespace -eq 'Credibility') { $base = $Type.BaseType.Name }

    $properties = foreach ($property in Get-Property $Type | Where-Object DeclaringType -eq $Type) {
        [pscustomobject] @{
            Name = $property.Name
            Type = Get-TypeName $property.PropertyType
            Text = Get-Summary "P:$($Type.FullName).$($property.Name)"
        }
    }

    [pscustomobject] @{
        Name = $Type.Name
        Base = $base
        Text = Get-Summary "T:$($Type.FullName)"
        Properties = @($properties)
    }
}

function Get-Code([string] $Catalog) {
    foreach ($name in [Enum]::GetNames($engine.GetType($Catalog))) {
        [pscustomobject] @{ Name = $name; Text = Get-Summary "F:$Catalog.$name" }
    }
}

$resultTypes = $engine.GetExportedTypes() + [Credibility.DataRecord].Assembly.GetExportedTypes() |
    Where-Object { $_.IsClass -and -not $_.IsGenericType } |
    Sort-Object Name

[pscustomobject] @{
    Commands = Get-Command -Module Credibility | Sort-Object Noun, Verb | ForEach-Object { Get-Cmdlet $_ }
    Results = $resultTypes | ForEach-Object { Get-ResultType $_ }
    Errors = Get-Code Credibility.ErrorCode
    Checks = Get-Code Credibility.Check
    Samples = "The examples use the files in the module's samples folder, and those that New-SampleBook writes."
}
