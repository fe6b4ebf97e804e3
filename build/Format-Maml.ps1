# Gives the lines of the XML file that Get-Help reads, from the result of Get-HelpModel.ps1.
param([object] $Model, [string[]] $Topics)

function Format-Paragraph([string[]] $Text) {
    ($Text | ForEach-Object { "<maml:para>$([Security.SecurityElement]::Escape($_))</maml:para>" }) -join ''
}

function Format-Parameter([object] $Parameter, [switch] $InSyntax) {
    $required = "$($Parameter.Mandatory)".ToLowerInvariant()
    $wildcards = "$($Parameter.Wildcards)".ToLowerInvariant()
    $pipeline = if ($Parameter.Pipeline) { 'True (ByValue)' } else { 'False' }
    "<command:parameter required='$required' globbing='$wildcards' pipelineInput='$pipeline'"
    "    position='$($Parameter.Position)' aliases='$($Parameter.Aliases)'>"
    "<maml:name>$($Parameter.Name)</maml:name>"
    "<maml:description>$(Format-Paragraph $Parameter.Text)</maml:description>"
    if ($Parameter.Choices) {
        '<command:parameterValueGroup>'
        $Parameter.Choices | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" }
        '</command:parameterValueGroup>'
    }

    if (-not $InSyntax -or $Parameter.Type -ne 'SwitchParameter') {
        "<command:parameterValue required='true'>$($Parameter.Type)</command:parameterValue>"
    }

    "<dev:type><maml:name>$($Parameter.Type)</maml:name></dev:type>"
    '</command:parameter>'
}

function Format-Command([object] $Command) {
    "<command:command xmlns:maml='http://schemas.microsoft.com/maml/2004/10'"
    "    xmlns:command='http://schemas.microsoft.com/maml/dev/command/2004/10'"
    "    xmlns:dev='http://schemas.microsoft.com/maml/dev/2004/10'>"
    '<command:details>'
    "<command:name>$($Command.Name)</command:name>"
    "<command:verb>$($Command.Verb)</command:verb>"
    "<command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph $Command.Synopsis)</maml:description>"
    '</command:details>'
    "<maml:description>$(Format-Paragraph $Command.Description)</maml:description>"

    '<command:syntax>'
    foreach ($set in $Command.Sets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | ForEach-Object { Format-Parameter $_ -InSyntax }
        '</command:syntaxItem>'
    }

    '</command:syntax>'

    '<command:parameters>'
    $Command.Parameters | ForEach-Object { Format-Parameter $_ }
    '</command:parameters>'

    '<command:returnValues>'
    foreach ($type in $Command.Outputs) {
        "<command:returnValue><dev:type><maml:name>$($type.FullName)</maml:name></dev:type></command:returnValue>"
    }

    '</command:returnValues>'
    "<maml:alertSet><maml:alert>$(Format-Paragraph $Model.Samples)</maml:alert></maml:alertSet>"

    '<command:examples>'
    $number = 0
    foreach ($example in $Command.Examples) {
        $number++
        "<command:example><maml:title>Example $number</maml:title>"
        "<dev:code>$([Security.SecurityElement]::Escape($example.Code))</dev:code>"
        "<dev:remarks>$(Format-Paragraph $example.Text)</dev:remarks></command:example>"
    }

    '</command:examples>'

    '<command:relatedLinks>'
    foreach ($topic in $Topics) {
        "<maml:navigationLink><maml:linkText>$topic</maml:linkText><maml:uri /></maml:navigationLink>"
    }

    '</command:relatedLinks>'
    '</command:command>'
}

'<?xml version="1.0" encoding="utf-8"?>'
"<helpItems schema='maml' xmlns='http://msh'>"
$Model.Commands | ForEach-Object { Format-Command $_ }
'</helpItems>'
