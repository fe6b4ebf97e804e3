<#
.SYNOPSIS
From payroll and losses by class to a filing's workbook and page.

.DESCRIPTION
The default data is synthetic: 500 classes, five years, indemnity and medical. docs/class-rate-filing.md describes the
four tables, for when you give your own.
#>
param(
    [string] $Experience,
    [string] $Factor,
    [string] $Complement,
    [string] $Book,
    [string[]] $Component = @('Indemnity', 'Medical'),

    # One change for the whole book, or one for each industry group.
    [object] $OverallChange = @{ Manufacturing = 0.03; Contracting = 0.06; Office = -0.02; Services = 0.04; Miscellaneous = 0.05 },
    [double] $SwingLimit = 0.2,
    [string] $Title = 'Class rate filing',
    [string] $OutputFolder
)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$folder = New-OutputFolder $OutputFolder

# Real tables are never mixed with synthetic ones.
$given = @($Experience, $Factor, $Complement, $Book | Where-Object { $_ })
if ($given.Count -eq 0) {
    $Title += ' (synthetic data)'
    $Experience, $Factor, $Complement, $Book = 'experience', 'factors', 'complement', 'book' | ForEach-Object { Get-SamplePath "filing-$_.csv" }
}
elseif ($given.Count -lt 4) { throw 'Give all of -Experience, -Factor, -Complement and -Book, or none of them.' }

# With -Strict, a file that could be read in two ways stops the job.
$indications = Get-ClassIndication $Experience -Component $Component -Factor $Factor -Complement $Complement -Correction Iso -Strict
$indications | Select-Object -First 6 | Show-Step "The first 6 of $($indications.Count) indications"

$rates = $indications | Get-ClassRate -Book $Book -OverallChange $OverallChange -SwingLimit $SwingLimit -SwingAround Target -Decimals 2 -Strict
$rates | Select-Object -First 6 | Show-Step "The first 6 of $($rates.Count) class rates"

foreach ($name in 'class-rates.xlsx', 'class-rates.html') {
    $file = $rates | Export-Exhibit (Join-Path $folder $name) -Style Filing -Title $Title -PassThru
    "Wrote $($file.FullName)"
}
