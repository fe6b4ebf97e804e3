BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    $book = Get-Book
    $exposure = 'A', 'B' | ForEach-Object { @{ Id = $_; Year = 2024; Expected = 100000; ExpectedPrimary = 40000; Premium = 80000 } }
}
AfterAll { Pop-Location }

Describe 'Get-ExperienceMod' {
    It 'gives the summary of NCCI''s sample worksheet' {
        $mod = Get-ExperienceMod -Expected 197071 -ExpectedPrimary 81573 -ActualPrimary 88100 -ActualExcess 75640 -Weighting 0.16 -Ballast 45900
        $mod.StabilizingValue, $mod.Mod | Should -Be 142918, 1
        Assert-Near $mod.RawMod (243120 / 242971) 1e-12
    }

    It 'counts <name> under <plan> as <primary> and <excess>' -ForEach @(
        @{ Name = 'a medical-only claim'; Plan = 'Ncci2024'; Claims = @(@{ Incurred = 30000; InjuryType = 6 }); Primary = 5550; Excess = 3450 }
        @{ Name = 'a medical-only claim'; Plan = 'Ncci1991'; Claims = @(@{ Incurred = 30000; InjuryType = 6 }); Primary = 18500; Excess = 11500 }
        @{ Name = 'one accident'; Plan = 'Ncci2024'; Claims = 1..3 | ForEach-Object { @{ Incurred = 20000; Accident = 'X' } }; Primary = 37000; Excess = 23000 }
        @{ Name = 'grouped claims'; Plan = 'Ncci1998'; Claims = @(@{ Incurred = 28000; ClaimCount = 14 }); Primary = 28000; Excess = 0 }
    ) {
        $rows = $Claims | ForEach-Object { $_ + @{ Id = 'A'; Year = 2024 } }
        $mod = Get-ExperienceMod -Plan (Get-RatingPlan $Plan -G 10 -SplitPoint 18500 -AccidentLimit 200000) -Exposure $exposure[0] -Claim $rows
        $mod.ActualPrimary, $mod.ActualExcess | Should -Be $Primary, $Excess
    }

    It 'splits a claim of 12,000 at 6,000 under NcciPrior' {
        $mod = Get-ExperienceMod -Plan (Get-RatingPlan NcciPrior -SelfRatingPoint 1e6) -Exposure $exposure[0] -Claim @{ Id = 'A'; Year = 2024; Incurred = 12000 }
        $mod.ActualPrimary, $mod.ActualExcess | Should -Be 6000, 6000
    }

    It 'rates paths, objects and piped records alike' {
        $mods = (Get-ExperienceMod @book).RawMod
        $mods.Count | Should -Be 300
        (Get-ExperienceMod -Plan $book.Plan -Exposure (Import-Csv exposure.csv) -Claim (Import-Csv claims.csv) -Rate (Import-Csv rates.csv)).RawMod | Should -Be $mods
        (Import-ExperienceData rates.csv, claims.csv, exposure.csv | Get-ExperienceMod -Plan $book.Plan).RawMod | Should -Be $mods
    }

    It 'rates a loss run with <_> alike from its file, its records and their export' -ForEach @(
        'Claim Number,Injury Type,Accident Date,Total Incurred|1,Medical Only,2024-08-15,10000|2,Lost Time,2024-09-15,2000'
        'Med Only,Loss Year,Indemnity Incurred,Medical Incurred|Y,2024,0,10000|N,2024,1500,500'
        'Injury Type,Claim Type,Year,Indemnity Paid,Medical Paid,Indemnity Reserve,Medical Reserve|Cut,M,2024,0,6000,0,4000|Cut,I,2024,500,500,500,500'
        'Claim Type,Claim Type Description,Year,Incurred|MO,Medical Only,2024,10000|LT,Lost Time,2024,2000'
        'Type of Claim,Policy Date,Amount Paid,O/S|MO,2024-01-01,6000,4000|Other,2024-01-01,2000,'
    ) {
        Set-Text run.csv ("Employer,$_".Replace('|', '|A,') -split '\|')
        Import-ExperienceData run.csv | Export-Csv again.csv
        foreach ($claims in 'run.csv', (Import-ExperienceData run.csv), 'again.csv', (Import-ExperienceData again.csv)) {
            (Get-ExperienceMod -Plan $book.Plan -Exposure $exposure[0] -Claim $claims -WarningVariable warnings).ActualPrimary | Should -Be 5000
            $warnings | Should -BeNullOrEmpty
        }
    }

    It 'keeps the parts that were named at an import: <text>' -ForEach @(
        @{ Text = 'Losses,Reserve|3000,2000'; Column = @{ Paid = 'Losses' } }
        @{ Text = 'Indemnity,Medical,Total Incurred|3000,2000,9000'; Column = @{ Indemnity = 'Indemnity'; Medical = 'Medical' } }
    ) {
        Set-Text parts.csv ("Id,Year,$Text".Replace('|', '|A,2024,') -split '\|')
        (Get-ExperienceMod -Plan $book.Plan -Exposure $exposure[0] -Claim (Import-ExperienceData parts.csv -Column $Column)).ActualPrimary | Should -Be 5000
    }

    It 'turns a role off with $null, also for the records of an import' {
        Set-Text causes.csv 'Id,Year,Event,Incurred', 'A,2024,Fall,18000', 'A,2024,Fall,18000', 'A,2024,Fall,18000'
        $risk = @{ Plan = $book.Plan; Exposure = $exposure[0] }
        (Get-ExperienceMod @risk -Claim causes.csv -Column @{ Accident = $null }).ActualPrimary | Should -Be 54000
        (Get-ExperienceMod @risk -Claim (Import-ExperienceData causes.csv -Column @{ Accident = $null })).ActualPrimary | Should -Be 54000
        Assert-Error InvalidParameter { Get-ExperienceMod @risk -Claim causes.csv -Column @{ Acident = $null } } '*no role*'
        Assert-Error InvalidParameter { Get-ExperienceMod @risk -Claim causes.csv -Column @{ Incurred = 'Event', 'Incurred' } } '*several headers*'
    }

    It 'marks the mod of a risk whose row was skipped' {
        Set-Text open.csv 'Id,Year,Incurred', 'A,2024,TBD', 'B,2024,5'
        foreach ($claims in 'open.csv', (Import-ExperienceData open.csv -SkipInvalid)) {
            $mods = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -Claim $claims -SkipInvalid
            $mods[0].Note | Should -BeLike '*without 1 invalid row.'
            $mods.RowsLeftOut | Should -Be 1, 0
        }
    }

    It 'warns of G in dollars' {
        $null = Get-RatingPlan Ncci2024 -G 10000 -WarningVariable warnings
        "$warnings" | Should -BeLike '*in thousands*'
    }

    It 'gives a risk with a fault an error, and rates the others' {
        $mods = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -Claim @{ Id = 'A'; Year = 2024; Incurred = -5 } -ErrorAction SilentlyContinue -ErrorVariable faults
        $faults.FullyQualifiedErrorId | Should -BeLike 'NegativeClaim,*'
        $mods.Id, $mods.Mod | Should -Be 'B', $mods.MinimumMod
    }

    It 'warns where the claims were forgotten' {
        $null = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -WarningVariable warnings
        "$warnings" | Should -BeLike '*-Claim @()*'
    }

    It 'has its warnings, and its exhibit the rows left out, before the first mod' {
        $first = Get-ExperienceMod @book -EffectiveDate 2027-01-01 -WarningVariable warnings | Select-Object -First 1
        "$warnings" | Should -BeLike '*outside the experience period*600 exposure rows*'
        $first | Export-Exhibit first.html
        Get-Text first.html | Should -BeLike '*600 exposure rows*'
    }

    It 'reads an ambiguous -EffectiveDate by -Culture, and otherwise warns in the warning stream' {
        $risk = @{ Plan = $book.Plan; Exposure = $exposure[0]; Claim = @() }
        (Get-ExperienceMod @risk -EffectiveDate 1/7/2026 -Culture en-GB -WarningVariable warnings).RatingDate | Should -Be ([datetime] '2026-07-01')
        $warnings | Should -BeNullOrEmpty
        (Get-ExperienceMod @risk -EffectiveDate 7/1/2026 -WarningVariable warnings).RatingDate | Should -Be ([datetime] '2026-07-01')
        "$warnings" | Should -BeLike '*July 1, 2026*'
    }

    It 'applies the plan''s caps to totals, given as parameters or as a table' {
        $plan = Get-RatingPlan $book.Plan -Set @{ SwingLimit = 0.25 }
        (Get-ExperienceMod -Plan $plan -Expected 100000 -ExpectedPrimary 40000 -PriorMod 1.5).Mod | Should -Be 1.13
        ($exposure[0] + @{ ActualPrimary = 0; ActualExcess = 0; PriorMod = 1.5 } | Get-ExperienceMod -Plan $plan).Mod | Should -Be 1.13
    }

    It 'doubts payroll that stops a year before the experience period does' {
        $book = Get-Book
        Assert-Error DoubtfulData { Get-ExperienceMod @book -EffectiveDate 2028-01-01 -Strict } '*after the policy year 2025*'
        Get-ExperienceMod @book -EffectiveDate 2027-01-01 -Strict | Should -Not -BeNullOrEmpty
    }

    It 'warns of the loss run of <year> for a mod of 2027: <isEarly>' -ForEach @(
        @{ Year = 2025; IsEarly = $true }, @{ Year = 2026; IsEarly = $false }
    ) {
        $employer = @{ Exposure = 'employer-payroll.csv'; Claim = "employer-loss-run-$Year.xlsx"; Rate = 'employer-rates-2027.csv' }
        $null = Get-ExperienceMod -Plan (Get-Book).Plan @employer -RiskName A -EffectiveDate 2027-07-01 -WarningVariable warnings
        "$warnings" -like '*valued as of*' | Should -Be $IsEarly
    }

    It 'shows the two syntaxes apart' {
        $sets = (Get-Command Get-ExperienceMod).ParameterSets
        ($sets | Where-Object Name -eq Tables).Parameters.Name | Should -Not -Contain Expected
        ($sets | Where-Object Name -eq Totals).Parameters.Name | Should -Not -Contain Exposure
    }

    It 'says so where a parameter has no use' {
        $null = Get-ExperienceMod -Plan $book.Plan -Expected 100000 -ExpectedPrimary 40000 -Delimiter ';' -WarningVariable warnings
        "$warnings" | Should -BeLike '*-Delimiter has no use*'
    }

    It 'shows a worksheet with each limit' {
        $text = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure[0] -Claim @{ Id = 'A'; Year = 2024; Incurred = 500000 } -Worksheet | Out-String
        $text | Should -BeLike '*500,000*18,500*181,500*limited to 200,000*Mod *'
    }
}

