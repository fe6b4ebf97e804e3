# Times the module beside its peers on synthetic books, each run in a new process, and checks that their answers agree.
param([switch] $Quick)

$data = Join-Path (Split-Path (Split-Path $PSScriptRoot)) 'artifacts/bench'
$null = [IO.Directory]::CreateDirectory($data)
$null = Invoke-Program dotnet build $PSScriptRoot --configuration Release --nologo --verbosity quiet
$peers = 'dotnet', (Join-Path $PSScriptRoot 'bin/Release/net10.0/Benchmarks.dll')
$rating = '$book = @{ Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000; Exposure = "exposure.csv"; Claim = "claims.csv"; Rate = "rates.csv" }'

function Write-Line([string] $Format, [object[]] $Values) { [string]::Format([cultureinfo]::InvariantCulture, $Format, $Values) }

# The median of some runs: the whole process, and the work alone as the process reports it.
function Measure-Program([object[]] $Command, [int] $Runs = 3) {
    $results = foreach ($run in 1..$Runs) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $line = Invoke-Program $Command
        $whole = $clock.Elapsed.TotalSeconds
        $result = if ($line) { $line | Select-Object -Last 1 | ConvertFrom-Json } else { [pscustomobject] @{ Seconds = $whole; MiB = 0; Answer = 0 } }
        $result | Add-Member Whole $whole -PassThru
    }

    $median = [ordered] @{}
    foreach ($name in 'Whole', 'Seconds', 'MiB', 'Answer') { $median[$name] = @($results.$name | Sort-Object)[[int] [Math]::Floor($Runs / 2)] }
    [pscustomobject] $median
}

function Measure-Module([string] $Folder, [string] $Timed, [string] $Prepare = '', [string] $Check = '', [int] $Runs = 3) {
    $script = Join-Path $data 'work.txt'
    [IO.File]::WriteAllLines($script, [string[]] ($Prepare, $Timed, $Check))
    Measure-Program ((Get-PowerShellCommand) + '-File', (Join-Path $PSScriptRoot 'Measure-Work.ps1'), $script, $Folder) $Runs
}

function Measure-R([string] $Task, [string] $File, [int] $Runs = 1) {
    $package = if ($Task -eq 'data.table') { 'data.table' } else { 'actuar' }
    if ((Get-Command Rscript -ErrorAction Ignore) -and (Rscript -e "cat(all(c('data.table', '$package') %in% rownames(installed.packages())))") -eq 'TRUE') {
        Measure-Program ('Rscript', (Join-Path $PSScriptRoot 'peers.R'), $Task, $File) $Runs
    }
    else { Write-Host "Skipped ${Task}: it needs R with $package (Debian's r-cran-data.table and r-cran-actuar)." }
}

function Get-Book([int] $Risks, [int] $Periods = 5) {
    $folder = Join-Path $data "$Risks-$Periods"
    if (-not (Test-Path -LiteralPath (Join-Path $folder 'truth.csv'))) {
        $null = Measure-Module $data "`$null = New-SampleBook $Risks-$Periods -RiskCount $Risks -PeriodCount $Periods" -Runs 1
    }

    $folder
}

function Write-Result([string] $Name, [object] $Result, [object] $Reference, [double] $Tolerance = 1e-8) {
    if (-not $Result) { return }
    if ($Reference -and [Math]::Abs($Result.Answer - $Reference.Answer) -gt $Tolerance * [Math]::Abs($Reference.Answer)) {
        throw "$Name gives $($Result.Answer), and the module $($Reference.Answer)."
    }

    Write-Line '  {0,-44} {1,7:F2} {2,7:F2} {3,6}{4}' $Name, $Result.Whole, $Result.Seconds, $Result.MiB, $(if ($Reference) { '  agrees' })
}

$targets = [Collections.Generic.List[string]]::new()
function Add-Target([string] $Name, [double] $Value, [double] $Most = [double]::PositiveInfinity, [double] $Least = 0) {
    $goal = if ($Least) { "at least $Least" } else { "at most $Most" }
    $targets.Add((Write-Line '  {0,-52} {1,7:0.##}  {2,-13} {3}' $Name, $Value, $goal, $(if ($Value -le $Most -and $Value -ge $Least) { 'met' } else { 'MISSED' })))
}

