<#
.SYNOPSIS
Writes the four synthetic tables of a class rate filing. With its defaults it gives the filing-*.csv files in data.

.DESCRIPTION
Each class has a true pure premium in indemnity and in medical. Its present and national pure premiums and its current
rate each miss that by chance, and its reported losses are immature and at old cost levels, as the factors say.
#>
param(
    [Parameter(Mandatory)] [string] $OutputFolder,
    [int] $ClassCount = 500,
    [int] $Seed = 1
)

$ErrorActionPreference = 'Stop'
$folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutputFolder)
$null = [IO.Directory]::CreateDirectory($folder)
$random = [Random]::new($Seed)

# A lognormal multiplier whose mean is 1.
function Get-Noise([double] $Spread) {
    $normal = [math]::Sqrt(-2 * [math]::Log(1 - $random.NextDouble())) * [math]::Cos(2 * [math]::PI * $random.NextDouble())
    [math]::Exp($Spread * $normal - $Spread * $Spread / 2)
}

function Write-Table([string] $Name, [string[]] $Lines) {
    [IO.File]::WriteAllText((Join-Path $folder "filing-$Name.csv"), ($Lines -join "`n") + "`n")
}

$groups = @(
    @{ Name = 'Manufacturing'; Level = 2.2; Size = 1; Trades = 'Foundry', 'Box making', 'Bakery', 'Machine shop', 'Textile mill' }
    @{ Name = 'Contracting'; Level = 4.5; Size = 0.6; Trades = 'Roofing', 'Masonry', 'Excavation', 'Plumbing', 'Carpentry' }
    @{ Name = 'Office'; Level = 0.25; Size = 8; Trades = 'Clerical', 'Drafting', 'Outside sales', 'Law office', 'Banking' }
    @{ Name = 'Services'; Level = 1.5; Size = 1.5; Trades = 'Restaurant', 'Retail store', 'Hotel', 'Laundry', 'Auto repair' }
    @{ Name = 'Miscellaneous'; Level = 3.2; Size = 0.7; Trades = 'Trucking', 'Nursery', 'Bus line', 'Quarry', 'Utility' }
)
$components = @(
    @{ Name = 'Indemnity'; Share = 0.45; Trend = 0.985; Claim = 30000
        Development = 1.06, 1.11, 1.2, 1.38, 1.85; Benefit = 1.034, 1.034, 1.021, 1.008, 1 }
    @{ Name = 'Medical'; Share = 0.55; Trend = 1.02; Claim = 20000
        Development = 1.12, 1.15, 1.2, 1.28, 1.46; Benefit = 0.985, 0.985, 0.985, 1, 1 }
)
$years = 2021..2025

# Numbers within a string are written with a point, whatever the machine's culture.
$factors = foreach ($component in $components) {
    $component.Combined = [double[]]::new($years.Count)
    for ($i = 0; $i -lt $years.Count; $i++) {
        $trend = [math]::Round([math]::Pow($component.Trend, 2027 - $years[$i]), 3)
        $component.Combined[$i] = $component.Development[$i] * $trend * $component.Benefit[$i]
        "$($years[$i]),$($component.Name),$($component.Development[$i]),$trend,$($component.Benefit[$i])"
    }
}

$experience, $complements, $book = 1..3 | ForEach-Object { , [Collections.Generic.List[string]]::new() }
for ($class = 0; $class -lt $ClassCount; $class++) {
    $group = $groups[[math]::Floor($class * $groups.Count / $ClassCount)]
    $code = '{0:0000}' -f (42 + 19 * $class)
    $payroll = 4e7 * $group.Size * (Get-Noise 1.4)
    $purePremium = $group.Level * (Get-Noise 0.45)
    $payrolls = foreach ($year in $years) { [math]::Round($payroll * [math]::Pow(1.03, $year - 2025) * (Get-Noise 0.05)) }
    $rows = for ($i = 0; $i -lt $years.Count; $i++) { "$code,$($years[$i]),$($payrolls[$i])" }
    $presentError = Get-Noise 0.18
    $rate = 0
    foreach ($component in $components) {
        $truth = $purePremium * $component.Share * (Get-Noise 0.1)
        $present = [math]::Round(0.95 * $truth * $presentError * (Get-Noise 0.08), 3)
        $national = [math]::Round(1.1 * $truth * (Get-Noise 0.2), 3)
        $complements.Add("$code,$($component.Name),$present,$national,$([math]::Round(0.1 + 0.4 * $random.NextDouble(), 2))")
        $rate += 1.3 * [math]::Pow($present, 0.7) * [math]::Pow($truth, 0.3)
        for ($i = 0; $i -lt $years.Count; $i++) {
            $expected = $payrolls[$i] / 100 * $truth
            $spread = [math]::Sqrt([math]::Log(1 + 2 * $component.Claim / $expected))
            $rows[$i] += ",$([math]::Round($expected * (Get-Noise $spread) / $component.Combined[$i]))"
        }
    }

    $experience.AddRange([string[]] $rows)
    $description = "$($group.Trades[$class % $group.Trades.Count]) $([math]::Floor($class / $group.Trades.Count) + 1)"
    $book.Add("$code,$description,$($group.Name),$([math]::Round($payroll * 1.03)),$([math]::Round($rate, 2))")
}

Write-Table experience (@('Class Code,Policy Year,Payroll,Indemnity,Medical') + $experience)
Write-Table factors (@('Policy Year,Component,Development,Trend,Benefit') + $factors)
Write-Table complement (@('Class Code,Component,Present,National,National Z') + $complements)
Write-Table book (@('Class Code,Description,Industry Group,Payroll,Current Rate') + $book)
