BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    $book = Get-Book
    $book.Exposure = Import-Csv exposure.csv | Select-Object *, @{ Name = 'State'; Expression = { ('AL', 'GA')[[int] $_.Risk.Substring(1) % 2] } },
    @{ Name = 'Agent'; Expression = { '00' + [int] $_.Risk.Substring(1) % 3 } }
    $higher = $book.Clone()
    $higher.Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 30000 -AccidentLimit 200000
    $current = Get-ExperienceMod @book -EffectiveDate 2025-01-01 -Carry Agent
    $proposed = Get-ExperienceMod @higher -EffectiveDate 2025-01-01 -Carry Agent
    $actual = Import-Csv experience.csv | Where-Object { $_.Period -eq 2025 -or $_.Year -eq 2025 }
}
AfterAll { Pop-Location }

Describe '-RatingYear' {
    BeforeAll {
        function Get-Rows($Id, $Dates, $More = @{}) {
            $Dates | ForEach-Object { @{ Id = $Id; PolicyDate = $_; Expected = 30000; ExpectedPrimary = 12000 } + $More }
        }
    }

    It 'gives each risk the mod of its own anniversary' {
        $exposure = @(Get-Rows Jan (2021..2026 | ForEach-Object { "$_-01-01" })) + @(Get-Rows Nov (2021..2026 | ForEach-Object { "$_-11-15" }))
        $claims = 'Jan', 'Nov' | ForEach-Object { @{ Id = $_; AccidentDate = '2026-02-20'; Incurred = 30000 } }
        $rating = @{ Plan = $book.Plan; Exposure = $exposure; Claim = $claims }
        $mods = Get-ExperienceMod @rating -RatingYear 2027
        $mods.RatingDate | Should -Be ([datetime] '2027-01-01'), ([datetime] '2027-11-15')
        $mods.ClaimCount | Should -Be 0, 1
        $mods[1].Mod | Should -Be (Get-ExperienceMod @rating -EffectiveDate 2027-11-15)[1].Mod
    }

    It 'follows <name>' -ForEach @(
        @{ Name = 'a change of anniversary'; Dates = '2023-01-01', '2024-01-01', '2024-09-01', '2025-09-01'; More = @{}; Date = '2027-09-01' }
        @{ Name = 'a leap day'; Dates = , '2024-02-29'; More = @{}; Date = '2027-02-28' }
        @{ Name = 'a RatingDate'; Dates = '2023-01-01', '2024-01-01'; More = @{ RatingDate = '2027-04-01' }; Date = '2027-04-01' }
    ) {
        (Get-ExperienceMod -Plan $book.Plan -Exposure (Get-Rows A $Dates $More) -Claim @() -RatingYear 2027).RatingDate | Should -Be ([datetime] $Date)
    }
}

Describe '-Carry' {
    It 'takes the newest policy''s largest row, and keeps codes as text' {
        Set-Text carried.csv 'Id,Period,Class,Payroll,Branch,Staff', 'A,2023,8810,9000000,01,9', 'A,2024,8810,100000,02,10', 'A,2024,5403,500000,03,11'
        $rates = 8810, 5403 | ForEach-Object { @{ Class = $_; ELR = 1; DRatio = 0.4 } }
        $mod = Get-ExperienceMod -Plan $book.Plan -Exposure carried.csv -Claim @() -Rate $rates -Carry Class, Branch, Staff
        $mod.Class, $mod.Branch | Should -BeExactly 5403, '03'
        $mod.Staff + 1 | Should -Be 12
    }

    It 'refuses a column that is missing, or would hide a property' {
        Assert-Error ColumnNotFound { Get-ExperienceMod @book -Carry Broker }
        Assert-Error InvalidParameter { Get-ExperienceMod @book -Carry Mod }
    }

    It 'lets Test-Quintiles go by the mods'' own columns' {
        ($current | Test-Quintiles -Actual $actual -Within Agent).Group | Sort-Object | Should -Be '000', '001', '002'
        $live = $current | Test-Quintiles -Actual $actual -Within State
        $current | Export-Csv saved.csv -NoTypeInformation
        (Test-Quintiles saved.csv -Actual $actual -Within State).Statistic | Should -Be $live.Statistic
        $live.Plan | Should -Be Ncci2024, Ncci2024
    }
}

Describe 'Saved mods' {
    It 'are weighted by their expected losses, although they have premiums' {
        $rows = $current | Select-Object *, @{ Name = 'Loss'; Expression = { $_.ActualPrimary } }
        $test = $rows | Test-Quintiles -WarningVariable warnings
        Assert-Near ($test.Groups | Measure-Object Weight -Sum).Sum ($current | Measure-Object Expected -Sum).Sum 1e-6
        $warnings | Should -BeNullOrEmpty
    }

    It 'give the summary that fresh ones do' {
        $current | Export-Csv current.csv -NoTypeInformation
        $proposed | Export-Csv proposed.csv -NoTypeInformation
        $saved = Compare-ExperienceMod current.csv proposed.csv -Summary -Within Agent
        $saved | ConvertTo-Csv | Should -Be (Compare-ExperienceMod $current $proposed -Summary -Within Agent | ConvertTo-Csv)
    }
}

