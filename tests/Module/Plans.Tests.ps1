BeforeAll { . "$PSScriptRoot/Support.ps1"; Enter-Folder }
AfterAll { Pop-Location }

Describe 'The built-in plans' {
    It 'give Mahler''s Exhibits 3 to 5 for the <side> plan' -ForEach @(
        @{ Side = 'Prior'; Plan = { Get-RatingPlan NcciPrior -SelfRatingPoint 1e6 }; D = 0.35 }
        @{ Side = 'Revised'; Plan = { Get-RatingPlan Ncci1991 -G 2 }; D = 0.3 }
    ) {
        $printed = Import-Csv -LiteralPath (Get-DataPath mahler-exhibits-3-5.csv)
        $table = & $Plan | Get-RatingPlanTable -Expected $printed.Expected -DRatio $D
        Assert-Near $table.Weighting $printed."${Side}W" 1e-12
        Assert-Near $table.Ballast $printed."${Side}B" 50
        foreach ($part in 'Primary', 'Excess', 'Average') {
            Assert-Near ($table."${part}Credibility" | ForEach-Object { 100 * $_ }) $printed."$Side${part}Pct" 0.6
        }
    }

    It 'give the credits and debits of Exhibit 6' {
        $plan = Get-RatingPlan Ncci1991 -G 2
        foreach ($row in Import-Csv -LiteralPath (Get-DataPath mahler-exhibit-6.csv)) {
            $expected = [double] $row.Expected
            foreach ($d in 40, 30, 20) {
                Assert-Near (100 * (1 - (Get-ExperienceMod -Plan $plan -Expected $expected -ExpectedPrimary ($expected * $d / 100)).RawMod)) $row."CreditPctAtD$d" 0.6
            }

            $maximum = (Get-RatingPlanTable $plan $expected).MaximumMod
            if ($row.MaximumDebitPct) { Assert-Near (100 * ($maximum - 1)) $row.MaximumDebitPct } else { $maximum | Should -BeNullOrEmpty }
        }
    }

    It 'give Exhibit 7' {
        $printed = Import-Csv -LiteralPath (Get-DataPath mahler-exhibit-7.csv)
        $table = Get-RatingPlan Ncci1991 -G 7 | Get-RatingPlanTable -Expected $printed.Expected
        foreach ($part in 'Primary', 'Excess') { Assert-Near ($table."${part}Credibility" | ForEach-Object { 100 * $_ }) $printed."${part}Pct" 0.75 }
    }

    # By hand, at E = 100,000 and G = 10. 1998: B = 33,364.49 and C = 1,018,211.92. 2024: B = 46,000, its least, and C = 910,689.66.
    It 'give <name> its W, B and maximum' -ForEach @{ Name = 'Ncci1998'; W = 0.12; B = 33364 }, @{ Name = 'Ncci2024'; W = 0.14; B = 46000 } {
        $row = Get-RatingPlan $Name -G 10 | Get-RatingPlanTable -Expected 100000
        $row.Weighting, $row.Ballast, $row.MaximumMod | Should -Be $W, $B, 5.1
    }

    It 'have no defaults for a state''s values' {
        (Get-RatingPlan Ncci2024).MissingValues | Sort-Object | Should -Be AccidentLimit, G, SplitPoint
        $book = Get-Book
        $book.Plan = 'Ncci2024'
        Assert-Error PlanIncomplete { Get-ExperienceMod @book } '*SplitPoint*'
    }

    It 'rate a book by <_>Example, which says that it is invented' -ForEach 'Bailey', 'SingleSplit', 'VariableSplit', 'CredibilityLimit', 'Liability' {
        $plan = Get-RatingPlan "${_}Example"
        $plan.Description | Should -BeLike '*invented*'
        $exposure = @{ Id = 'A'; Year = 2024; Expected = 100000; PriorMod = 1; DevelopmentShare = 0 }
        $clear, $hit = @(), @(@{ Id = 'A'; Year = 2024; Incurred = 5000 }) | ForEach-Object { Get-ExperienceMod -Plan $plan -Exposure $exposure -Claim $_ -ErrorAction Stop }
        $clear.Mod | Should -BeLessThan 1
        $hit.RawMod | Should -BeGreaterThan $clear.RawMod
    }

    It 'keep the axioms' {
        $results = (Get-Book).Plan, (Get-RatingPlan Ncci1998 -G 10) | Test-RatingPlan
        $results.Count | Should -BeGreaterThan 12
        $results | Where-Object { -not $_.Passed } | Should -BeNullOrEmpty
    }
}

