# Buhlmann-Straub from ten million rows, beside the peers.
param([int] $RiskCount)

$times = & (Join-Path $benchmarks 'Measure-Fit.ps1') (10 * $RiskCount)
$fit = $times.Fit
if ($times.DataTable) {
    Add-Target 'data.table over the fit, whole process' ($times.DataTable.Whole / $fit.Whole) -Least 3
}

Add-Target 'Peak MiB of the fit' $fit.MiB -Most 600
Add-Target 'The fit over DuckDB' ($fit.Seconds / $times.DuckDb.Seconds) -Most 1
Add-Target 'The fit over the bare loop' ($fit.Seconds / $times.BareLoop.Seconds) -Most 3
Add-Target 'The fit of shuffled rows over the bare loop' ($times.Shuffled.Seconds / $times.BareLoop.Seconds) -Most 6
Add-Target 'The hierarchy over the fit' ($times.Hierarchy.Seconds / $fit.Seconds) -Most 1.5