Describe 'Compare-ExperienceMod -Summary' {
    It 'agrees with a hand calculation' {
        function Get-Mods($Mods) {
            0..2 | ForEach-Object { @{ Id = $_; Mod = $Mods[$_]; Expected = (100, 100, 200)[$_]; ManualPremium = 1000; ExpectedPrimary = 40; ActualPrimary = 0; ActualExcess = 0; Weighting = 0; Ballast = 9 } }
        }

        $summary = Compare-ExperienceMod (Get-Mods 1, 1.2, 0.9) (Get-Mods 1.05, 0.95, 0.9) -Summary
        Assert-Near ($summary.ReferenceAverageMod, $summary.DifferenceAverageMod, $summary.OffBalance) 1, 0.95, 0.95
        $summary.ReferencePremium, $summary.PremiumIncrease, $summary.PremiumDecrease, $summary.PremiumChange | Should -Be @(3100, 50, -250, -200)
        ($summary.Bands | Where-Object RiskCount).Band | Should -Be 'Down over 20 points', 'No change', 'Up 2 to 5 points'
    }

    It 'refuses a column that the mods lack' {
        Assert-Error ColumnNotFound { Compare-ExperienceMod $current $proposed -Summary -Within Broker }
    }
}

Describe 'A warning' {
    It 'says that a split point has moved and the D-ratios have not' {
        $null = Compare-ExperienceMod $current $proposed -Summary -WarningVariable warnings
        "$warnings" | Should -BeLike '*18,500 to 30,000*D-ratios*'

        $refitted = $higher.Clone()
        $refitted.Rate = Import-Csv rates.csv | Select-Object Class, ELR, @{ Name = 'DRatio'; Expression = { 0.55 } }
        $null = Compare-ExperienceMod $current (Get-ExperienceMod @refitted -EffectiveDate 2025-01-01) -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
    }

    It 'says that mods are tested on the years that made them' {
        $null = $current | Test-Quintiles -Actual experience.csv -WarningVariable warnings
        "$warnings" | Should -BeLike '*years that made them (2021, 2022, 2023)*'
        Assert-Error DoubtfulData { $current | Test-Quintiles -Actual $proposed -Strict }
        $null = $current | Test-Quintiles -Actual $actual -WarningVariable warnings
        "$warnings" | Should -Not -BeLike '*made them*'
    }
}

Describe 'An exhibit' {
    It 'of a book names each plan, and leaves the rows to the workbook' {
        $tests = $current, $proposed | ForEach-Object { $_ | Test-Quintiles -Actual $actual }
        $results = (Compare-ExperienceMod $current $proposed -Summary -Within Agent), $tests
        'book.html', 'book.csv', 'book.xlsx' | ForEach-Object { $results | Export-Exhibit $_ -Style Book }
        $page = Get-Text book.html
        $page | Should -BeLike '*D-ratios are the same*Off-balance*By size*By state*By Agent*ratios: Ncci2024, SplitPoint 18500*ratios: Ncci2024, SplitPoint 30000*D-ratios are the same*'
        [regex]::Matches($page, '>R\d{4}<').Count | Should -BeLessOrEqual 20
        @(Import-Csv book.csv | Where-Object Table -eq Risks).Count | Should -Be $current.Count
    }

    It 'of a book has one table of sizes, in the bands given' {
        Compare-ExperienceMod $current $proposed -Summary -SizeBand 33333 | Export-Exhibit sizes.html -Style Book
        $page = Get-Text sizes.html
        $page | Should -Match 'By size(?s:.*)33,?333'
        $page | Should -Not -Match 'By Size band|Premium of winners'
    }

    It 'of <name> has the reconciliation' -ForEach @(
        @{ Name = 'mods'; Get = { Get-ExperienceMod @book -EffectiveDate 2027-01-01 } }
        @{ Name = 'claims'; Get = { Get-ClaimImpact @book -EffectiveDate 2027-01-01 } }
        @{ Name = 'totals'; Get = { Get-ExperienceMod @book -EffectiveDate 2027-01-01 -Summary } }
    ) {
        & $Get | Select-Object -First 3 | Export-Exhibit rated.html
        $incurred = (Import-Csv claims.csv | Measure-Object Incurred -Sum).Sum.ToString('N0', [cultureinfo]::InvariantCulture)
        Get-Text rated.html | Should -BeLike "*Incurred in the loss run*$incurred*Outside the experience period*Counted in the mods*"
    }
}
