# Writes the manual's page of known headers and codes from the reader's own list of them.
param([Parameter(Mandatory)] [string] $Path)

$source = [IO.File]::ReadAllText((Join-Path $PSScriptRoot '../src/Credibility.Data/Vocabulary/words.txt'))
$lines = [Collections.Generic.List[string]] @(
    '# The headers and codes that the reader knows'
    ''
    'Case, spaces and punctuation do not matter. Where several headers of a label or a date are present, the first in its list wins.'
    '`@Name` stands for the phrases of that entry, and `A/B + C` for A or B beside C, in either order.'
    'For any other header, [name the column](input-files.md#columns).'
    ''
    'This page is made from `src/Credibility.Data/Vocabulary/words.txt` by `./build.ps1 Docs`.'
)

$purpose = ''
foreach ($line in $source -replace '\r?\n +', ' ' -split '\r?\n') {
    if ($line -match '^== (.+)') {
        $lines.AddRange([string[]] ('', "## $($Matches[1])", '', '| Entry | Phrases | Meaning |', '|---|---|---|'))
    }
    elseif ($line -match '^> (.+)') {
        $purpose = $Matches[1]
    }
    elseif ($line -match '^([\w.]+): (.+)') {
        $phrases = $Matches[2] -replace '\|', '/' -replace '@\w+', '`$0`'
        $lines.Add("| $($Matches[1]) | $phrases | $purpose |")
        $purpose = ''
    }
}

[IO.File]::WriteAllText($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path), ($lines -join "`n") + "`n")
