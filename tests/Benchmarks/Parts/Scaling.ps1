# How each cmdlet's time and memory grow with ten times the rows.
param([int] $RiskCount)

$smallBook = Get-Book ($RiskCount / 10)
$largeBook = Get-Book $RiskCount
$cmdlets = Import-PowerShellDataFile -LiteralPath (Join-Path $benchmarks 'Scaling.psd1')

Format-Line 'From {0:N0} to {1:N0} risks: seconds, and the growth in time and in memory' ($RiskCount / 10), $RiskCount
$growths = [Collections.Generic.List[double]]::new()
foreach ($name in $cmdlets.Keys | Sort-Object) {
    $prepare, $timed = $cmdlets[$name]
    $work = @{ Timed = "$timed | Out-Null"; Prepare = "$prepareRating; $prepare"; Runs = 1 }
    $small = Measure-Module $smallBook @work
    $large = Measure-Module $largeBook @work

    $time = $large.Seconds / $small.Seconds
    $memory = $large.MiB / $small.MiB
    $growths.AddRange([double[]] ($time, $memory))
    Format-Line '  {0,-36} {1,7:F2} {2,7:F2} {3,6:F1} {4,6:F1}' $name, $small.Seconds, $large.Seconds, $time, $memory
}

Add-Target 'The worst growth at ten times the rows' ($growths | Measure-Object -Maximum).Maximum -Most 13
