# Files in the shapes that carriers, payroll systems and spreadsheets produce, each of which was once read wrongly.
BeforeAll {
    . "$PSScriptRoot/CaseSupport.ps1"
    Push-Location -LiteralPath (Get-DataPath cases)
}
AfterAll { Pop-Location }

Describe 'A case that its own contents settle' {
    It 'rates <name> at <mod>, even under -Strict' -ForEach @(
        @{ Name = 'the plain files'; Mod = 0.85; Change = @{}; Says = '' }
        @{ Name = 'subtotals under the claim number'; Mod = 0.85; Change = @{ Claim = 'subtotals/claims.csv' }; Says = '*total row*' }
        @{ Name = 'subtotals under the claimant'; Mod = 0.85; Change = @{ Claim = 'subtotals/claims-claimant.csv' }; Says = '*total row*' }
        @{ Name = 'Total Plumbing'; Mod = 0.85; Change = @{ Exposure = 'total-in-a-name/payroll.csv'; Claim = 'total-in-a-name/claims.csv' }; Says = '' }
        @{ Name = 'two valuations in two files'; Mod = 0.85; Change = @{ Claim = 'valuations/run-*.csv' }; Says = '*latest valuation*43,000*' }
        @{ Name = 'two valuations in two columns'; Mod = 0.85; Change = @{ Claim = 'valuations/columns.csv' }; Says = '*latest*Incurred 2024*' }
        @{ Name = 'grouped claims'; Mod = 1.00; Change = @{ Claim = 'grouped-claims/claims.csv' }; Says = '' }
        @{ Name = 'one group label in two years'; Mod = 0.84; Change = @{ Claim = 'grouped-claims/claims-twice.csv' }; Says = '' }
        @{ Name = 'a total with expense'; Mod = 0.85; Change = @{ Claim = 'expense/claims.csv' }; Says = '*expense of 18,000*' }
        @{ Name = 'paid with expense'; Mod = 0.85; Change = @{ Claim = 'expense/claims-paid.csv' }; Says = '*expense of 18,000*' }
        @{ Name = 'a benefit in brackets'; Mod = 0.85; Change = @{ Claim = 'brackets/claims.csv' }; Says = '' }
        @{ Name = 'WCMO beside a claimant in Missouri'; Mod = 0.85; Change = @{ Claim = 'claim-codes/claims.csv' }; Says = '' }
        @{ Name = 'an accident year beside a date of loss'; Mod = 0.85; Change = @{ Exposure = 'accident-year/payroll.csv'; Claim = 'accident-year/claims.csv'; EffectiveDate = '2026-07-01' }; Says = '*' }
        @{ Name = 'a class with a suffix'; Mod = 0.85; Change = @{ Rate = 'class-suffix/rates.csv' }; Says = '' }
        @{ Name = 'no ELR on an unused class'; Mod = 0.85; Change = @{ Rate = 'blank-elr/rates.csv' }; Says = '' }
        @{ Name = 'one employer'; Mod = 0.85; Change = @{ Exposure = 'one-employer/payroll.csv'; Claim = 'one-employer/claims.csv' }; Says = '' }
        @{ Name = 'claims that name no employer'; Mod = 0.85; Change = @{ Claim = 'one-employer/claims.csv' }; Says = '' }
        @{ Name = 'a sheet for each table'; Mod = 0.85; Change = @{ Exposure = 'three-sheets/book.xlsx'; Claim = 'three-sheets/book.xlsx'; RiskName = 'Alder' }; Says = '' }
        @{ Name = 'payroll with years across'; Mod = 0.85; Change = @{ Exposure = 'wide-payroll/payroll.csv' }; Says = '' }
        @{ Name = 'two header rows'; Mod = 0.85; Change = @{ Claim = 'two-row-header/claims.csv' }; Says = '' }
    ) {
        $result = Get-Case ($Change + @{ Strict = $true })
        $result.Mod | Should -Be $Mod
        $result.Warnings | Should -BeLike $Says
    }

    It 'reads <_> the same by its saved layout, as records, and after Export-Csv' -ForEach @(
        'subtotals/claims.csv', 'valuations/columns.csv', 'expense/claims.csv', 'expense/claims-paid.csv',
        'brackets/claims.csv', 'claim-codes/claims.csv', 'two-row-header/claims.csv', 'one-employer/claims.csv'
    ) {
        Get-DataLayout $_ | Export-DataLayout "$TestDrive/claims.psd1"
        (Get-Case @{ Claim = $_; Layout = "$TestDrive/claims.psd1"; Strict = $true }).Mod | Should -Be 0.85
        $records = Import-ExperienceData $_
        (Get-Case @{ Claim = $records; Strict = $true }).Mod | Should -Be 0.85
        $records | Export-Csv -LiteralPath "$TestDrive/again.csv" -NoTypeInformation
        (Get-Case @{ Claim = "$TestDrive/again.csv"; Strict = $true }).Mod | Should -Be 0.85
    }

    It 'keeps the year of an accident from becoming a policy year in an exported file' {
        $book = @{ Exposure = 'accident-year/payroll.csv'; EffectiveDate = '2026-07-01' }
        $records = Import-ExperienceData accident-year/claims.csv
        $records.Period | Should -Be 2025, 2023, 2023
        $records[0].PSObject.Properties.Name | Should -Not -Contain DateExample
        (Get-Case ($book + @{ Claim = $records })).Mod | Should -Be 0.85
        $records | Export-Csv -LiteralPath "$TestDrive/again.csv" -NoTypeInformation
        (Get-Case ($book + @{ Claim = "$TestDrive/again.csv" })).Mod | Should -Be 0.85
    }

    It 'finds no fault in a table of rates that has no ELR for some class' {
        Test-ExperienceData blank-elr/rates.csv | Should -BeNullOrEmpty
    }

    It 'finds both tables in a workbook that is given by its path' {
        $mod = Get-ExperienceMod three-sheets/book.xlsx -Plan $plan -Rate rates.csv -RiskName Alder -Strict
        $mod.Id, $mod.Mod | Should -Be 'Alder', 0.85
        (Get-DataLayout three-sheets/book.xlsx).Kind | Should -Be 'Exposure', 'Claim'
    }

    It 'fits <path> with K <k>' -ForEach @(
        @{ Path = 'triangle/triangle.csv'; K = 160.641; Tolerance = 5e-4; With = @{} }
        @{ Path = 'pivot/pivot.csv'; K = 160.641; Tolerance = 5e-4; With = @{} }
        @{ Path = 'pivot/measures-in-rows.csv'; K = 1.11467; Tolerance = 5e-6; With = @{ Weight = 'Vehicles'; Loss = 'Claims' } }
        @{ Path = 'years-across/bare.csv'; K = 0.625874; Tolerance = 5e-7; With = @{ Unweighted = $true } }
        @{ Path = 'years-across/year-n.csv'; K = 0.625874; Tolerance = 5e-7; With = @{ Unweighted = $true } }
        @{ Path = 'no-period/data.csv'; K = 0.625874; Tolerance = 5e-7; With = @{ Unweighted = $true } }
    ) {
        Assert-Near (Get-BuhlmannStraub $Path @With -Summary -Strict).K $K $Tolerance
    }

    It 'takes the latest lag of a triangle with a warning, and imports every lag' {
        Assert-Near (Get-BuhlmannStraub triangle/triangle.csv -WarningVariable warnings)[0].Estimate 0.685482 5e-7
        "$warnings" | Should -BeLike '*latest valuation*9 earlier rows*'
        $records = Import-ExperienceData triangle/triangle.csv
        $records.Count | Should -Be 18
        Assert-Near ($records | Get-BuhlmannStraub)[0].Estimate 0.685482 5e-7
    }

    It 'takes each row as an observation where there are no periods' {
        Assert-Near (Get-BuhlmannStraub no-period/data.csv -Unweighted -K 2)[0].Estimate 422.5
    }
}

