# Every table and rate here is invented, except Washington's published examples.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder

    $values = @{
        Washington = @{
            MultiSplit = @{ Threshold = 20112; Maximum = 50280; Constant = 30168 }; AccidentLimit = 266241; DeathValue = 250000; MedicalOnlyDeduction = 2460
            Table = @{ From = 0; PrimaryCredibility = 0.42; ExcessCredibility = 0.07; ClaimFreeMaximum = 0.7 }
        }
        California = @{ Table = @{ From = 0; SplitPoint = 30250 } }
        NewYork = @{ Table = @{ From = 0; SplitPoint = 60000 } }
        Delaware = @{ Table = @{ From = 0; Credibility = 0.8; SplitPoint = 100000; LimitCharge = 0.25 } }
        Pennsylvania = @{ Table = @{ From = 0; Credibility = 0.8; AccidentLimit = 100000; LimitCharge = 0.25 } }
        Ohio = @{ MaximumIncrease = 1; Table = @{ From = 2000; Credibility = 0.5; AccidentLimit = 100000; ExpectedRatio = 0.8 } }
    }

    function Get-Plan($Name, $More = @{}) { Get-RatingPlan (Get-RatingPlan $Name -Set $values[$Name]) -Set $More }

    # One risk that expects 100,000, of which 40,000 is primary. A claim is its amount, or a hashtable.
    function Get-Mod($Plan, $Claims = @(), $Exposure = @{}, $Date) {
        $row = @{ Id = 'A'; Expected = 100000; ExpectedPrimary = 40000; Premium = 50000 }
        $Exposure.Keys | ForEach-Object { $row[$_] = $Exposure[$_] }
        $dated = if ($Date) { $row.Year = ([datetime] $Date).Year - 2; @{ EffectiveDate = $Date } } else { @{} }
        $rows = @($Claims | ForEach-Object { if ($_ -is [hashtable]) { $_ } else { @{ Incurred = $_ } } } | ForEach-Object { $_ + @{ Id = 'A'; Year = $row.Year } })
        $resolved = if ($Plan -is [string]) { Get-Plan $Plan } else { $Plan }
        Get-ExperienceMod -Plan $resolved -Exposure $row -Claim $rows -Worksheet @dated -ErrorAction Stop
    }
}
AfterAll { Pop-Location }

Describe 'The plan of <name>' -ForEach @(
    @{ Name = 'Washington'; Missing = 'AccidentLimit', 'ClaimFreeMaximum', 'DeathValue', 'ExcessCredibility', 'MedicalOnlyDeduction', 'MultiSplit', 'PrimaryCredibility' }
    @{ Name = 'California'; Missing = @('SplitPoint') }
    @{ Name = 'NewYork'; Missing = @('SplitPoint') }
    @{ Name = 'Delaware'; Missing = 'AccidentLimit', 'Credibility', 'LimitCharge' }
    @{ Name = 'Pennsylvania'; Missing = 'AccidentLimit', 'Credibility', 'LimitCharge' }
    @{ Name = 'Ohio'; Missing = 'AccidentLimit', 'Credibility', 'ExpectedRatio', 'MaximumIncrease' }
) {
    It 'says what the user supplies, and rates nothing without it' {
        (Get-RatingPlan $Name -WarningVariable warnings).MissingValues | Sort-Object | Should -Be $Missing
        (Get-Plan $Name).MissingValues | Should -BeNullOrEmpty
        $warnings | Should -BeNullOrEmpty
        Assert-Error PlanIncomplete { Get-Mod (Get-RatingPlan $Name) }
    }

    It 'never lowers a mod for one more claim' {
        $random = [Random]::new(1)
        $exposure, $claims = [Collections.ArrayList]::new(), [Collections.ArrayList]::new()
        foreach ($book in 1..12) {
            $size, $prior = $random.Next(3000, 300000), ($random.Next(60, 170) / 100)
            $all = 1..7 | ForEach-Object { @{ Incurred = [math]::Round([math]::Exp(4 + 9 * $random.NextDouble())); InjuryType = (1, 5, 5, 6, 6)[$random.Next(5)]; Accident = ('X', $null)[$random.Next(2)] } }
            foreach ($count in 0..7) {
                $null = $exposure.Add(@{ Id = "$book-$count"; Expected = $size; ExpectedPrimary = [int] ($size / 3); Premium = $size * 2; PriorMod = $prior })
                $all | Select-Object -First $count | ForEach-Object { $null = $claims.Add($_ + @{ Id = "$book-$count" }) }
            }
        }

        $mods = (Get-ExperienceMod -Plan (Get-Plan $Name) -Exposure $exposure -Claim $claims -ErrorAction Stop).Mod
        $mods.Count | Should -Be 96
        1..95 | Where-Object { $_ % 8 -and $mods[$_] -lt $mods[$_ - 1] } | Should -BeNullOrEmpty
    }

    It 'is the same plan once saved' {
        Get-Plan $Name | Export-RatingPlan saved.psd1
        (Get-Mod (Get-RatingPlan saved.psd1) 30000 @{ PriorMod = 0.6 } 2025-07-01).Mod | Should -Be (Get-Mod $Name 30000 @{ PriorMod = 0.6 } 2025-07-01).Mod
    }
}

