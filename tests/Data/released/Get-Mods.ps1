# Rates the synthetic book in a folder under every built-in plan of version 1.0, with and without a rating date.
# mods.csv is what this gave with that version. Never make it again from a later one.
param([string] $Folder = $PSScriptRoot)

$states = @{ AL = @{ G = 10; SplitPoint = 18500; AccidentLimit = 200000 }; GA = @{ G = 14; SplitPoint = 24000; AccidentLimit = 280000 } }
$plans = [ordered] @{
    Ncci2024 = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
    Interstate = Get-RatingPlan Ncci2024 -Set @{ States = $states; SwingLimit = 0.3; PeriodWeights = 1.3, 1.1, 0.9, 0.7, 0.5 }
    Ncci1998 = Get-RatingPlan Ncci1998 -G 7.5
    Ncci1991 = Get-RatingPlan Ncci1991 -G 2
    NcciPrior = Get-RatingPlan NcciPrior -SelfRatingPoint 1e6
    Bailey = Get-RatingPlan Bailey -Swing 0.4
}
foreach ($form in 'Bailey', 'SingleSplit', 'VariableSplit', 'CredibilityLimit', 'Liability') {
    $plans["${form}Example"] = Get-RatingPlan "${form}Example"
}

$book = @{ Exposure = Join-Path $Folder exposure.csv; Claim = Join-Path $Folder claims.csv; Rate = Join-Path $Folder rates.csv }
$figures = 'Mod', 'RawMod', 'MinimumMod', 'MaximumMod', 'Expected', 'ExpectedPrimary', 'ActualPrimary', 'ActualExcess', 'PrimaryCredibility', 'ExcessCredibility', 'ClaimCount', 'RowsLeftOut'
function Format-Figure([object] $Value) {
    if ($null -ne $Value) { ([double] $Value).ToString('G12', [cultureinfo]::InvariantCulture) } else { '' }
}

(@('Plan', 'Date', 'Id') + $figures + 'Points', 'PremiumCost') -join ','
foreach ($name in $plans.Keys) {
    foreach ($date in @{}, @{ EffectiveDate = '2027-01-01' }) {
        $sheets = @(Get-ExperienceMod -Plan $plans[$name] @book @date -Worksheet)
        $index = 0
        foreach ($mod in Get-ExperienceMod -Plan $plans[$name] @book @date) {
            $lines = $sheets[$index++].ClaimLines
            $values = @($figures | ForEach-Object { Format-Figure $mod.$_ })
            $values += 'Points', 'PremiumCost' | ForEach-Object { Format-Figure ([math]::Round([double] ($lines | Measure-Object $_ -Sum).Sum, 6)) }
            (@($name, $date['EffectiveDate'], $mod.Id) + $values) -join ','
        }
    }
}