Describe 'A case that is in doubt' {
    It 'names a recovery and its dollars, and each piece of advice settles it' {
        $case = @{ Claim = 'recoveries/claims.csv' }
        $doubtful = Get-Case $case
        $doubtful.Mod, $doubtful.WarningCount | Should -Be 0.85, 1
        $doubtful.Warnings | Should -BeLike "*'Recovered' (32,000)*"
        Assert-Error DoubtfulData { Get-Case ($case + @{ Strict = $true }) } '*Recovered*'
        $case.Strict = $true
        (Get-Case ($case + (Get-Advice $doubtful.Warnings 'If it is subrogation'))).Mod | Should -Be 0.76
        (Get-Case ($case + (Get-Advice (Get-DataLayout $case.Claim).Doubts[0] 'If it should not count'))).Mod | Should -Be 0.85
        $layout = Get-DataLayout recoveries/claims.csv -Set @{ Columns = @{ Recovery = 'Recovered' } }
        (Get-Case ($case + @{ Layout = $layout })).Mod | Should -Be 0.76
    }

    It 'doubts payroll in hundreds until it has a scale' {
        $case = @{ Exposure = 'brackets/payroll.csv'; Strict = $true }
        Assert-Error DoubtfulData { Get-Case $case } '*Payroll (00s)*33,000*'
        (Get-Case ($case + (Get-Advice (Get-DataLayout brackets/payroll.csv).Doubts[0] 'Give'))).Mod | Should -Be 0.85
        $layout = Get-DataLayout brackets/payroll.csv -Set @{ Scale = @{ Payroll = 100 } }
        (Get-Case ($case + @{ Layout = $layout })).Mod | Should -Be 0.85
    }

    It 'doubts an ELR of 250 until the class is marked per capita' {
        $case = @{ Exposure = 'per-capita/payroll.csv'; Strict = $true }
        Assert-Error DoubtfulData { Get-Case ($case + @{ Rate = 'per-capita/rates.csv' }) } '*0913*250*30,000*0913P*'
        Set-Text "$TestDrive/suffix.csv" 'Class,ELR,DRatio', '5403,3.00,0.40', '0913P,250.00,0.40'
        Set-Text "$TestDrive/flag.csv" 'Class,ELR,DRatio,PerCapita', '5403,3.00,0.40,N', '0913,250.00,0.40,Y'
        (Get-Case ($case + @{ Rate = "$TestDrive/suffix.csv" })).Mod | Should -Be 0.79
        (Get-Case ($case + @{ Rate = "$TestDrive/flag.csv" })).Mod | Should -Be 0.79
    }

    It 'doubts a fiscal year until it is said to end or to start in the year that it names' {
        $case = @{ Exposure = 'fiscal-year/payroll.csv'; Claim = 'fiscal-year/claims.csv'; EffectiveDate = '2026-07-01'; Strict = $true }
        Assert-Error DoubtfulData { Get-Case $case } '*FiscalYear*'
        $doubt = (Get-DataLayout fiscal-year/payroll.csv).Doubts[0]
        (Get-Case ($case + (Get-Advice $doubt 'If it ends'))).Mod | Should -Be 0.85
        $layout = Get-DataLayout fiscal-year/payroll.csv -Set @{ FiscalYear = 'End' }
        (Get-Case ($case + @{ Layout = $layout })).Mod | Should -Be 0.85
        $case.Exposure = Import-ExperienceData fiscal-year/payroll.csv -Layout $layout
        (Get-Case $case).Mod | Should -Be 0.85

        # An exported file no longer has the layout, and so is in doubt again.
        $case.Exposure | Export-Csv -LiteralPath "$TestDrive/again.csv" -NoTypeInformation
        $case.Exposure = "$TestDrive/again.csv"
        Assert-Error DoubtfulData { Get-Case $case } '*FiscalYear*'
        (Get-Case ($case + (Get-Advice $doubt 'If it ends'))).Mod | Should -Be 0.85
    }

    It 'advises -Ratio for a severity' {
        Assert-Error ColumnNotFound { Get-BuhlmannStraub severity/data.csv -Weight claims } "*-Ratio 'severity'*"
        Assert-Near (Get-BuhlmannStraub severity/data.csv -Weight claims -Ratio severity).Estimate (1565.37, 1218.98) 0.005
    }
}