Describe 'Plan files' {
    It 'come back exactly' {
        $odd = Get-RatingPlan Ncci2024 -G 10.123456789012 -Set @{ Name = "O'Neil `$(exit) $([char] 0x2019) $([char] 0xE9)"; Description = "two`nlines" }
        foreach ($plan in @(Get-RatingPlan) + $odd + (Get-RatingPlan (Get-DataPath plan-version-1.psd1))) {
            $plan | Export-RatingPlan saved.psd1
            (Get-RatingPlan saved.psd1).ToHashtable() | ConvertTo-Json -Depth 9 | Should -BeExactly ($plan.ToHashtable() | ConvertTo-Json -Depth 9)
        }
    }

    It 'of version 1 open whole' {
        function Get-Leaf($Value, $Path) {
            if ($Value -is [Collections.IDictionary]) { $Value.Keys | ForEach-Object { Get-Leaf $Value[$_] "$Path.$_" } }
            elseif ($Value -is [array]) { 0..($Value.Count - 1) | ForEach-Object { Get-Leaf $Value[$_] "$Path[$_]" } }
            else { "$Path=$(if ($Value -is [string]) { $Value } else { [double] $Value })" }
        }

        $path = Get-DataPath plan-version-1.psd1
        Get-Leaf (Get-RatingPlan $path).ToHashtable() | Sort-Object | Should -Be (Get-Leaf (Import-PowerShellDataFile -LiteralPath $path) | Sort-Object)
    }

    It 'are refused with <id> for <text>' -ForEach @(
        @{ Text = 'SplitPiont = 5'; Id = 'PlanInvalid'; Message = '*SplitPiont*SplitPoint*' }
        @{ Text = 'MedicalOnlyShare = 30'; Id = 'PlanInvalid'; Message = '*MedicalOnlyShare*' }
        @{ Text = 'Table = @(@{ From = 0; To = 9; Weighting = 0; Ballast = 1 }, @{ From = 20; Weighting = 0; Ballast = 1 })'; Id = 'PlanInvalid'; Message = '*Table*gap*' }
        @{ Text = 'Table = @(@{ From = 0; To = 9; Weighting = 0; Ballast = 1 }, @{ From = 9; Weighting = 0; Ballast = 1 })'; Id = 'PlanInvalid'; Message = '*Table*overlap*' }
        @{ Text = 'G = $(New-Item ran.txt)'; Id = 'PlanNotData'; Message = '*' }
        @{ Text = 'Description = "$(New-Item ran.txt)"'; Id = 'PlanNotData'; Message = '*' }
        @{ Text = '}; New-Item ran.txt; @{'; Id = 'PlanNotData'; Message = '*' }
    ) {
        Set-Text bad.psd1 "@{ SchemaVersion = 1; Name = 'Bad'; Form = 'Split'; $Text }"
        Assert-Error $Id { Get-RatingPlan bad.psd1 } $Message
        'ran.txt' | Should -Not -Exist
    }

    It 'of a later version say so, whatever keys they have' {
        Set-Text new.psd1 "@{ Novelty = 1; SchemaVersion = 2 }"
        Assert-Error PlanTooNew { Get-RatingPlan new.psd1 } '*SchemaVersion is 2*'
    }
}

Describe 'Plan design' {
    It 'gives Bailey''s primary values' {
        Assert-Near (Get-PrimaryValue michigan-claim-sizes.csv -ExpectedClaims 10 -Amount 100, 1000, 10000).Primary 64, 300, 693 0.5
    }

    It 'gives a D-ratio by hand' {
        Assert-Near (1000, 5000, 50000 | ForEach-Object { @{ Incurred = $_ } } | Get-DRatio -SplitPoint 2000 -AccidentLimit 14000).DRatio 0.25
    }

    It 'measures the same split credibilities from claims as from yearly mods' {
        $book = Get-Book
        $records = Import-ExperienceData exposure.csv, claims.csv
        $rows = foreach ($year in 2021..2025) {
            $records | Where-Object Period -eq $year | Get-ExperienceMod -Plan $book.Plan -Rate rates.csv |
                Select-Object Id, Expected, ActualPrimary, ActualExcess, @{ Name = 'Period'; Expression = { $year } }
        }

        Assert-Near ($rows | Measure-SplitCredibility).PrimaryCredibility (Measure-SplitCredibility @book).PrimaryCredibility 1e-4
        Assert-Near ($rows | Measure-PeriodCorrelation).Correlation (Measure-PeriodCorrelation @book).Correlation 1e-4
    }

    It 'tunes an ordinary plan by <_>, which keeps the axioms and rates the same once saved' -ForEach 'SquaredError', 'Quintiles' {
        $book = Get-Book
        $book.Plan = Optimize-RatingPlan @book -Tune Curve, SplitPoint, PeriodWeight -Curve Quadratic -Criterion $_
        $book.Plan | Test-RatingPlan | Where-Object { -not $_.Passed } | Should -BeNullOrEmpty
        $mods = Get-ExperienceMod @book -EffectiveDate 2027-01-01 -ErrorAction Stop
        $book.Plan | Export-RatingPlan tuned.psd1
        $book.Plan = 'tuned.psd1'
        (Get-ExperienceMod @book -EffectiveDate 2027-01-01).RawMod | Should -Be $mods.RawMod
    }
}
