# Fits one book with the module and with each peer. It prints the table to the host, and gives the measurements.
param([int] $RiskCount)

$folder = Get-Book $RiskCount
$file = Join-Path $folder 'experience.csv'
$null = Get-Variant $folder shuffle shuffled.csv

$fitLevels = '(Get-HierarchicalCredibility experience.csv -Level Class, Risk -Summary).K'
$times = [pscustomobject] @{
    Fit = Measure-Module $folder '(Get-BuhlmannStraub experience.csv -Summary).K' -Runs 5
    Shuffled = Measure-Module $folder '(Get-BuhlmannStraub shuffled.csv -Summary).K' -Runs 5
    Hierarchy = Measure-Module $folder $fitLevels -Runs 5
    BareLoop = Measure-Program ($dotnetPeers + 'bare', $file) 5
    DuckDb = Measure-Program ($dotnetPeers + 'duckdb-fit', $file)
    DataTable = Measure-R data.table $file 3
    Actuar = Measure-R actuar $file
}

$megabytes = (Get-Item -LiteralPath $file).Length / 1e6
@(
    Format-Line 'A fit of {0:N0} risks, {1:N0} rows, {2:N0} MB' $RiskCount, (5 * $RiskCount), $megabytes
    Write-Result 'Get-BuhlmannStraub -Summary' $times.Fit
    Write-Result '  the rows shuffled' $times.Shuffled $times.Fit
    Write-Result 'bare loop' $times.BareLoop
    Write-Result 'DuckDB' $times.DuckDb $times.Fit
    Write-Result 'data.table' $times.DataTable $times.Fit
    Write-Result 'actuar' $times.Actuar $times.Fit
    Write-Result 'Get-HierarchicalCredibility -Summary' $times.Hierarchy
) | Out-Host
$times
