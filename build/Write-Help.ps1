# Writes what Get-Help reads into the module's en-US folder; or, with -Reference, the same as one Markdown page.
param([string] $Reference)

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$model = & (Join-Path $PSScriptRoot 'Get-HelpModel.ps1')
$samples = "The examples use the files in the module's samples folder, and those that New-SampleBook writes."

function Write-Text([string] $Path, [string[]] $Lines, [switch] $Mark) {
    $full = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)
    $null = [IO.Directory]::CreateDirectory((Split-Path $full))
    [IO.File]::WriteAllText($full, ($Lines -join "`n") + "`n", [Text.UTF8Encoding]::new($Mark))
}

function Get-Maml([object] $Command) {
    function Get-Para([string[]] $Text) { ($Text | ForEach-Object { "<maml:para>$([Security.SecurityElement]::Escape($_))</maml:para>" }) -join '' }
    function Get-Parameter([object] $Parameter, [switch] $Syntax) {
        $choices = ($Parameter.Choices | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" }) -join ''
        $pipeline = if ($Parameter.Pipeline) { 'True (ByValue)' } else { 'False' }
        "<command:parameter required='$("$($Parameter.Mandatory)".ToLowerInvariant())' globbing='$("$($Parameter.Wildcards)".ToLowerInvariant())' pipelineInput='$pipeline' position='$($Parameter.Position)' aliases='$($Parameter.Aliases)'>"
        "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Get-Para $Parameter.Text)</maml:description>"
        if ($choices) { "<command:parameterValueGroup>$choices</command:parameterValueGroup>" }
        if (-not $Syntax -or $Parameter.Type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$($Parameter.Type)</command:parameterValue>" }
        "<dev:type><maml:name>$($Parameter.Type)</maml:name></dev:type></command:parameter>"
    }

    "<command:command xmlns:maml='http://schemas.microsoft.com/maml/2004/10' xmlns:command='http://schemas.microsoft.com/maml/dev/command/2004/10' xmlns:dev='http://schemas.microsoft.com/maml/dev/2004/10'>"
    "<command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Get-Para $Command.Synopsis)</maml:description></command:details><maml:description>$(Get-Para $Command.Description)</maml:description>"
    "<command:syntax><command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
    $Command.Parameters | Where-Object Position -ne named | Sort-Object Position | ForEach-Object { Get-Parameter $_ -Syntax }
    $Command.Parameters | Where-Object Position -eq named | ForEach-Object { Get-Parameter $_ -Syntax }
    '</command:syntaxItem></command:syntax><command:parameters>'
    $Command.Parameters | ForEach-Object { Get-Parameter $_ }
    '</command:parameters><command:returnValues>'
    $Command.Outputs | ForEach-Object { "<command:returnValue><dev:type><maml:name>$($_.FullName)</maml:name></dev:type></command:returnValue>" }
    "</command:returnValues><maml:alertSet><maml:alert>$(Get-Para $samples)</maml:alert></maml:alertSet><command:examples>"
    $number = 0
    foreach ($example in $Command.Examples) {
        "<command:example><maml:title>Example $((++$number))</maml:title><dev:code>$([Security.SecurityElement]::Escape($example.Code))</dev:code><dev:remarks>$(Get-Para $example.Text)</dev:remarks></command:example>"
    }

    '</command:examples><command:relatedLinks>'
    $topics.Keys | Sort-Object | ForEach-Object { "<maml:navigationLink><maml:linkText>$_</maml:linkText><maml:uri /></maml:navigationLink>" }
    '</command:relatedLinks></command:command>'
}

function Get-ParameterTable([object[]] $Parameters) {
    '| Parameter | Type | Meaning |', '|---|---|---|'
    foreach ($parameter in $Parameters) {
        $traits = @(if ($parameter.Mandatory) { 'required' }; if ($parameter.Position -ne 'named') { "position $($parameter.Position)" }; if ($parameter.Pipeline) { 'pipeline' })
        $type = if ($parameter.Choices) { $parameter.Choices -join ', ' } else { $parameter.Type -replace 'SwitchParameter', 'switch' }
        "| ``-$($parameter.Name)`` | $type$(if ($traits) { " ($($traits -join ', '))" }) | $($parameter.Text) |"
    }

    ''
}

function Get-Markdown {
    $shared = [ordered] @{ TableCommand = 'Table parameters'; ReaderCommand = 'Reader parameters' }
    '# Reference', '', '<!-- Made from the doc comments of the source by ./build.ps1 Docs. -->', '', "``Get-Help`` has the same text. $samples", ''
    '| Cmdlet | Purpose |', '|---|---|'
    $model.Commands | ForEach-Object { "| [$($_.Name)](#$($_.Name.ToLowerInvariant())) | $($_.Synopsis) |" }
    '', 'The [result types](#result-types) and [error ids](#error-ids) follow the cmdlets.', ''
    foreach ($base in $shared.Keys) {
        "## $($shared[$base])", ''
        Get-ParameterTable ($model.Commands | Where-Object Name -eq Import-ExperienceData | ForEach-Object Parameters | Where-Object Base -eq $base)
    }

    foreach ($command in $model.Commands) {
        "## $($command.Name)", '', $command.Synopsis, ''
        $command.Description | ForEach-Object { $_, '' }
        $own = @($command.Parameters | Where-Object Base -NotIn $shared.Keys)
        if ($own) { Get-ParameterTable $own }
        $links = $shared.Keys | Where-Object { $_ -in $command.Parameters.Base } | ForEach-Object { "[$($shared[$_].ToLowerInvariant())](#$($shared[$_].ToLowerInvariant() -replace ' ', '-'))" }
        $gives = $command.Outputs | ForEach-Object { if ($_.Namespace -eq 'Credibility') { "[$($_.Name)](#$($_.Name.ToLowerInvariant()))" } else { $_.Name } }
        "$(if ($links) { "It takes the $($links -join ' and the '). " })It gives $($gives -join ', ').", ''
        $command.Examples | ForEach-Object { $_.Text, '', '```powershell', $_.Code, '```', '' }
    }

    '## Result types', '', 'They are in the namespace `Credibility`. What is undefined is null, never NaN.', ''
    foreach ($result in $model.Results) {
        "### $($result.Name)", ''
        $lead = "$($result.Text)$(if ($result.Base) { " It extends [$($result.Base)](#$($result.Base.ToLowerInvariant()))." })".Trim()
        if ($lead) { $lead, '' }
        $result.Properties | ForEach-Object { "- ``$($_.Name)`` ($($_.Type))$(if ($_.Text) { ": $($_.Text)" })" }
        if ($result.Properties) { '' }
    }

    '## Error ids', '', 'An error''s `FullyQualifiedErrorId` begins with its id.', '', '| Id | Meaning |', '|---|---|'
    $model.Errors | ForEach-Object { "| ``$($_.Name)`` | $($_.Text) |" }
}

# A page of the manual as plain text: a table's rows become short entries, which fit a terminal.
function Get-Topic([string] $Name, [string] $Page) {
    'TOPIC', "    $Name", ''
    $code = $false
    $headers = $null
    foreach ($line in [IO.File]::ReadAllLines((Join-Path $root $Page))) {
        $plain = $line -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*'
        if ($line -notlike '|*') { $headers = $null }
        if ($line -match '^```') { $code = -not $code }
        elseif ($code) { "        $line" }
        elseif ($line -match '^# ') { 'SHORT DESCRIPTION', "    $($plain.TrimStart('# '))" }
        elseif ($line -match '^#') { $plain.TrimStart('# ').ToUpperInvariant() }
        elseif ($line -notlike '|*') { "    $plain".TrimEnd() }
        elseif (-not $headers) { $headers = $true }
        elseif ($line -notlike '|---*') {
            $first, $rest = $plain.Trim('| ') -split ' \| '
            "    $first", "        $($rest -join '; ')"
        }
    }
}

$topics = @{ about_Credibility_InputFiles = 'docs/input-files.md'; about_Credibility_RatingPlans = 'docs/rating-plans.md' }
if ($Reference) {
    Write-Text $Reference (Get-Markdown)
    return
}

$folder = Join-Path $root 'module/Credibility/en-US'
foreach ($topic in $topics.Keys) {
    Write-Text (Join-Path $folder "$topic.help.txt") (Get-Topic $topic $topics[$topic]) -Mark
}

Write-Text (Join-Path $folder 'Credibility.PowerShell.dll-Help.xml') @(
    '<?xml version="1.0" encoding="utf-8"?>', "<helpItems schema='maml' xmlns='http://msh'>"
    $model.Commands | ForEach-Object { Get-Maml $_ }
    '</helpItems>'
)
