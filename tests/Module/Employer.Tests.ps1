BeforeDiscovery {
    $hasBrowser = [bool] (Get-Command chromium, chromium-browser, google-chrome, microsoft-edge -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/EmployerSupport.ps1"
    Enter-Folder
    $lastYear = Get-Employer 2026
    $thisYear = Get-Employer
    $before = Get-ExperienceMod @lastYear -Worksheet
    $after = Get-ExperienceMod @thisYear -Worksheet
    $book = Get-Book
}
AfterAll { Pop-Location }

Describe 'One employer' {
    It 'has its premium in dollars' {
        $before.Mod, $after.Mod | Should -Be 1.16, 1.40

        # 99,185 + 38,775 + 1,094 + 1,276, times 1.40 and times 0.62.
        $after.ManualPremium, $after.ModifiedPremium, $after.PremiumAtMinimumMod | Should -Be 140330, 196462, 87004.6
    }

    It 'pays for a claim in three mods' {
        $claims = Get-ClaimImpact @thisYear | Where-Object Claim -in WC22-00114, WC23-00420, WC24-00388, WC25-00390
        "$($claims.YearsLeft)" | Should -Be ' 1 2 3'

        # (19,500 + 0.16 x 20,500) / 194,690 of 140,330.
        $claims[3].PremiumCost, $claims[3].TotalCost, $claims[2].RemainingCost | Should -Be 16419.53, 49258.59, (2 * $claims[2].PremiumCost)
        $claims[3].Status | Should -Be Open
        $claims | ConvertTo-Json | Should -Not -Match Worker
    }
}

Describe 'Get-ModScenario' {
    It 'rates each what-if' {
        $mods = Get-ModScenario @thisYear -Scenario employer-scenarios.csv
        $mods.Mod | Should -Be 1.33, 1.14, 1.35, 1.48
        $mods[0].Change, $mods[0].PremiumChange | Should -Be @(-0.07d, -9823.1d)
    }

    It 'applies the rows of one name together' {
        # The claim then counts 30% of 19,500 and of 500: (272,174 - 13,650 - 0.16 x 100,350) / 194,690 = 1.245.
        $rows = @{ Scenario = 'Both'; Claim = 'WC25-00512'; Incurred = 20000 }, @{ Scenario = 'both'; Claim = 'wc25-00512'; InjuryType = 'MO' }
        (Get-ModScenario @thisYear -Scenario $rows).Mod | Should -Be 1.25
    }

    It 'refuses <name>' -ForEach @(
        @{ Name = 'an unknown claim'; Id = 'ClaimNotFound'; Row = @{ Claim = 'WC99'; Incurred = 5 } }
        @{ Name = 'the removal of an unknown claim'; Id = 'ClaimNotFound'; Row = @{ Claim = 'WC99'; Incurred = 0; AccidentDate = '2025-10-15' } }
        @{ Name = 'an unknown risk'; Id = 'NothingMatched'; Row = @{ Id = 'Other'; PayrollFactor = 2 } }
        @{ Name = 'an unknown class'; Id = 'NothingMatched'; Row = @{ Class = '9999'; PayrollFactor = 2 } }
        @{ Name = 'an unknown type'; Id = 'InvalidRow'; Row = @{ Claim = 'WC25-00512'; InjuryType = 'Medcal' } }
        @{ Name = 'a misspelled header'; Id = 'InvalidInput'; Row = @{ PayrollFactor = 2; Klass = '3076' } }
        @{ Name = 'a new claim with an old number'; Id = 'DuplicateClaim'; Row = @{ Claim = 'WC25-00512'; Incurred = 5; AccidentDate = '2024-01-20' } }
        @{ Name = 'a row with no change'; Id = 'MissingValue'; Row = @{ Claim = 'WC25-00512' } }
        @{ Name = 'a negative amount'; Id = 'ValueOutOfRange'; Row = @{ Claim = 'WC25-00512'; Incurred = -5 } }
    ) {
        Assert-Error $Id { Get-ModScenario @thisYear -Scenario ($Row + @{ Scenario = 'S' }) }
    }

    It 'asks for a factor in place of a percentage' {
        { Get-ModScenario @thisYear -Scenario @{ Scenario = 'S'; PayrollFactor = '10%' } } | Should -Throw '*is a percentage. Write a factor, such as 1.1 for a rise of 10%. Correct*'
    }

    It 'says that a change is outside the experience period' {
        $rows = @{ Scenario = 'Old'; Claim = 'WC22-00114'; Incurred = 0 }, @{ Scenario = 'Late'; Incurred = 9000; AccidentDate = '2026-10-15' }
        (Get-ModScenario @thisYear -Scenario $rows -WarningVariable warnings).Change | Should -Be 0, 0
        "$warnings" | Should -BeLike "*'Old'*does not count*'Late'*does not count*"
    }
}

Describe 'Compare-ExperienceMod -Detail' {
    BeforeAll {
        $typed = @($after.ClassLines | Where-Object ELR | Select-Object Period, Class, Payroll, ELR, DRatio) +
        @($after.ClaimLines | Where-Object YearsLeft | Select-Object Period, Claim, Incurred, InjuryType)
    }

    It 'gives each claim what its own worksheet says that it costs' {
        $lines = Compare-ExperienceMod $before $after -Detail
        Assert-Near ($lines | Measure-Object Points -Sum).Sum 24
        Assert-Near ($lines | Measure-Object Premium -Sum).Sum (0.24 * 140330) 1e-6
        ($lines | Where-Object Cause -eq ClaimRevalued).Claim | Should -Be WC23-00420, WC24-00388
        Assert-Near ($lines | Where-Object Claim -eq WC25-00390).Points (100 * (19500 + 0.16 * 20500) / 194690) 1e-3
        Assert-Near ($lines | Where-Object Claim -eq WC22-00114).Points (-$before.ClaimLines[0].Points) 1e-3
    }

    It 'has no line where the bureau agrees' {
        Compare-ExperienceMod $typed $after -Detail | Should -BeNullOrEmpty
        Compare-ExperienceMod $after $after -Detail | Should -BeNullOrEmpty
    }

    It 'shows where the bureau differs' {
        $typed | Where-Object Claim -ne WC24-00102 | Select-Object Period, Class, Payroll, ELR, DRatio, Claim, Incurred, InjuryType | Export-Csv issued.csv -NoTypeInformation
        Set-Text issued.csv (Get-Text issued.csv).Replace('"60000"', '"45000"').Replace('"2646000"', '"2000000"')
        $lines = Compare-ExperienceMod issued.csv $after -Detail | Where-Object Cause -ne CapAndRounding
        $lines | ForEach-Object { "$($_.Cause) $($_.Claim) $($_.Period)" } | Should -Be 'Payroll  2024', 'ClaimAdded WC24-00102 2023', 'ClaimRevalued WC24-00388 2024'
    }

    It 'doubts typed lines that do not give the issued mod' {
        $lines = Compare-ExperienceMod ($typed + [pscustomobject] @{ Mod = 1.45 }) $after -Detail -WarningVariable warnings
        $lines.Points | Should -Be (-5)
        "$warnings" | Should -BeLike '*1.40*1.45*'
    }

    It 'doubts a typed <_> that the payroll and rates do not give' -ForEach 'Expected', 'ExpectedPrimary' {
        $classes = @($after.ClassLines | Where-Object ELR | Select-Object Period, Class, Payroll, Expected, ExpectedPrimary)
        $rows = $classes + @($typed | Where-Object Claim) + [pscustomobject] @{ $_ = $after.$_ }
        Compare-ExperienceMod $rows $after -Detail -Strict | Should -BeNullOrEmpty
        $classes[1].$_ = 77000
        $null = Compare-ExperienceMod $rows $after -Detail -WarningVariable warnings
        "$warnings" | Should -BeLike "*$_ is 77,000, and the payroll and rates give*"
        { Compare-ExperienceMod $rows $after -Detail -Strict } | Should -Throw
    }

    It 'takes a column that is not typed from our own claims' {
        $exposure = @([pscustomobject] @{ Period = 2024; Class = '3076'; Payroll = 9000000 })
        $claims = 'A,2024,190000,5,X', 'B,2024,150000,5,X', 'C,2024,90000,5,X', 'D,2024,9000,6,Y' |
            ConvertFrom-Csv -Header Claim, Period, Incurred, InjuryType, Accident
        $ours = Get-ExperienceMod -Plan $thisYear.Plan -Exposure $exposure -Claim $claims -Rate @{ Class = '3076'; ELR = 2; DRatio = 0.4 } -Worksheet
        Compare-ExperienceMod ($exposure + ($claims | Select-Object Claim, Period, Incurred)) $ours -Detail | Should -BeNullOrEmpty
        Compare-ExperienceMod ($exposure + ($claims | Select-Object Period, Incurred)) $ours -Detail | Should -BeNullOrEmpty
        $claims[3].InjuryType = '5'
        (Compare-ExperienceMod ($exposure + $claims) $ours -Detail | Where-Object Claim).Claim | Should -Be D
    }

    It 'is worded in the report as a difference from the issued worksheet' {
        $issued = @($typed | Where-Object Claim -ne WC24-00102 | Select-Object *)
        ($issued | Where-Object Claim -eq WC24-00388).Incurred = 85000
        Compare-ExperienceMod $issued $after -Detail | Export-Exhibit issued.html -Style Employer
        $page = Get-Text issued.html
        $page | Should -BeLike '*Why it differs from the issued*is not on the issued worksheet*$85,000 on the issued worksheet, and $60,000 here*'
        $page | Should -Not -Match '>Before<|Why it (fell|rose)|first time|What changed'
        Assert-Error InvalidInput { Compare-ExperienceMod $after $issued -Detail | Export-Exhibit no.html -Style Employer } '*-Reference*'
    }

    It 'needs worksheets' {
        Assert-Error InvalidInput { Compare-ExperienceMod (Get-ExperienceMod @lastYear) $after -Detail } '*-Worksheet*'
    }
}

Describe 'Export-Exhibit -Style Employer' {
    It 'explains the mod, without names, idle rows or the plan''s unconfirmed rules' {
        $before, $after, (Get-ModScenario @thisYear -Scenario employer-scenarios.csv) | Export-Exhibit report.html -Style Employer
        $page = Get-Text report.html
        $page | Should -BeLike '*$196,462*estimate, and not the bureau*from 1.16 to 1.40*<svg*cost most*Payroll is 10% higher*Medical Only*$659,700*$449,138*2023-07-01 to 2024-07-01*Open*'
        $page | Should -Not -Match 'Worker|Unconfirmed|WC26-00410|>Side<'
        $after | Export-Exhibit report.html -Style Employer -IncludeClaimant
        Get-Text report.html | Should -Match 'Worker 4'
    }

    It 'says why a claim dropped out, and that a type changed' {
        $rating = @{
            Plan = $thisYear.Plan; Rate = @{ Class = '3076'; ELR = 2; DRatio = 0.4 }; Worksheet = $true
            Exposure = 2022..2025 | ForEach-Object { @{ Period = $_; Class = '3076'; Payroll = 3000000 } }
        }
        $header = 'Claim', 'Period', 'Incurred', 'InjuryType'
        $old = Get-ExperienceMod @rating -EffectiveDate 2026-01-01 -Claim ('A,2022,9000,5', 'B,2023,8000,5', 'C,2024,2000,6' | ConvertFrom-Csv -Header $header)
        $new = Get-ExperienceMod @rating -EffectiveDate 2027-01-01 -Claim ('C,2024,22000,5' | ConvertFrom-Csv -Header $header)
        $old, $new | Export-Exhibit why.html -Style Employer
        $page = Get-Text why.html
        $page | Should -BeLike '*Claim A ($9,000) no longer counts: its year has left*Claim B ($8,000) is no longer on the loss run*'
        $page | Should -BeLike '*Claim C went from medical-only to lost-time, and from $2,000 to $22,000*'
    }

    It 'does not give a scenario''s dollars as the bill' {
        Get-ModScenario @thisYear -Scenario employer-scenarios.csv | Export-Exhibit whatif.html -Style Employer
        Get-Text whatif.html | Should -BeLike '*Effect of the mod at today*s manual premium*not the change in your bill*'
    }

    It 'refuses a scenario of another rating' {
        Assert-Error InvalidInput { $before, (Get-ModScenario @thisYear -Scenario employer-scenarios.csv) | Export-Exhibit no.html -Style Employer }
    }

    It 'says nothing of other employers in the style <_>' -ForEach 'Employer', 'Technical' {
        Set-Text private.csv 'Id,Period,Class,Payroll', 'Ash,2024,5403,900000', 'Birch,2024,5403,700000', 'Birch,2024,5403,700000', 'Cedar,2024,1111,5'
        Set-Text ash.csv 'Id,Period,Incurred', 'Ash,2024,1000'
        Set-Text birch.csv 'Id,Period,Incurred', 'Birch,2024,77777'
        $rate = @{ Class = 5403; ELR = 2; DRatio = 0.4 }
        Get-ExperienceMod -Plan $book.Plan -Exposure private.csv -Claim ash.csv, birch.csv -Rate $rate -Worksheet -ErrorAction Ignore | Export-Exhibit 'own/{Id}.html' -Style $_ -Force
        Get-Text own/Ash.html | Should -Not -Match 'Birch|Cedar|77,777|78,777'
        Get-Text own/Birch.html | Should -BeLike '*duplicate payroll*'
    }
}

Describe 'A path with {Id}' {
    It 'keeps each Id in the folder, under a name of its own' {
        $ids = '../up', '..\up', '..', 'CON', 'nul.txt', 'A/B', 'A_B', 'A:B', 'end.', ('x' * 300), ('x' * 301), '$0'
        $exposure = $ids | ForEach-Object { @{ Id = $_; Period = 2024; Expected = 50000; ExpectedPrimary = 20000 } }
        $files = Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -Claim @() -Worksheet | Export-Exhibit 'each/{id}.html' -Style Employer -Force -PassThru
        (Get-ChildItem each -File).Count | Should -Be $ids.Count
        $files.Name | Should -Contain 'A_B.html'
        $files.Name | Where-Object { $_ -match '^(con|nul)\.|^\.|[\\:]' } | Should -BeNullOrEmpty
    }

    It 'writes nothing if one file may not be replaced' {
        Set-Text only-R0002.html old
        Assert-Error FileExists { (Get-ExperienceMod @book -Worksheet)[0..2] | Export-Exhibit 'only-{Id}.html' -NoClobber }
        (Get-ChildItem only-*).Name | Should -Be only-R0002.html
    }
}

Describe 'A PDF file' {
    AfterEach { $env:CREDIBILITY_BROWSER = $null }

    It 'has two pages and the worksheet' -Skip:(-not $hasBrowser) {
        $before, $after | Export-Exhibit report.pdf -Style Employer
        [regex]::Matches((Get-Text report.pdf), '/Type /Page\b').Count | Should -Be 3
    }

    It 'needs a browser, and says so' {
        $env:CREDIBILITY_BROWSER = Get-FullPath none
        Assert-Error BrowserNotFound { $after | Export-Exhibit none.pdf } '*Edge, Chrome or Chromium*'
    }

    It 'leaves the old file whole where the print fails' {
        Set-Text old.pdf old
        Set-Text broken 'no program'
        $env:CREDIBILITY_BROWSER = Get-FullPath broken
        Assert-Error PrintFailed { $after | Export-Exhibit old.pdf }
        Get-Text old.pdf | Should -Be "old`n"
    }
}