Describe 'The cells of a workbook' {
    It 'refuses <path>, and says why' -ForEach @(
        @{ Path = 'error-cell.xls'; Id = 'InvalidNumber'; Says = "*row 2, column 'Reserve': cell E2 holds the error '#*" }
        @{ Path = 'unsaved-formula.xlsx'; Id = 'InvalidNumber'; Says = "*row 2, column 'Reserve': cell E2 is a formula*" }
        @{ Path = 'web-page.xls'; Id = 'FileUnreadable'; Says = '*web page*save it as .xlsx or .csv*' }
    ) {
        Assert-Error $Id { Import-ExperienceData "workbook-cells/$Path" -Kind Claim } $Says
    }

    It 'gives a merged cell to each of its rows' {
        $claims = Import-ExperienceData workbook-cells/merged.xlsx -Kind Claim
        $claims.InjuryType + $claims.Accident | Should -Be 'MO', 'MO', 'MO', 'X1', 'X1', 'X1'
    }

    It 'reads dates that count from 1904, and the strict form of .xlsx' {
        (Import-ExperienceData workbook-cells/dates-1904.xlsx -Kind Claim).AccidentDate | Should -Be ([datetime] '2023-06-15')
        (Import-ExperienceData workbook-cells/strict.xlsx -Kind Claim).Incurred | Should -Be 2500
    }
}

Describe 'One employer, as its carrier prints it' {
    It 'rates <claim> at <mod>' -ForEach @(
        @{ Claim = 'loss-run-2025.xlsx'; Rate = 'rates-2026.csv'; Date = '2026-07-01'; Mod = 1.16; Values = @{ G = 10; SplitPoint = 18500; AccidentLimit = 200000 } }
        @{ Claim = 'loss-run-2026.xlsx'; Rate = 'rates-2027.csv'; Date = '2027-07-01'; Mod = 1.40; Values = @{ G = 10.5; SplitPoint = 19500; AccidentLimit = 210000 } }
        @{ Claim = 'loss-run-*.xlsx'; Rate = 'rates-2027.csv'; Date = '2027-07-01'; Mod = 1.40; Values = @{ G = 10.5; SplitPoint = 19500; AccidentLimit = 210000 } }
    ) {
        $case = @{ Plan = Get-RatingPlan Ncci2024 @Values; Exposure = 'employer/payroll.csv'; Claim = "employer/$Claim"; Rate = "employer/$Rate"; EffectiveDate = $Date }
        (Get-Case ($case + @{ RiskName = 'Sample'; Strict = $true })).Mod | Should -Be $Mod
        $unnamed = Get-Case $case
        $unnamed.Id, $unnamed.Mod | Should -Be 'Sample Metal Works', $Mod
        $unnamed.Warnings | Should -BeLike '*-RiskName*'
    }
}
