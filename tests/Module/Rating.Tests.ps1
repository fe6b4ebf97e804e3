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

    It 'gives a risk with a fault an error, and rates the others' {
        $mods = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -Claim @{ Id = 'A'; Year = 2024; Incurred = -5 } -ErrorAction SilentlyContinue -ErrorVariable faults
        $faults.FullyQualifiedErrorId | Should -BeLike 'NegativeClaim,*'
        $mods.Id, $mods.Mod | Should -Be 'B', $mods.MinimumMod
    }

    It 'warns where the claims were forgotten' {
        $null = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -WarningVariable warnings
        "$warnings" | Should -BeLike '*-Claim @()*'
    }

    It 'shows a worksheet with each limit' {
        $text = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure[0] -Claim @{ Id = 'A'; Year = 2024; Incurred = 500000 } -Worksheet | Out-String
        $text | Should -BeLike '*500,000*18,500*181,500*limited to 200,000*Mod *'
    }
}

Describe 'Get-ClaimImpact' {
    It 'prices a claim of 14,600 at ten points, where E + B is 146,000' {
        $impact = Get-ClaimImpact -Plan $book.Plan -Exposure $exposure[0] -Claim @{ Id = 'A'; Year = 2024; Incurred = 14600 }
        Assert-Near $impact.Points, $impact.PremiumCost 10, 8000
    }
}

Describe 'Compare-ExperienceMod' {
    It 'splits each change into parts that add up, from objects or a saved file, and shows risks on one side' {
        $before, $after = (Get-ExperienceMod @book -EffectiveDate 2026-01-01)[0..20], (Get-ExperienceMod @book -EffectiveDate 2027-01-01)[1..20]
        $before | Export-Csv before.csv
        foreach ($reference in $before, 'before.csv') {
            $lone, $both = (Compare-ExperienceMod $reference $after).Where({ $null -eq $_.Change }, 'Split')
            $lone.Id | Should -Be R0001
            Assert-Near ($both | ForEach-Object { $_.ExpectedEffect + $_.CredibilityEffect + $_.PrimaryEffect + $_.ExcessEffect + $_.CapAndRoundingEffect }) $both.Change
        }
    }
}