Describe 'The mods of version 1.0' {
    It 'still come out, under each of its built-in plans' {
        $mods = & (Get-DataPath released/Get-Mods.ps1)
        Compare-Object (Get-Content -LiteralPath (Get-DataPath released/mods.csv)) $mods | Should -BeNullOrEmpty
    }
}

Describe 'Get-ClaimImpact' {
    It 'prices a claim of 14,600 at ten points, where E + B is 146,000' {
        $impact = Get-ClaimImpact -Plan $book.Plan -Exposure $exposure[0] -Claim @{ Id = 'A'; Year = 2024; Incurred = 14600 }
        Assert-Near $impact.Points, $impact.PremiumCost 10, 8000
    }
}

Describe 'Compare-ExperienceMod' {
    It 'gives its exhibit the files and the dates of both sides' {
        Compare-ExperienceMod (Get-ExperienceMod @book -EffectiveDate 2026-01-01) (Get-ExperienceMod @book -EffectiveDate 2027-01-01) | Export-Exhibit moves.html
        foreach ($fact in (Get-FileHash claims.csv).Hash, '2026-01-01', '2027-01-01') { Get-Text moves.html | Should -BeLike "*$fact*" }
    }

    It 'splits each change into parts that add up, from objects or a saved file, and shows risks on one side' {
        $before, $after = (Get-ExperienceMod @book -EffectiveDate 2026-01-01)[0..20], (Get-ExperienceMod @book -EffectiveDate 2027-01-01)[1..20]
        $before | Export-Csv before.csv
        foreach ($reference in $before, 'before.csv') {
            $lone, $both = (Compare-ExperienceMod $reference $after).Where({ $null -eq $_.Change }, 'Split')
            $lone.Id | Should -Be R0001

            # The last part is the remainder, so it is the other four that must explain the change: all but the two roundings.
            $uncapped = $both | Where-Object Id -NotIn (@($before) + $after | Where-Object Capped).Id
            $uncapped.Count | Should -BeGreaterThan 10
            $raw = $uncapped | ForEach-Object { ($after | Where-Object Id -eq $_.Id).RawMod - ($before | Where-Object Id -eq $_.Id).RawMod }
            Assert-Near ($uncapped | ForEach-Object { $_.ExpectedEffect + $_.CredibilityEffect + $_.PrimaryEffect + $_.ExcessEffect }) $raw 1e-4
        }
    }
}