Describe 'Washington' {
    It 'splits the published claims of 2013 to the dollar' {
        $printed = Import-Csv -LiteralPath (Get-DataPath washington-claims-2013.csv)
        $lines = (Get-Mod Washington ($printed | ForEach-Object { @{ Incurred = $_.TotalLoss; InjuryType = $_.ClaimType } })).ClaimLines
        $lines.Primary | Should -Be $printed.Primary
        $lines.Excess | Should -Be $printed.Excess
    }

    It 'gives the published factor of 2014 to four decimals' {
        $printed = @{}
        Import-Csv -LiteralPath (Get-DataPath washington-factor-2014.csv) | ForEach-Object { $printed[$_.Item] = [decimal] $_.Value }
        $claims = $printed.MedicalOnlyClaim1, $printed.MedicalOnlyClaim2 | ForEach-Object { @{ Incurred = $_; InjuryType = 'Medical only' } }
        $exposure = @{ Expected = $printed.Expected; ExpectedPrimary = $printed.ExpectedPrimary; PriorMod = $printed.PriorFactor }
        $mod = Get-Mod (Get-Plan Washington @{ MedicalOnlyDeduction = $printed.MedicalOnlyDeduction }) $claims $exposure
        $mod.ActualPrimary, $mod.ExpectedExcess, [math]::Round($mod.RawMod, 4), $mod.Mod | Should -Be $printed.ActualPrimary, $printed.ExpectedExcess, $printed.ComputedFactor, $printed.FinalFactor
        "$($mod.Mod)" | Should -Be '0.7000'
    }

    It 'rates hours by class and fiscal year, to the cent' {
        Set-Text hours.csv 'Id,Fiscal Year,Class,Hours', 'A,2009,0510,999', 'A,2010,0510,1001', 'A,2011,0510,1001', 'A,2012,0510,1001', 'A,2013,0510,999'
        Set-Text hourly.csv 'Class,Period,ELR,DRatio', '0510,2010,1.2345,0.444', '0510,2011,1.1,0.444', '0510,2012,1,0.444'
        $claims = '2009-06-30', '2009-07-01', '2012-06-30', '2012-07-01' | ForEach-Object { @{ Id = 'A'; AccidentDate = $_; Incurred = 100 } }
        foreach ($date in '2014-01-01', '2014-09-15') {
            $sheet = Get-ExperienceMod -Plan (Get-Plan Washington) -Exposure hours.csv -Claim $claims -Rate hourly.csv -EffectiveDate $date -Worksheet -WarningVariable warnings
            $sheet.ClassLines.Expected | Should -Be 0, 1235.73, 1101.1, 1001, 0
            $sheet.ClassLines.ExpectedPrimary | Should -Be 0, 548.66, 488.89, 444.44, 0
            $sheet.ClaimLines.Primary | Should -Be 0, 100, 100, 0
            $warnings | Where-Object { "$_" -like '*fiscal*' } | Should -BeNullOrEmpty
        }

        Assert-Error ColumnNotFound { Get-ExperienceMod -Plan (Get-Plan Washington) -Exposure exposure.csv -Claim @() -Rate rates.csv } '*Hours*'
    }

    It 'names the fiscal year 2009-10 for its end, in the hours, the rates and the claims' {
        Set-Text spans.csv 'Id,Year,Class,Hours', 'A,2009-10,0510,1000', 'A,2010-11,0510,2000', 'A,2011-12,0510,3000', 'A,2012-13,0510,4000'
        Set-Text span-rates.csv 'Class,Period,ELR,DRatio', '0510,2009-10,3,0.5', '0510,2010-11,2,0.5', '0510,2011-12,1,0.5'
        Set-Text span-claims.csv 'Id,Policy Year,Incurred', 'A,2009-10,100', 'A,2012-13,700'
        $mod = Get-ExperienceMod -Plan (Get-Plan Washington) -Exposure spans.csv -Claim span-claims.csv -Rate span-rates.csv -EffectiveDate 2014-01-01
        $mod.Expected | Should -Be (3000 + 4000 + 3000)
        $mod.ActualPrimary | Should -Be 100
    }

    It 'refuses a prior mod written as a percentage' {
        Assert-Error InvalidExposure { Get-Mod Washington -Exposure @{ PriorMod = 95 } } '*0.95*'
    }

    It 'counts a death at the average value' {
        $mod = Get-Mod Washington @(@{ Incurred = 900; InjuryType = 'Fatal' })
        $mod.ActualPrimary + $mod.ActualExcess | Should -Be 250000
    }

    # One time-loss claim of 100 gives (42 + 23,200 + 55,800) / 100,000 = 0.7904.
    It 'moves from <prior> to <mod>' -ForEach @(
        @{ Prior = 0.6; Mod = 0.75 }, @{ Prior = 1; Mod = 0.7904 }, @{ Prior = 1.2; Mod = 0.9 }, @{ Prior = 1.3333; Mod = 1 }, @{ Prior = 1.6; Mod = 1 }
    ) {
        (Get-Mod Washington 100 @{ PriorMod = $Prior }).Mod | Should -Be $Mod
    }
}

