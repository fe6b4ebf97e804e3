# The module reads back the tables that it writes.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/EmployerSupport.ps1"
    Enter-Folder
    $book = Get-Book
    $mods = Get-ExperienceMod @book
    $plans = Get-EveryPlan
    $plans.OwnTerm = Get-RatingPlan $book.Plan -Set @{ Terms = @{ Mod = 'Merit figure' } }
}
AfterAll { Pop-Location }

Describe 'An exhibit as <_>' -ForEach 'xlsx', 'csv' {
    BeforeAll { $path = "exhibit.$_" }

    It 'gives back the mods and the worksheets of <_>' -ForEach 'Ncci2024', 'Washington', 'California', 'Ohio', 'Bailey', 'OwnTerm' {
        $varied = New-VariedBook $_ $plans[$_]
        $rated = Get-ExperienceMod @varied

        foreach ($results in $rated, (Get-ExperienceMod @varied -Worksheet)) {
            $results | Export-Exhibit $path -Force
            $compared = Compare-ExperienceMod $path $rated -Strict
            $compared.ReferenceMod | Should -Be $rated.Mod
            $compared.Change | Should -Be (@(0) * 12)
        }
    }

    It 'gives back a worksheet''s lines, without those that do not count' {
        $employer = Get-Employer
        $sheet = Get-ExperienceMod @employer -Worksheet
        $sheet | Export-Exhibit $path -Force
        $employer.Claim = Import-ExperienceData $employer.Claim | Where-Object Claim -ne WC24-00102

        Compare-ExperienceMod $path $sheet -Detail -Strict | Should -BeNullOrEmpty
        (Compare-ExperienceMod $path (Get-ExperienceMod @employer -Worksheet) -Detail).Claim | Should -Contain WC24-00102
    }

    It 'gives back a worksheet''s deductibles, its unknown types and its own mod' {
        $employer = Get-Employer
        $employer.Plan = Get-RatingPlan $employer.Plan -Set @{ Deductibles = 'Net' }
        $employer.Claim = [pscustomobject] @{ Claim = 'C1'; AccidentDate = '2023-08-14'; InjuryType = 'BRV9'; Incurred = 90000; Deductible = 5000 }
        $sheet = Get-ExperienceMod @employer -Worksheet
        $sheet | Export-Exhibit $path -Force
        $employer.Plan = Get-RatingPlan $employer.Plan -Set @{ SplitPoint = 60000 }
        $later = Get-ExperienceMod @employer -Worksheet

        Compare-ExperienceMod $path $sheet -Detail -Strict -WarningVariable said | Should -BeNullOrEmpty
        "$said" | Should -Not -BeLike '*sheets*'
        Assert-Near (Compare-ExperienceMod $path $later -Detail | Measure-Object Points -Sum).Sum (100 * ($later.Mod - $sheet.Mod))
    }

    It 'gives back totals to rate, and mods to test' {
        $mods | Export-Exhibit $path -Force

        (Get-ExperienceMod $path -Plan $book.Plan).Mod | Should -Be $mods.Mod
        Assert-Near (Test-Quintiles $path -Actual $mods).Statistic ($mods | Test-Quintiles -Actual $mods).Statistic
    }

    It 'gives back the records of the table for -<_>' -ForEach 'Exposure', 'Claim', 'Rate' {
        Import-ExperienceData $book[$_] | Export-Exhibit $path -Force
        $again = $book.Clone()
        $again[$_] = $path

        (Get-ExperienceMod @again -Strict).RawMod | Should -Be $mods.RawMod
    }

    It 'gives back indications, and a plan''s table' {
        $indications = Get-ClassIndication filing-experience.csv -Component Indemnity, Medical -Complement filing-complement.csv
        $indications | Export-Exhibit $path -Force
        $rates = @{ Book = 'filing-book.csv'; OverallChange = 0 }
        Assert-Near (Import-ExperienceData $path | Get-ClassRate @rates).Rate ($indications | Get-ClassRate @rates).Rate

        Get-RatingPlanTable $book.Plan | Export-Exhibit $path -Force
        $again = $book.Clone()
        $again.Plan = Get-RatingPlan $book.Plan -Table $path
        (Get-ExperienceMod @again).Mod | Should -Be $mods.Mod
    }
}
