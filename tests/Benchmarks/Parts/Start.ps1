# Importing the module and a first fit, beside starting PowerShell alone. It needs no book.
param([int] $RiskCount)

function Measure-Start([string] $Command) {
    (Measure-Command { Invoke-Program (Get-PowerShellCommand) -Command $Command }).TotalSeconds
}

# The two starts take turns, so that a drift in the machine's speed touches both.
$module = (Join-Path $root 'module/Credibility').Replace("'", "''")
$starts = foreach ($run in 1..11) {
    [pscustomobject] @{
        Bare = Measure-Start '$null = 1'
        Fit = Measure-Start "Import-Module '$module'; `$null = Get-BuhlmannStraub '$module/samples/treaties.csv'"
    }
}

$bare = Get-Median $starts.Bare
$withFit = Get-Median $starts.Fit
Format-Line 'PowerShell starts in {0:F2} s, and in {1:F2} s with the import and a first fit.' $bare, $withFit
Add-Target 'Import and first fit, over a bare start' ($withFit / $bare) -Most 1.4