Describe 'A mod at the edge of a cap' {
    It 'is <mod> in <name> for the claims <claims>' -ForEach @(
        # California: (Ap + 60,000) / 100,000, and one claim adds at most 0.25 to the loss-free 0.60.
        @{ Name = 'California'; Claims = 24250; Mod = 0.84 }
        @{ Name = 'California'; Claims = 26250; Mod = 0.85 }
        @{ Name = 'California'; Claims = 90000, 250; Mod = 0.85 }
        @{ Name = 'California'; Claims = 90000, 251; Mod = 0.9 }

        # New York: 1.12, 1.40 and 1.75 by count, and only then 2 + 0.000003 x 100,000.
        @{ Name = 'NewYork'; Claims = 51000; Mod = 1.11 }
        @{ Name = 'NewYork'; Claims = 53000; Mod = 1.12 }
        @{ Name = 'NewYork'; Claims = 60000, 60000; Mod = 1.4 }
        @{ Name = 'NewYork'; Claims = 60000, 60000, 60000; Mod = 1.75 }
        @{ Name = 'NewYork'; Claims = 60000, 60000, 48999, 1; Mod = 2.29 }
        @{ Name = 'NewYork'; Claims = 60000, 60000, 60000, 60000; Mod = 2.3 }

        # Delaware and Pennsylvania: (0.8 Ap + 40,000) / 100,000, at most 1.10 + 0.0004 x 100,000 / 12, or / 10.
        @{ Name = 'Delaware'; Claims = 900000; Mod = 1.2 }
        @{ Name = 'Delaware'; Claims = @(100000) * 5; Mod = 4.4 }
        @{ Name = 'Delaware'; Claims = @(100000) * 6; Mod = 4.43 }
        @{ Name = 'Pennsylvania'; Claims = @(100000) * 6; Mod = 5.1 }

        # Ohio: 1 + 0.5 (A - 80,000) / 80,000.
        @{ Name = 'Ohio'; Claims = @(); Mod = 0.5 }
        @{ Name = 'Ohio'; Claims = 900000, 20000; Mod = 1.25 }
    ) {
        (Get-Mod $Name $Claims).Mod | Should -Be $Mod
    }

    It 'is <mod> in <name> on <date>, from <prior>' -ForEach @(
        @{ Name = 'Delaware'; Date = '2025-11-30'; Prior = 0.5; Mod = 0.7 }
        @{ Name = 'Delaware'; Date = '2025-11-30'; Prior = 3; Mod = 1.2 }
        @{ Name = 'Delaware'; Date = '2025-12-01'; Prior = 0.5; Mod = 1.2 }
        @{ Name = 'Pennsylvania'; Date = '2026-03-31'; Prior = 0.8; Mod = 1 }
        @{ Name = 'Pennsylvania'; Date = '2026-03-31'; Prior = 2; Mod = 1.5 }
        @{ Name = 'Pennsylvania'; Date = '2026-04-01'; Prior = 0.8; Mod = 1.12 }
        @{ Name = 'Pennsylvania'; Date = '2026-04-01'; Prior = 2; Mod = 1.2 }
        @{ Name = 'Ohio'; Date = '2026-07-01'; Prior = 0.5; Mod = 1 }
        @{ Name = 'Ohio'; Date = '2026-07-01'; Prior = 3; Mod = 1.13 }
    ) {
        (Get-Mod $Name 100000 @{ PriorMod = $Prior } $Date).Mod | Should -Be $Mod
    }

    It 'limits one accident in California and Delaware' {
        $accident = 1..3 | ForEach-Object { @{ Incurred = 90000; Accident = 'X' } }
        (Get-Mod California $accident).ActualPrimary, (Get-Mod Delaware $accident).ActualPrimary | Should -Be 60000, 100000
        Assert-Error ValueOutOfRange { Get-Mod California @(@{ Incurred = 900; ClaimCount = 3 }) } '*one to a row*'
    }

    It 'rates from a premium of 5,000 in Delaware, and from expected losses of 2,000 in Ohio' {
        (4999, 5000 | ForEach-Object { Get-Mod Delaware @() @{ Premium = $_ } }).Mod | Should -Be 1, 0.4
        (1999, 2000 | ForEach-Object { Get-Mod Ohio @() @{ Expected = $_ } }).Mod | Should -Be 1, 0.5
    }

    It 'takes the oldest four of the last five years in Ohio' {
        $rows = 2020..2025 | ForEach-Object { @{ Id = 'A'; PolicyDate = "$_-07-01"; Expected = 1000 } }
        (Get-ExperienceMod -Plan (Get-Plan Ohio) -Exposure $rows -Claim @() -EffectiveDate 2026-07-01 -Worksheet).ClassLines.Expected | Should -Be 0, 1000, 1000, 1000, 1000, 0
    }
}

