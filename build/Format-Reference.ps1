# Gives the lines of docs/reference.md, from the result of Get-HelpModel.ps1.
param([object] $Model)

# The parameters that these base classes give to many cmdlets are described once, under a heading of their own.
$sharedHeadings = [ordered] @{ TableCommand = 'Table parameters'; ReaderCommand = 'Reader parameters' }
$syntaxWidth = 100

function Get-SharedParameter([string] $Base) {
    ($Model.Commands | Where-Object Name -eq Import-ExperienceData).Parameters | Where-Object Base -eq $Base
}

function Format-Link([string] $Heading) {
    "[$Heading](#$($Heading.ToLowerInvariant() -replace ' ', '-'))"
}

function Format-SyntaxTerm([object] $Parameter) {
    $term = "-$($Parameter.Name)"
    if ($Parameter.Position -ne 'named') { $term = "[$term]" }
    if ($Parameter.Type -ne 'SwitchParameter') { $term += " <$($Parameter.Type)>" }
    if (-not $Parameter.Mandatory) { $term = "[$term]" }
    $term
}

# A group of shared parameters is one term where the set has all of it.
function Get-SyntaxTerm([object] $Set) {
    $wholeGroups = @($sharedHeadings.Keys | Where-Object {
            -not (Get-SharedParameter $_ | Where-Object Name -NotIn $Set.Parameters.Name)
        })
    $Set.Parameters |
        Where-Object { $_.Base -notin $wholeGroups -or $_.Mandatory -or $_.Position -ne 'named' } |
        ForEach-Object { Format-SyntaxTerm $_ }
    $wholeGroups | ForEach-Object { "[<$($sharedHeadings[$_].ToLowerInvariant())>]" }
}

function Format-Syntax([object] $Command) {
    '```text'
    foreach ($set in $Command.Sets) {
        if ($set -ne $Command.Sets[0]) { '' }
        if ($Command.Sets.Count -gt 1) { "# $($set.Name)" }

        $line = $Command.Name
        foreach ($term in Get-SyntaxTerm $set) {
            if ("$line $term".Length -gt $syntaxWidth) {
                $line
                $line = '   '
            }

            $line += " $term"
        }

        $line
    }

    '```', ''
}

function Format-ParameterTable([object[]] $Parameters, [int] $SetCount) {
    '| Parameter | Type | Meaning |', '|---|---|---|'
    foreach ($parameter in $Parameters) {
        $type = $parameter.Type -replace 'SwitchParameter', 'switch'
        if ($parameter.Choices) { $type = $parameter.Choices -join ', ' }

        $traits = @(
            if ($parameter.Mandatory) { 'required' }
            if ($parameter.Position -ne 'named') { "position $($parameter.Position)" }
            if ($parameter.Pipeline) { 'pipeline' }
            if ($parameter.Sets.Count -lt $SetCount) { "in $($parameter.Sets -join ' or ')" }
        )
        if ($traits) { $type += " ($($traits -join ', '))" }
        "| ``-$($parameter.Name)`` | $type | $($parameter.Text) |"
    }

    ''
}

function Format-Command([object] $Command) {
    "## $($Command.Name)", '', $Command.Synopsis, ''
    Format-Syntax $Command
    $Command.Description | ForEach-Object { $_, '' }

    $ownParameters = @($Command.Parameters | Where-Object Base -NotIn $sharedHeadings.Keys)
    if ($ownParameters) { Format-ParameterTable $ownParameters $Command.Sets.Count }

    $groups = $sharedHeadings.Keys |
        Where-Object { $_ -in $Command.Parameters.Base } |
        ForEach-Object { Format-Link $sharedHeadings[$_].ToLowerInvariant() }
    $outputs = foreach ($type in $Command.Outputs) {
        if ($type.Namespace -eq 'Credibility') { Format-Link $type.Name } else { $type.Name }
    }

    $sentences = @(
        if ($groups) { "It takes the $($groups -join ' and the ')." }
        "It gives $($outputs -join ', ')."
    )
    ($sentences -join ' '), ''
    $Command.Examples | ForEach-Object { $_.Text, '', '```powershell', $_.Code, '```', '' }
}

function Format-ResultType([object] $Result) {
    "### $($Result.Name)", ''
    $lead = $Result.Text
    if ($Result.Base) { $lead += " It extends $(Format-Link $Result.Base)." }
    if ($lead) { $lead.Trim(), '' }

    foreach ($property in $Result.Properties) {
        $entry = "- ``$($property.Name)`` ($($property.Type))"
        if ($property.Text) { $entry += ": $($property.Text)" }
        $entry
    }

    if ($Result.Properties) { '' }
}

function Format-CodeTable([string] $Heading, [object[]] $Codes) {
    "| $Heading | Meaning |", '|---|---|'
    $Codes | ForEach-Object { "| ``$($_.Name)`` | $($_.Text) |" }
}

'# Reference', ''
'<!-- Made from the doc comments of the source by ./build.ps1 Docs. -->', ''
"``Get-Help`` has the same text. $($Model.Samples)", ''
'| Cmdlet | Purpose |', '|---|---|'
$Model.Commands | ForEach-Object { "| $(Format-Link $_.Name) | $($_.Synopsis) |" }
''
"The $(Format-Link 'result types'), $(Format-Link 'error ids') and $(Format-Link 'finding codes') follow the cmdlets."
''

foreach ($base in $sharedHeadings.Keys) {
    "## $($sharedHeadings[$base])", ''
    Format-ParameterTable (Get-SharedParameter $base)
}

$Model.Commands | ForEach-Object { Format-Command $_ }

'## Result types', ''
'They are in the namespace `Credibility`. What is undefined is null, never NaN.', ''
$Model.Results | ForEach-Object { Format-ResultType $_ }

'## Error ids', ''
'An error''s `FullyQualifiedErrorId` begins with its id.', ''
Format-CodeTable Id $Model.Errors
''

'## Finding codes', ''
'The `Code` of a finding from `Test-ExperienceData` is an error id or one of these.', ''
Format-CodeTable Code $Model.Checks
