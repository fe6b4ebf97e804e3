# Forecasts the mods of synthetic books from an earlier date, and sets them against the mods that came.
param([int] $RiskCount = 10000)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../module/Credibility')
$scratch = New-Item -ItemType Directory (Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid()))
$values = @{ SplitPoint = 18500; AccidentLimit = 200000 }
$ncci = Get-RatingPlan Ncci2024 -G 10 @values
$primaryOnly = Get-RatingPlan VariableSplit @values -Set @{ MedicalOnlyShare = 0.3 }

function Get-Day([int] $Year, [Random] $Random) {
    [datetime]::new($Year, 1, 1).AddDays($Random.Next(365)).ToString('yyyy-MM-dd', [cultureinfo]::InvariantCulture)
}

# A book of New-SampleBook for 2021 to 2025, with a date for each claim. The claims of an accident share theirs.
function New-DatedBook([string] $Name, [int] $Seed, [double] $Decay) {
    $folder = (New-SampleBook (Join-Path $scratch $Name) -RiskCount $RiskCount -Seed $Seed -Decay $Decay).Path
    $random = [Random]::new($Seed)
    $days = @{}
    $claims = foreach ($claim in Import-Csv (Join-Path $folder claims.csv)) {
        $day = Get-Day $claim.Year $random
        if ($claim.Accident) {
            $key = "$($claim.Risk) $($claim.Year) $($claim.Accident)"
            if (-not $days[$key]) { $days[$key] = $day }
            $day = $days[$key]
        }

        "$($claim.Risk),$day,$($claim.Accident),$($claim.InjuryType),$($claim.Incurred)"
    }

    Set-Content (Join-Path $folder claims.csv) (@('Risk,AccidentDate,Accident,InjuryType,Incurred') + $claims)
    @{ Exposure = Join-Path $folder exposure.csv; Claim = Join-Path $folder claims.csv; Rate = Join-Path $folder rates.csv }
}

# A book that is unlike the forecast's own model: Pareto claims, none medical-only, and risks of two kinds.
function New-ParetoBook {
    $scale = 12000
    $shape = 1.5
    function Get-LimitedMean([double] $Limit) { $scale / ($shape - 1) * (1 - [Math]::Pow($scale / ($scale + $Limit), $shape - 1)) }
    $mean = Get-LimitedMean $values.AccidentLimit
    $dRatio = (Get-LimitedMean $values.SplitPoint) / $mean
    $random = [Random]::new(4)
    $exposure = [Collections.Generic.List[string]] @('Risk,Year,Expected,ExpectedPrimary')
    $claims = [Collections.Generic.List[string]] @('Risk,AccidentDate,Incurred')
    foreach ($risk in 1..$RiskCount) {
        $expected = [long] (5000 * [Math]::Pow(60, $random.NextDouble()))
        $quality = if ($random.NextDouble() -lt 0.25) { 1.6 } else { 0.8 }
        foreach ($year in 2021..2025) {
            $exposure.Add("R$risk,$year,$expected,$([long] ($expected * $dRatio))")
            $wait = $expected * $quality / $mean
            while (($wait += [Math]::Log(1 - $random.NextDouble())) -gt 0) {
                $size = [Math]::Ceiling([Math]::Min($scale * ([Math]::Pow(1 - $random.NextDouble(), -1 / $shape) - 1), 1e8))
                $claims.Add("R$risk,$(Get-Day $year $random),$size")
            }
        }
    }

    $book = @{ Exposure = Join-Path $scratch exposure.csv; Claim = Join-Path $scratch claims.csv }
    Set-Content $book.Exposure $exposure
    Set-Content $book.Claim $claims
    $book
}

# The mod of 2027 has the years 2023 to 2025. "No change" is the last mod whose years had ended by the valuation date.
function Measure-Forecast([string] $Name, [hashtable] $Book, [object] $Plan, [string] $Valued) {
    $presentDate = [datetime]::new(([datetime] $Valued).AddDays(1).Year + 1, 1, 1)
    $present = Get-ExperienceMod @Book -Plan $Plan -EffectiveDate $presentDate
    $actual = Get-ExperienceMod @Book -Plan $Plan -EffectiveDate 2027-01-01
    $forecast = Get-ModForecast @Book -Plan $Plan -EffectiveDate 2027-01-01 -ValuationDate $Valued
    $bias = $squared = $unchanged = $above = $below = 0.0
    for ($i = 0; $i -lt $actual.Count; $i++) {
        $real = [double] $actual[$i].Mod
        $bias += $forecast[$i].Mod - $real
        $squared += [Math]::Pow($forecast[$i].Mod - $real, 2)
        $unchanged += [Math]::Pow($present[$i].Mod - $real, 2)
        $above += $actual[$i].Mod -gt $forecast[$i].Upper
        $below += $actual[$i].Mod -lt $forecast[$i].Lower
    }

    $figures = $Name, $Valued, ($bias / $actual.Count), ($squared / $unchanged), (100 * $above / $actual.Count), (100 * $below / $actual.Count)
    [string]::Format([cultureinfo]::InvariantCulture, '| {0} | {1} | {2:+0.000;-0.000;0.000} | {3:F2} | {4:F1}% | {5:F1}% |', [object[]] $figures)
}

try {
    '| Book | Valued | Bias | Squared error | Above the range | Below it |', '|---|---|--:|--:|--:|--:|'
    $usual = New-DatedBook usual -Seed 1 -Decay 0.9
    '2025-07-31', '2024-12-31', '2023-12-31' | ForEach-Object { Measure-Forecast '`New-SampleBook`' $usual $ncci $_ }
    Measure-Forecast 'The same, rating primary losses only' $usual $primaryOnly 2024-12-31
    Measure-Forecast 'Risks that do not drift' (New-DatedBook steady -Seed 2 -Decay 1) $ncci 2024-12-31
    Measure-Forecast 'Risks that drift fast (`-Decay 0.6`)' (New-DatedBook drifting -Seed 3 -Decay 0.6) $ncci 2024-12-31
    Measure-Forecast 'Pareto claims, and two kinds of risk' (New-ParetoBook) $ncci 2024-12-31
}
finally {
    Remove-Item $scratch -Recurse -Force
}