Write-Line "PowerShell {0} on {1} cores. Seconds for the whole process and for the work alone, and peak MiB." $PSVersionTable.PSVersion, ([Environment]::ProcessorCount)
$sizes = if ($Quick) { , 200000 } else { 200000, 2000000 }
foreach ($risks in $sizes) {
    $folder = Get-Book $risks
    $file, $shuffled = (Join-Path $folder 'experience.csv'), (Join-Path $folder 'shuffled.csv')
    if (-not (Test-Path -LiteralPath $shuffled)) { $null = Invoke-Program $peers shuffle $file $shuffled }
    Write-Line "`n{0:N0} risks, {1:N0} rows, {2:N0} MB" $risks, (5 * $risks), ((Get-Item -LiteralPath $file).Length / 1e6)

    $fit = Measure-Module $folder '(Get-BuhlmannStraub experience.csv -Summary).K' -Runs 5
    $mixed = Measure-Module $folder '(Get-BuhlmannStraub shuffled.csv -Summary).K' -Runs 5
    $levels = Measure-Module $folder '(Get-HierarchicalCredibility experience.csv -Level Class, Risk -Summary).K' -Runs 5
    $bare = Measure-Program ($peers + 'bare', $file) 5
    $duck = Measure-Program ($peers + 'duckdb-fit', $file)
    $table, $actuar = (Measure-R data.table $file 3), (Measure-R actuar $file)
    Write-Result 'Get-BuhlmannStraub -Summary' $fit
    Write-Result '  the rows shuffled' $mixed $fit
    Write-Result 'bare loop' $bare
    Write-Result 'DuckDB' $duck $fit
    Write-Result 'data.table' $table $fit
    Write-Result 'actuar' $actuar $fit
    Write-Result 'Get-HierarchicalCredibility -Summary' $levels
    if ($risks -eq 200000) {
        Write-Result 'actuar, hierarchical' (Measure-R actuar-hierarchical $file) $levels
        Write-Result '  risks renumbered within class' (Measure-R actuar-renumbered $file) $levels
        $piped = Measure-Module $folder '(Import-ExperienceData experience.csv | Get-BuhlmannStraub -Summary).K' -Runs 5
        $csv = Measure-Module $folder 'Import-Csv experience.csv | Out-Null' -Prepare '$null = Get-Command Import-Csv' -Runs 5
        $tuned = Measure-Module $folder '$null = Optimize-Credibility experience.csv'
        Write-Result 'Import-ExperienceData | Get-BuhlmannStraub' $piped $fit
        Write-Result 'Import-Csv | Out-Null' $csv
        Write-Result 'Optimize-Credibility' $tuned
        Add-Target 'Pipeline of 1 million rows, over Import-Csv' ($piped.Seconds / $csv.Seconds) -Most 0.7
        Add-Target 'Optimize-Credibility, over the plain fit' ($tuned.Seconds / $fit.Seconds) -Most 20
    }
    else {
        if ($table) { Add-Target 'data.table over the fit, whole process' ($table.Whole / $fit.Whole) -Least 3 }
        if ($actuar) { Add-Target 'actuar over the fit, whole process' ($actuar.Whole / $fit.Whole) -Least 12 }
        Add-Target 'Peak MiB of the fit' $fit.MiB -Most 600
        Add-Target 'The fit over DuckDB' ($fit.Seconds / $duck.Seconds) -Most 1
        Add-Target 'The fit over the bare loop' ($fit.Seconds / $bare.Seconds) -Most 3
        Add-Target 'The fit of shuffled rows over the bare loop' ($mixed.Seconds / $bare.Seconds) -Most 6
        Add-Target 'The hierarchy over the fit' ($levels.Seconds / $fit.Seconds) -Most 1.5
    }
}

$risks = if ($Quick) { 100000 } else { 1000000 }
$folder = Get-Book $risks 3
Write-Line "`nMods of {0:N0} risks, from three years" $risks
$checksum = '$sum = 0d; Get-ExperienceMod @book | & { process { $script:sum += $_.Expected + $_.ExpectedPrimary + $_.ActualPrimary + $_.ActualExcess + $_.StabilizingValue + 100 * $_.Mod } }; $sum'
$mods = Measure-Module $folder 'Get-ExperienceMod @book | Out-Null' -Prepare $rating -Check $checksum
$bare = Measure-Program ($peers + 'bare' + ('exposure.csv', 'claims.csv', 'rates.csv' | ForEach-Object { Join-Path $folder $_ })) 5

# That process rates the book again for the checksum.
$mods.Whole = $null
Write-Result 'Get-ExperienceMod' $mods
Write-Result 'bare loop' $bare
Write-Result 'DuckDB, to the dollar' (Measure-Program ($peers + 'duckdb-mods', $folder) 1) $mods -Tolerance 0
Add-Target 'Mods over the bare loop' ($mods.Seconds / $bare.Seconds) -Most 8
Add-Target 'Peak MiB of the mods' $mods.MiB -Most 1536

# The two starts take turns, so that a drift in the machine's speed touches both.
$module = Join-Path (Split-Path (Split-Path $PSScriptRoot)) 'module/Credibility'
$starts = foreach ($run in 1..11) {
    [pscustomobject] @{
        Bare = (Measure-Program ((Get-PowerShellCommand) + '-Command', '$null = 1') 1).Whole
        Fit = (Measure-Program ((Get-PowerShellCommand) + '-Command', "Import-Module '$module'; `$null = Get-BuhlmannStraub '$module/samples/treaties.csv'") 1).Whole
    }
}

$empty, $first = @($starts.Bare | Sort-Object)[5], @($starts.Fit | Sort-Object)[5]
Write-Line "`nPowerShell starts in {0:F2} s, and in {1:F2} s with the import and a first fit." $empty, $first
Add-Target 'Import and first fit, over a bare start' ($first / $empty) -Most 1.4

$small, $large = if ($Quick) { 2000, 20000 } else { 20000, 200000 }
Write-Line "`nFrom {0:N0} to {1:N0} risks: seconds, and times the seconds and the memory" $small, $large
$worst = 0
foreach ($work in (Import-PowerShellDataFile -LiteralPath (Join-Path $PSScriptRoot 'Scaling.psd1')).GetEnumerator() | Sort-Object Name) {
    $a, $b = $small, $large | ForEach-Object { Measure-Module (Get-Book $_) "$($work.Value[1]) | Out-Null" -Prepare "$rating; $($work.Value[0])" -Runs 1 }
    Write-Line '  {0,-36} {1,7:F2} {2,7:F2} {3,6:F1} {4,6:F1}' $work.Name, $a.Seconds, $b.Seconds, ($b.Seconds / $a.Seconds), ($b.MiB / $a.MiB)
    $worst = [Math]::Max([double] $worst, [Math]::Max($b.Seconds / $a.Seconds, $b.MiB / $a.MiB))
}

Add-Target 'The worst growth at ten times the rows' $worst -Most 13
"`nTargets"
$targets
