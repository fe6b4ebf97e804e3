# The mods of a million risks, beside the same plan in SQL.
param([int] $RiskCount)

$folder = Get-Book (5 * $RiskCount) 3
$files = 'exposure.csv', 'claims.csv', 'rates.csv' | ForEach-Object { Join-Path $folder $_ }
$terms = '$_.Expected + $_.ExpectedPrimary + $_.ActualPrimary + $_.ActualExcess + $_.StabilizingValue + 100 * $_.Mod'
$checksum = '$sum = 0d; Get-ExperienceMod @book | & { process { $script:sum += ' + $terms + ' } }; $sum'

$mods = Measure-Module $folder 'Get-ExperienceMod @book | Out-Null' -Prepare $prepareRating -Check $checksum
$bareLoop = Measure-Program ($dotnetPeers + 'bare' + $files) 5
$duckDb = Measure-Program ($dotnetPeers + 'duckdb-mods', $folder)

# That process rates the book again for the checksum.
$mods.Whole = $null

Format-Line 'Mods of {0:N0} risks, from three years' (5 * $RiskCount)
Write-Result 'Get-ExperienceMod' $mods
Write-Result 'bare loop' $bareLoop
Write-Result 'DuckDB, to the dollar' $duckDb $mods -Tolerance 0
Add-Target 'Mods over the bare loop' ($mods.Seconds / $bareLoop.Seconds) -Most 8
Add-Target 'Peak MiB of the mods' $mods.MiB -Most 1536