Describe 'A mod rated again from its totals' {
    It 'is doubted in <name>, where it would differ' -ForEach @(
        @{ Name = 'Ohio'; Claims = 50000; Message = '*before the plan''s ExpectedRatio*' }
        @{ Name = 'California'; Claims = 50000, 200; Message = '*SingleClaimMaximum*Exclusion*' }
    ) {
        $totals = Get-Mod $Name $Claims | Select-Object Id, Expected, ExpectedPrimary, ActualPrimary, ActualExcess, ClaimCount
        $null = $totals | Get-ExperienceMod -Plan (Get-Plan $Name) -WarningVariable warnings
        "$warnings" | Should -BeLike $Message
    }

    It 'is doubted where its W and B are not the plan''s, and not where they are' {
        $plan = (Get-Book).Plan
        $totals = Get-Mod $plan 50000 | Select-Object Id, Expected, ExpectedPrimary, ActualPrimary, ActualExcess, Weighting, Ballast
        ($totals | Get-ExperienceMod -Plan $plan -Strict).Ballast | Should -Be $totals.Ballast
        $totals.Ballast = 30000
        Assert-Error DoubtfulData { $totals | Get-ExperienceMod -Plan $plan -Strict } '*-Weighting and -Ballast*'
    }
}

Describe 'The NCCI plans' {
    It 'leave catastrophe 12 out within its dates, and so does California' {
        $claims = '2019-11-30', '2019-12-01', '2023-06-30', '2023-07-01', '2024-08-31', '2024-09-01' | ForEach-Object { @{ Incurred = 1250; Catastrophe = 12; AccidentDate = $_ } }
        (Get-Mod (Get-Book).Plan $claims).ClaimLines.Primary | Should -Be 1250, 0, 0, 1250, 1250, 1250
        (Get-Mod California $claims).ClaimLines.Primary | Should -Be 0, 0, 0, 0, 0, 1000
    }

    It 'warn of a limit taken from G, and of a state outside the interstate mod' {
        $null = Get-RatingPlan Ncci1998 -G 10 -WarningVariable derived
        $null = Get-RatingPlan Ncci1998 -G 10 -AccidentLimit 250500 -WarningVariable filed
        "$derived" | Should -BeLike '*250,000*-AccidentLimit*'
        $filed | Should -BeNullOrEmpty
        $rows = 'AL', 'CA' | ForEach-Object { @{ Id = 'A'; State = $_; Expected = 1000; ExpectedPrimary = 400 } }
        $null = Get-ExperienceMod -Plan (Get-Book).Plan -Exposure $rows -Claim @() -WarningVariable warnings
        "$warnings" | Should -BeLike "*'CA'*interstate*"
    }
}

