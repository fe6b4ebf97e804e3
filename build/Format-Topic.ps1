# Gives a page of the manual as the lines of an about_ topic. A table's rows become short entries, which fit a terminal.
param([string] $Name, [string] $Page)

'TOPIC', "    $Name", ''
$inCode = $false
$inTable = $false
foreach ($line in [IO.File]::ReadAllLines($Page)) {
    $plain = $line -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*'
    $isRow = $line -like '|*'
    if ($line -match '^```') {
        $inCode = -not $inCode
    }
    elseif ($inCode) {
        "        $line"
    }
    elseif ($line -match '^# ') {
        'SHORT DESCRIPTION', "    $($plain.TrimStart('# '))"
    }
    elseif ($line -match '^#') {
        $plain.TrimStart('# ').ToUpperInvariant()
    }
    elseif (-not $isRow) {
        "    $plain".TrimEnd()
    }
    elseif ($inTable -and $line -notlike '|---*') {
        # The header, which is the row before $inTable is set, and the rule below it are left out.
        $first, $rest = $plain.Trim('| ') -split ' \| '
        "    $first", "        $($rest -join '; ')"
    }

    $inTable = $isRow
}
