<#
.SYNOPSIS
Measures how often Lower and Upper hold the true means of synthetic books, for docs/accuracy.md.
#>
param(
    [int] $BookCount = 10,
    [string] $OutputFolder
)

. (Join-Path $PSScriptRoot '../../examples/Initialize-Example.ps1')
$WarningPreference = 'SilentlyContinue'
$folder = Join-Path (New-OutputFolder $OutputFolder) coverage

# A model with no decay estimates a risk's average true mean, and any other the true mean of the next period.
$models = [ordered] @{
    'Get-BuhlmannStraub' = 'TrueAverage'
    'Get-BuhlmannStraub -Cap 2' = 'TrueAverage'
    'Get-BuhlmannStraub -Decay 0.9' = 'TrueMean'
    'Get-ClassicalCredibility -FullStandard 5e6 -StandardBasis Exposure' = 'TrueAverage'
    'Get-HierarchicalCredibility -Level Class, Risk' = 'TrueAverage'
    'Get-RegressionCredibility' = 'TrueMean'
    'Get-GlmCredibility -Factor Class' = 'TrueAverage'
    'Optimize-Credibility' = 'TrueMean'
    'Optimize-Credibility -Factor Class' = 'TrueMean'
    'Optimize-Credibility -Level Class, Risk' = 'TrueMean'
    'Optimize-Credibility -Level Class, Risk -Tune K' = 'TrueAverage'
    'Optimize-Credibility -Tune K, Decay' = 'TrueMean'
}

# The share covered among all the estimates, the smallest fifth and the largest, and their root mean squared error.
function Measure-Book([string] $Name, [object[]] $Estimates, [hashtable] $Truth, [string] $Column) {
    $squares = 0.0
    $covered = foreach ($estimate in $Estimates | Sort-Object Weight) {
        [double] $mean = $Truth[$estimate.Id].$Column
        $squares += [math]::Pow($estimate.Estimate - $mean, 2)
        [int] ($estimate.Lower -le $mean -and $mean -le $estimate.Upper)
    }

    $fifth = [int] ($covered.Count / 5)
    [pscustomobject] @{
        Model = $Name
        All = ($covered | Measure-Object -Average).Average
        Smallest = ($covered[0..($fifth - 1)] | Measure-Object -Average).Average
        Largest = ($covered[(-$fifth)..-1] | Measure-Object -Average).Average
        Error = [math]::Sqrt($squares / $covered.Count)
    }
}

# No file of the book has the classes' true frequencies, so they come from the generator itself.
function Get-TrueFrequency([int] $Seed) {
    $engine = [Credibility.SampleBookInfo].Assembly
    $optionsType = $engine.GetType('Credibility.SampleOptions')
    $options = [Activator]::CreateInstance($optionsType, @(4000, 6, $Seed, 0.9, 0.0, 2025))
    $book = [Activator]::CreateInstance($engine.GetType('Credibility.SampleBook'), @($options))
    $classes = @{}
    foreach ($class in $book.Classes) {
        $null, $fatal, $permanent, $major, $minor, $null = $class.Frequencies
        $classes[$class.Code] = @{ Fatal = $fatal; PT = $permanent; Major = $major; Minor = $minor }
    }

    $classes
}

$books = foreach ($seed in 1..$BookCount) {
    $null = New-SampleBook $folder -RiskCount 4000 -PeriodCount 6 -Seed $seed
    $truth = @{}
    Import-Csv -LiteralPath (Join-Path $folder truth.csv) | ForEach-Object { $truth[$_.Risk] = $_ }
    foreach ($model in $models.Keys) {
        $estimates = & ([scriptblock]::Create("$model -LiteralPath `$args[0]")) (Join-Path $folder experience.csv)
        Measure-Book $model $estimates $truth $models[$model]
    }

    $classes = Get-TrueFrequency $seed
    $injuries = Get-MultivariateCredibility -LiteralPath (Join-Path $folder injuries.csv) `
        -Measure Fatal, PT, Major, Minor -Weight TT -Within HazardGroup
    foreach ($measure in $injuries | Group-Object Measure) {
        Measure-Book "Get-MultivariateCredibility, $($measure.Name)" $measure.Group $classes $measure.Name
    }
}

$rows = foreach ($model in $books.Model | Select-Object -Unique) {
    $own = @($books | Where-Object Model -eq $model)
    $all = $own | Measure-Object All -Average -Minimum -Maximum
    [pscustomobject] @{
        Model = $model
        All = '{0:0.0}' -f (100 * $all.Average)
        Smallest = '{0:0.0}' -f (100 * ($own | Measure-Object Smallest -Average).Average)
        Largest = '{0:0.0}' -f (100 * ($own | Measure-Object Largest -Average).Average)
        Books = '{0:0}-{1:0}' -f (100 * $all.Minimum), (100 * $all.Maximum)
        Error = '{0:G3}' -f ($own | Measure-Object Error -Average).Average
    }
}
'Percent of true means within the 95% intervals'
$rows | Format-Table | Out-String -Width 120