Describe 'A folder of licensed values' {
    BeforeAll {
        Set-Text values.csv 'State,Effective Date,G,Split Point,Accident Limit', 'AL,3/1/2025,10,"$10,000",200000', 'AL,3/1/2026,10,15000,200000', 'GA,7/1/2025,10,20000,200000'
        Set-Text w.csv 'State,EffectiveDate,From,To,W', 'AL,2025-03-01,0,49999,0.05', 'AL,2025-03-01,"50,000",and over,0.1', 'GA,2025-07-01,0,and over,0.2'
        Set-Text b.csv 'State,EffectiveDate,From,To,Ballast', 'AL,2025-03-01,0,99999,30000', 'AL,2025-03-01,100000,,40000', 'GA,2025-07-01,0,,50000'
        Set-Text dated.csv 'State,Class,EffectiveDate,ELR,DRatio', 'AL,5403,3/1/2025,2,0.4', 'AL,5403,3/1/2026,4,0.4', 'GA,5403,7/1/2025,1,0.5'
        Set-Text mixed.csv 'Id,State,PolicyDate,Class,Payroll', 'Feb,AL,2024-02-01,5403,3000000', 'Mar,AL,2024-03-01,5403,3000000', 'Oct,GA,2024-10-01,5403,3000000'
        $claims = 'Feb', 'Mar', 'Oct' | ForEach-Object { @{ Id = $_; Year = 2024; Incurred = 50000 } }
        $book = @{ Plan = Get-RatingPlan Ncci2024 -StateValue values.csv -Table w.csv, b.csv; Exposure = 'mixed.csv'; Claim = $claims; Rate = 'dated.csv' }
    }

    It 'rates each anniversary on its own values, saved or not, and says which' {
        $book.Plan | Export-RatingPlan folder.psd1
        foreach ($plan in $book.Plan, 'folder.psd1') {
            $sheets = Get-ExperienceMod -Plan $plan -Exposure mixed.csv -Claim $claims -Rate dated.csv -RatingYear 2026 -Worksheet -WarningVariable warnings
            $sheets.Expected | Should -Be 60000, 120000, 30000
            $sheets.ActualPrimary | Should -Be 10000, 15000, 20000
            $sheets.Weighting | Should -Be 0.1, 0.1, 0.2
            $sheets.Ballast | Should -Be 30000, 40000, 50000
            $sheets[1].Values | Should -BeLike 'AL: values of 2026-03-01; table of 2025-03-01; rates of 2026-03-01*15,000*'
            @($warnings -like "*'GA 2025-07-01'*more than a year older*").Count | Should -Be 2
        }
    }

    It 'doubts <fault>' -ForEach @(
        @{ Fault = 'a blank State'; Rows = 'AL,2025-03-01,10,9000,200000', ',2026-03-01,11,9500,210000'; Message = '*line 3*no State*' }
        @{ Fault = 'a value left out of the next year'; Rows = 'AL,2025-03-01,10,9000,200000', 'AL,2026-03-01,11,9500,'; Message = '*line 3*AccidentLimit*blank*' }
    ) {
        Set-Text gaps.csv (@('State,EffectiveDate,G,SplitPoint,AccidentLimit') + $Rows)
        Assert-Error DoubtfulData { Get-RatingPlan Ncci1998 -StateValue gaps.csv -Strict } $Message
    }

    It 'doubts <fault>' -ForEach @(
        @{ Fault = 'a rate with no date'; Row = 'AL,5403,,4,0.4'; Message = '*5403*no State or EffectiveDate*' }
        @{ Fault = 'a rate with no State'; Row = ',5403,2026-01-01,4,0.4'; Message = '*5403*no State or EffectiveDate*' }
        @{ Fault = 'a class that the newest rates lack'; Row = 'AL,8810,2026-01-01,1,0.4'; Message = '*5403*not among the newest*' }
    ) {
        Set-Text gaps.csv 'State,Class,EffectiveDate,ELR,DRatio', 'AL,5403,2025-03-01,2,0.4', $Row
        $payroll = @{ Id = 'A'; State = 'AL'; Year = 2024; Class = '5403'; Payroll = 3000000 }
        $null = Get-ExperienceMod -Plan $book.Plan -Exposure $payroll -Claim @() -Rate gaps.csv -EffectiveDate 2026-02-01 -WarningVariable warnings
        "$warnings" | Should -BeLike $Message
    }

    It 'refuses a date before the first values, and no date at all' {
        Assert-Error NoValuesForDate { Get-ExperienceMod -Plan $book.Plan -Expected 9000 -ExpectedPrimary 1 -State GA -EffectiveDate 2025-06-30 } '*2025-07-01*'
        Assert-Error InvalidParameter { Get-ExperienceMod @book } '*-EffectiveDate or -RatingYear*'
    }

    It 'refuses <fault>' -ForEach @(
        @{ Fault = 'a gap'; Parameter = 'Table'; Rows = 'From,To,W,B', '0,9,0.1,5', '20,,0.2,5'; Message = '*line 3*gap*' }
        @{ Fault = 'an overlap'; Parameter = 'Table'; Rows = 'From,To,W,B', '0,9,0.1,5', '9,,0.2,5'; Message = '*line 3*overlap*' }
        @{ Fault = 'a blank in a band'; Parameter = 'Table'; Rows = 'From,To,W,B', '0,9,0.1,5', '10,,,5'; Message = '*line 3*Weighting*' }
        @{ Fault = 'a percentage without its sign'; Parameter = 'Table'; Rows = 'From,W,B', '0,10,5'; Message = '*Weighting is 10*' }
        @{ Fault = 'two rows for one date'; Parameter = 'StateValue'; Rows = 'State,EffectiveDate,G', 'AL,2026-01-01,9', 'al,2026-01-01,10'; Message = '*line 3*second row*' }
        @{ Fault = 'a split point above the limit'; Parameter = 'StateValue'; Rows = 'State,SplitPoint,AccidentLimit', 'AL,9,8'; Message = '*line 2*SplitPoint*' }
    ) {
        Set-Text bad.csv $Rows
        $given = @{ $Parameter = 'bad.csv' }
        Assert-Error PlanInvalid { Get-RatingPlan Ncci2024 @given } $Message
    }

    It 'names a column that it does not read, and a value that every state overrides' {
        Set-Text typo.csv 'State,G,Spilt Point', 'AL,10,18500'
        $null = Get-RatingPlan Ncci1998 -AccidentLimit 250000 -StateValue typo.csv -WarningVariable warnings
        "$warnings" | Should -BeLike '*Spilt Point*not read*'
        $null = Get-RatingPlan $book.Plan -SplitPoint 25000 -WarningVariable warnings
        "$warnings" | Should -BeLike '*its own SplitPoint*'
    }

    It 'gives a single state''s plan its own rows' {
        Set-Text all.csv 'State,EffectiveDate,G,Threshold,Maximum,Constant,Maximum Claim Value,Average Death Value,Medical Only Deduction', 'AL,2013-03-01,10,,,,,,', 'WA,2013-01-01,,20112,50280,30168,266241,266241,2460'
        $plan = Get-RatingPlan Washington -StateValue all.csv -Table @{ From = 0; PrimaryCredibility = '42%'; ExcessCredibility = '7%'; ClaimFreeMaximum = 0.7 }
        $plan.MissingValues | Should -BeNullOrEmpty
        (Get-Mod $plan 25000).ActualPrimary | Should -Be 22785
    }
}
