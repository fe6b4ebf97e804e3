# Buhlmann-Straub and the hierarchy from a million rows, beside the peers.
param([int] $RiskCount)

$times = & (Join-Path $benchmarks 'Measure-Fit.ps1') $RiskCount
$file = Join-Path (Get-Book $RiskCount) 'experience.csv'
Write-Result 'actuar, hierarchical' (Measure-R actuar-hierarchical $file) $times.Hierarchy
