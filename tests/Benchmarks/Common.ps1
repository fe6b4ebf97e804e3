# What the parts of the benchmark share. A measurement has Whole and Seconds, MiB, and an Answer to compare.
$benchmarks = $PSScriptRoot
$root = Split-Path (Split-Path $benchmarks)
$dataFolder = Join-Path $root 'artifacts/bench'
$dotnetPeers = 'dotnet', (Join-Path $benchmarks 'bin/Release/net10.0/Benchmarks.dll')
$targets = [Collections.Generic.List[string]]::new()

# A line of script that gives $book the parameters of a rating.
$prepareRating = '$book = @{ Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000; ' +
'Exposure = "exposure.csv"; Claim = "claims.csv"; Rate = "rates.csv" }'

function Format-Line([string] $Format, [object[]] $Values) {
    [string]::Format([cultureinfo]::InvariantCulture, $Format, $Values)
}

function Get-Median([double[]] $Values) {
    @($Values | Sort-Object)[[int] [Math]::Floor($Values.Count / 2)]
}

# The median of some runs of a program whose last line is JSON: its own seconds, its peak memory and its answer.
function Measure-Program([object[]] $Command, [int] $Runs = 3) {
    $results = foreach ($run in 1..$Runs) {
        $clock = [Diagnostics.Stopwatch]::StartNew()
        $lines = Invoke-Program $Command
        $whole = $clock.Elapsed.TotalSeconds
        $lines | Select-Object -Last 1 | ConvertFrom-Json | Add-Member Whole $whole -PassThru
    }

    [pscustomobject] @{
        Whole = Get-Median $results.Whole
        Seconds = Get-Median $results.Seconds
        MiB = Get-Median $results.MiB
        Answer = Get-Median $results.Answer
    }
}

# Each of Timed, Prepare and Check is one line of script. See Measure-Work.ps1.
function Measure-Module([string] $Folder, [string] $Timed, [string] $Prepare, [string] $Check, [int] $Runs = 3) {
    $script = Join-Path $dataFolder 'work.txt'
    [IO.File]::WriteAllLines($script, [string[]] ($Prepare, $Timed, $Check))
    $command = (Get-PowerShellCommand) + '-File', (Join-Path $benchmarks 'Measure-Work.ps1'), $script, $Folder
    Measure-Program $command $Runs
}

# Gives nothing where R or the package is absent.
function Measure-R([string] $Task, [string] $File, [int] $Runs = 1) {
    $package = if ($Task -eq 'data.table') { 'data.table' } else { 'actuar' }
    $probe = "cat(all(c('data.table', '$package') %in% rownames(installed.packages())))"
    if (-not (Get-Command Rscript -ErrorAction Ignore) -or (Rscript -e $probe) -ne 'TRUE') {
        Write-Host "Skipped ${Task}: it needs R with $package (Debian's r-cran-data.table and r-cran-actuar)."
        return
    }

    Measure-Program ('Rscript', (Join-Path $benchmarks 'peers.R'), $Task, $File) $Runs
}

# The folder of a synthetic book, which is kept for the next run.
function Get-Book([int] $RiskCount, [int] $PeriodCount = 5) {
    $name = "$RiskCount-$PeriodCount"
    $folder = Join-Path $dataFolder $name
    if (-not (Test-Path -LiteralPath (Join-Path $folder 'truth.csv'))) {
        $make = "`$null = New-SampleBook $name -RiskCount $RiskCount -PeriodCount $PeriodCount"
        $null = Measure-Module $dataFolder $make -Runs 1
    }

    $folder
}

# A book's experience.csv in another form, as a task of Program.cs makes it. It is kept for the next run.
function Get-Variant([string] $Folder, [string] $Task, [string] $Name) {
    $file = Join-Path $Folder $Name
    if (-not (Test-Path -LiteralPath $file)) {
        $null = Invoke-Program $dotnetPeers $Task (Join-Path $Folder 'experience.csv') "$file.partial"
        [IO.File]::Move("$file.partial", $file)
    }

    $file
}

# With a reference, the two answers must agree.
function Write-Result([string] $Name, [object] $Result, [object] $Reference, [double] $Tolerance = 1e-8) {
    if (-not $Result) { return }

    $verdict = ''
    if ($Reference) {
        if ([Math]::Abs($Result.Answer - $Reference.Answer) -gt $Tolerance * [Math]::Abs($Reference.Answer)) {
            throw "$Name gives $($Result.Answer), and the module $($Reference.Answer)."
        }

        $verdict = '  agrees'
    }

    Format-Line '  {0,-44} {1,7:F2} {2,7:F2} {3,6}{4}' $Name, $Result.Whole, $Result.Seconds, $Result.MiB, $verdict
}

function Add-Target([string] $Name, [double] $Value, [double] $Most = [double]::PositiveInfinity, [double] $Least = 0) {
    $goal = if ($Least) { "at least $Least" } else { "at most $Most" }
    $verdict = if ($Value -le $Most -and $Value -ge $Least) { 'met' } else { 'MISSED' }
    $targets.Add((Format-Line '  {0,-52} {1,7:0.##}  {2,-13} {3}' $Name, $Value, $goal, $verdict))
}
