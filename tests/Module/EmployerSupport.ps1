# Dot-sourced by the tests of employers and books, after Support.ps1.

# The synthetic employer of examples/data, as parameters to splat for its rating of 2026 or 2027.
function Get-Employer([int] $Year = 2027) {
    $values = if ($Year -eq 2026) { @{ G = 10; SplitPoint = 18500; AccidentLimit = 200000 } } else { @{ G = 10.5; SplitPoint = 19500; AccidentLimit = 210000 } }
    @{
        Plan = Get-RatingPlan Ncci2024 @values
        Exposure = 'employer-payroll.csv'
        Claim = "employer-loss-run-$($Year - 1).xlsx"
        Rate = "employer-rates-$Year.csv"
        EffectiveDate = "$Year-07-01"
    }
}

# Every built-in plan with invented values, by name.
function Get-EveryPlan {
    function Get-Bands([scriptblock] $Values) {
        $edges = 0, 20000, 45000, 70000, 100000, 140000, 300000
        0..6 | ForEach-Object {
            $band = & $Values $_
            $band.From = $edges[$_]
            if ($_ -lt 6) { $band.To = $edges[$_ + 1] - 1 }
            $band
        }
    }

    $splitPoints = Get-Bands { @{ SplitPoint = 5000 * ($args[0] + 1) } }
    $limited = Get-Bands { @{ Credibility = 0.3 + $args[0] / 10; LimitCharge = 0.6 - $args[0] / 20; AccidentLimit = 20000 * ($args[0] + 1) } }
    $plans = [ordered] @{
        Ncci2024 = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
        Ncci1998 = Get-RatingPlan Ncci1998 -G 8 -SplitPoint 15000 -AccidentLimit 150000
        Ncci1991 = Get-RatingPlan Ncci1991 -G 4
        NcciPrior = Get-RatingPlan NcciPrior -Set @{ SelfRatingPoint = 1000000 }
        Filed = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000 -Set @{
            Table = Get-Bands { @{ Weighting = 0.05 + $args[0] / 50; Ballast = 30000 + 5000 * $args[0] } }
            PeriodWeights = 1.2, 1, 0.8
        }
        Interstate = Get-RatingPlan Ncci2024 -Set @{
            States = @{ AL = @{ G = 10; SplitPoint = 18500; AccidentLimit = 200000 }; GA = @{ G = 14; SplitPoint = 22000; AccidentLimit = 260000 } }
        }
        Washington = Get-RatingPlan Washington -Set @{
            MultiSplit = @{ Threshold = 20112; Maximum = 50280; Constant = 30168 }
            AccidentLimit = 270128; DeathValue = 270128; MedicalOnlyDeduction = 2610
            Table = Get-Bands { @{ PrimaryCredibility = 0.2 + $args[0] / 10; ExcessCredibility = 0.07 + $args[0] / 100; ClaimFreeMaximum = 0.9 - $args[0] / 20 } }
        }
        California = Get-RatingPlan California -Set @{ Table = $splitPoints }
        NewYork = Get-RatingPlan NewYork -Set @{ Table = $splitPoints }
        Pennsylvania = Get-RatingPlan Pennsylvania -Set @{ Table = $limited }
        Delaware = Get-RatingPlan Delaware -Set @{ Table = $limited }
        Ohio = Get-RatingPlan Ohio -Set @{
            MaximumIncrease = 0.25
            Table = Get-Bands { @{ Credibility = 0.2 + $args[0] / 12; ExpectedRatio = 0.5 + $args[0] / 20; AccidentLimit = 25000 * ($args[0] + 1) } }
        }
    }
    foreach ($form in 'SingleSplit', 'VariableSplit', 'CredibilityLimit', 'Liability', 'Bailey') { $plans[$form] = Get-RatingPlan "${form}Example" }
    $plans
}

# A seeded book with accidents, disease, deaths and medical-only claims, as parameters to splat. Every risk has one row
# of the payroll given, and one claim of the amount given.
function New-VariedBook([string] $Name, $Plan, [double] $Payroll = 1234567, [double] $Incurred = 54321) {
    $random = [Random]::new(7)
    $exposure = [Collections.Generic.List[object]]::new()
    $claims = [Collections.Generic.List[object]]::new()
    foreach ($risk in 1..12) {
        $prior = 0.7 + $risk / 15
        foreach ($year in 2022..2025) {
            foreach ($class in 5403, 8810) {
                $amount = if ($year -eq 2024 -and $class -eq 5403) { $Payroll } else { $random.Next(50000, 250000 * $risk) }
                $row = [ordered] @{ Id = "R$risk"; Period = $year; Class = $class; Payroll = $amount; Premium = 40000; PriorMod = [math]::Round($prior, 2) }
                if ($Name -eq 'Washington') { $row.Remove('Payroll'); $row.Hours = $amount }
                if ($Name -eq 'Interstate') { $row.State = if ($class -eq 5403) { 'AL' } else { 'GA' } }
                $exposure.Add([pscustomobject] $row)
            }
        }

        foreach ($number in 0..(($risk - 1) * ($risk % 3))) {
            $row = [ordered] @{ Id = "R$risk"; Period = 2024; Claim = "C$number"; Incurred = $Incurred; InjuryType = 'Lost Time'; Accident = ''; Disease = $false }
            if ($number -gt 0) {
                $row.Period = $random.Next(2022, 2026)
                $row.Incurred = [math]::Round([math]::Exp(6 + 7 * $random.NextDouble()), 2)
                $row.InjuryType = ('Lost Time', 'Lost Time', 'Medical Only', 'Medical Only', 'Death')[$random.Next(5)]
            }

            if ($risk -gt 4 -and $row.Period -eq 2024) { $row.Accident = 'A' }
            $row.Disease = $risk -gt 7 -and $random.Next(2) -eq 0
            if ($Name -eq 'Interstate') { $row.State = if ($row.Period -eq 2023) { 'GA' } else { 'AL' } }
            $claims.Add([pscustomobject] $row)
        }
    }

    $rates = foreach ($class in 5403, 8810) {
        $rate = [ordered] @{ Class = $class; ELR = if ($class -eq 5403) { 1.9 } else { 0.35 } }
        if ($Name -eq 'Washington') { $rate.ELR /= 100 }
        if ($Name -in 'California', 'NewYork') { 1..7 | ForEach-Object { [pscustomobject] ($rate + @{ SplitPoint = 5000 * $_; DRatio = 0.15 + $_ / 20 }) } }
        elseif ($Plan.Name -like '*Example') { [pscustomobject] $rate }
        else { [pscustomobject] ($rate + @{ DRatio = 0.41 }) }
    }

    @{ Plan = $Plan; Exposure = $exposure; Claim = $claims; Rate = $rates }
}
