# The same employer in other systems' words. The tables are synthetic.
BeforeAll { . "$PSScriptRoot/CaseSupport.ps1" }

Describe 'A table that its contents settle' {
    It 'gives a plan the loss before a deductible that the total is net of' {
        $claims = New-Table 'Claim,DOL,Type,Paid,Reserve,Deductible,Net Incurred | A1,2022-03-15,LT,30000,10000,1000,39000 | A2,2023-05-20,MO,9000,0,1000,8000'
        (Get-Case @{ Claim = $claims; Summary = $true }).Result.Counted | Should -Be (40000 + 0.3 * 9000)
    }

    It 'counts a premium that stands on each class row once' {
        $payroll = New-Table 'Year,Class,Payroll,Premium | 2022,5403,1000000,60000 | 2023,5403,1100000,65000 | 2024,5403,700000,70000 | 2024,5403,500000,70000'
        $case = Get-Case @{ Exposure = $payroll; Worksheet = $true; Strict = $true }
        $case.Result.ManualPremium | Should -Be 70000
        $case.Warnings | Should -BeLike '*counted once*70,000*'
    }
}

Describe 'A doubt' {
    # Each table is right under the advice that follows the words in Advice, and wrong or unproven as it stands.
    It 'names <name> once, with its dollars, and its advice gives the right mod' -ForEach @(
        @{ Name = 'expense that no sum places'; Says = "*'Expense Paid' (5,000)*"; Advice = 'If it does'
            Claim = 'Claim,DOI,Type,Expense Paid,Total Incurred | A1,2022-03-15,LT,5000,45000 | A2,2023-05-20,MO,0,9000 | A3,2023-08-14,MO,0,6000' }
        @{ Name = 'expense that is beside the total'; Says = "*'ALAE' (5,000)*"; Advice = 'If not'
            Claim = 'Claim,DOI,Type,ALAE,Total Incurred | A1,2022-03-15,LT,5000,40000 | A2,2023-05-20,MO,0,9000 | A3,2023-08-14,MO,0,6000' }
        @{ Name = 'an unknown part of the total'; Says = "*'Other' (7,000)*"; Advice = 'If it is expense'
            Claim = 'Claim,DOI,Type,Indemnity,Medical,Other,Incurred | A1,2022-03-15,LT,20000,20000,7000,47000 | A2,2023-05-20,MO,0,9000,0,9000 | A3,2023-08-14,MO,0,6000,0,6000' }
        @{ Name = 'an unknown amount'; Says = "*'Supplemental' (15,000)*"; Advice = 'is more of the loss'
            Claim = 'Claim,DOI,Type,Incurred,Supplemental | A1,2022-03-15,LT,25000,15000 | A2,2023-05-20,MO,9000,0 | A3,2023-08-14,MO,6000,0' }
        @{ Name = 'an amount to ignore'; Says = "*'Budget' (15,000)*"; Advice = 'Otherwise'
            Claim = 'Claim,DOI,Type,Incurred,Budget | A1,2022-03-15,LT,40000,15000 | A2,2023-05-20,MO,9000,0 | A3,2023-08-14,MO,6000,0' }
        @{ Name = 'a total that is net of a retention'; Says = "*'SIR' (2,000)*"; Advice = 'If that is part of the loss'
            Claim = 'Claim,DOI,Type,Paid,Reserve,SIR,Incurred | A1,2022-03-15,LT,30000,10000,1000,39000 | A2,2023-05-20,MO,9000,0,500,8500 | A3,2023-08-14,MO,6000,0,500,5500' }
        @{ Name = 'a second total'; Says = "*'Incurred' (33,000)*'Total Incurred' (55,000)*"; Advice = 'Give'
            Claim = 'Claim,DOI,Type,Incurred,Total Incurred | A1,2022-03-15,LT,18000,40000 | A2,2023-05-20,MO,9000,9000 | A3,2023-08-14,MO,6000,6000' }
        @{ Name = 'reserves beside losses'; Says = "*'Case Reserve' (10,000)*"; Advice = 'is only what is paid'
            Claim = 'Claim,DOI,Type,Losses,Case Reserve | A1,2022-03-15,LT,30000,10000 | A2,2023-05-20,MO,9000,0 | A3,2023-08-14,MO,6000,0' }
        @{ Name = 'parts that do not add up'; Says = '*1 row, by 36,000*'; Advice = 'If the parts are'
            Claim = 'Claim,DOI,Type,Paid,Reserve,Incurred | A1,2022-03-15,LT,30000,10000,4000 | A2,2023-05-20,MO,9000,0,9000 | A3,2023-08-14,MO,6000,0,6000' }
        @{ Name = 'cents'; Says = '*5,500,000*'; Advice = 'Give'
            Claim = 'Claim,DOI,Type,Incurred (cents) | A1,2022-03-15,LT,4000000 | A2,2023-05-20,MO,900000 | A3,2023-08-14,MO,600000' }
        @{ Name = 'words in brackets'; Says = "*55,000*'capped'*"; Advice = 'If it is the whole'
            Claim = 'Claim,DOI,Type,Incurred (capped) | A1,2022-03-15,LT,40000 | A2,2023-05-20,MO,9000 | A3,2023-08-14,MO,6000' }
        @{ Name = 'an unknown code'; Says = "*'Z9' in 1 claim (40,000)*"; Advice = 'Give'
            Claim = 'Claim,DOI,Type,Incurred | A1,2022-03-15,Z9,40000 | A2,2023-05-20,MO,9000 | A3,2023-08-14,MO,6000' }
        @{ Name = 'a column that seems to hold types'; Says = "*'Grade' seems*"; Advice = 'If it holds claim types'
            Claim = 'Claim,DOI,Grade,Incurred | A1,2022-03-15,I,40000 | A2,2023-05-20,M,9000 | A3,2023-08-14,M,6000' }
        @{ Name = 'an unknown line of coverage'; Says = "*'XS' has 2 rows (80,000)*"; Advice = 'To leave those out'
            Claim = 'Claim,Coverage,DOI,Type,Incurred | A1,WC,2022-03-15,LT,40000 | G1,XS,2022-04-01,LT,50000 | G2,XS,2022-04-02,LT,30000 | A2,WC,2023-05-20,MO,9000 | A3,WC,2023-08-14,MO,6000' }
        @{ Name = 'a voided claim'; Says = "*'Void' has 1 row (50,000)*"; Advice = 'To leave those out'
            Claim = 'Claim,Status,DOI,Type,Incurred | A1,Open,2022-03-15,LT,40000 | V1,Void,2022-04-01,LT,50000 | A2,Closed,2023-05-20,MO,9000 | A3,Closed,2023-08-14,MO,6000' }
        @{ Name = 'a claim that the latest run lacks'; Says = '*lacks 1 claim (25,000)*'; Advice = 'To leave them out'
            Claim = 'Claim,Valuation Date,DOI,Type,Incurred | A1,2024-12-31,2022-03-15,LT,100 | X1,2024-12-31,2022-04-01,LT,25000 | A1,2025-06-30,2022-03-15,LT,40000 | A2,2025-06-30,2023-05-20,MO,9000 | A3,2025-06-30,2023-08-14,MO,6000' }
        @{ Name = 'valuations under an unknown header'; Says = '*come again*3 rows (55,000)*'; Advice = 'If these are'
            Claim = 'DOL,Type,Incurred,Data Date | 2022-03-15,LT,30000,2024-12-31 | 2023-05-20,MO,9000,2024-12-31 | 2023-08-14,MO,6000,2024-12-31 |
                2022-03-15,LT,40000,2025-12-31 | 2023-05-20,MO,9000,2025-12-31 | 2023-08-14,MO,6000,2025-12-31' }
        @{ Name = 'estimated payroll beside audited'; Says = "*'Estimated' has 1 row (900,000)*"; Advice = 'To leave those out'
            Exposure = 'Year,Class,Basis,Payroll | 2022,5403,Estimated,900000 | 2022,5403,Audited,1000000 | 2023,5403,Audited,1100000 | 2024,5403,Audited,1200000' }
        @{ Name = 'a second payroll'; Says = "*'Audited Payroll' (3,300,000)*"; Advice = 'is the right one'
            Exposure = 'Year,Class,Payroll,Audited Payroll | 2022,5403,900000,1000000 | 2023,5403,950000,1100000 | 2024,5403,990000,1200000' }
        @{ Name = 'overtime'; Says = "*'Overtime' (300,000)*"; Advice = 'is more of the payroll'
            Exposure = 'Year,Class,Wages,Overtime | 2022,5403,900000,100000 | 2023,5403,990000,110000 | 2024,5403,1110000,90000' }
        @{ Name = 'a unit in the title'; Says = '*in thousands*3,300*'; Advice = 'Give'
            Exposure = 'Payroll in thousands,, | Year,Class,Payroll | 2022,5403,1000 | 2023,5403,1100 | 2024,5403,1200' }
    ) {
        $kind = if ($Claim) { 'Claim' } else { 'Exposure' }
        $case = @{ $kind = New-Table (Get-Variable $kind -ValueOnly) }
        $warnings = @(Get-DataLayout $case[$kind] -Kind $kind).Doubts
        @($warnings).Count | Should -Be 1
        "$warnings" | Should -BeLike $Says
        $case.Strict = $true
        Assert-Error DoubtfulData { Get-Case $case } $Says
        $settled = Get-Case ($case + (Get-Advice "$warnings" $Advice))
        $settled.Mod, $settled.Result.ActualPrimary, $settled.Result.ActualExcess | Should -Be 0.85, 23000, 21500
    }

    It 'gives both figures of a total that is not the sum of its rows' {
        $claims = New-Table 'Claim,DOI,Type,Incurred | A1,2022-03-15,LT,40000 | A2,2023-05-20,MO,9000 | Total,,,55000'
        Assert-Error DoubtfulData { Get-Case @{ Claim = $claims; Strict = $true } } '*line 4*says 55,000*add up to 49,000*'
    }

    It 'is raised by rows that are the parts of claims' {
        $claims = New-Table 'DOL,Type,Category,Incurred | 2022-03-15,LT,Indemnity,20000 | 2022-03-15,LT,Medical,20000 | 2022-03-15,LT,Expense,2000'
        Assert-Error DoubtfulData { Get-Case @{ Claim = $claims; Strict = $true } } '*parts of one*1 row (2,000)*'
    }

    It 'is raised by two runs of the same claims that do not say which is later' {
        $runs = 1, 2 | ForEach-Object { New-Table "DOL,Type,Incurred | 2022-03-15,LT,${_}0000 | 2023-05-20,MO,9000" "run$_.csv" }
        Assert-Error DoubtfulData { Get-Case @{ Claim = $runs; Strict = $true } } '*run2.csv*2 rows (29,000)*only the latest*'
        (Get-Case @{ Claim = $runs; Strict = $true; Column = @{ Valuation = $null } }).Result.ActualExcess | Should -Be 1500
    }

    It 'is raised by a loss run with no rows, and not by saying that there are no claims' {
        Assert-Error DoubtfulData { Get-Case @{ Claim = New-Table 'Employer,Claim,DOI,Incurred'; Strict = $true } } '*no rows*-Claim @()*'
        (Get-Case @{ Claim = @(); Strict = $true }).Result.ActualPrimary | Should -Be 0
    }

    It 'is raised where employers under an unknown header would be rated as one' {
        $case = @{ Claim = @(); Strict = $true; Exposure = New-Table 'Shop,Year,Class,Payroll | A,2022,5403,1000 | B,2022,5403,2000' }
        $doubt = (Get-DataLayout $case.Exposure).Doubts[0]
        Assert-Error DoubtfulData { Get-Case $case } "*'Shop' has 2 values*"
        (Get-Case ($case + (Get-Advice $doubt 'If it names'))).Id | Should -Be 'A', 'B'
        (Get-Case ($case + (Get-Advice $doubt 'If not'))).Result.Expected | Should -Be 90
    }

    It 'goes with records to a later -Strict, and into the exhibit' {
        $records = Import-ExperienceData (Get-DataPath cases/recoveries/claims.csv)
        Assert-Error DoubtfulData { Get-Case @{ Claim = $records; Strict = $true } } '*Recovered*'
        (Get-Case @{ Claim = $records }).Result | Export-Exhibit "$TestDrive/mod.html"
        Get-Text "$TestDrive/mod.html" | Should -BeLike '*Recovered*32,000*'
    }
}

Describe 'The reconciliation' {
    It 'goes from the file''s own totals to the losses that count' {
        $claims = New-Table 'Claim,Coverage,DOI,Type,Indemnity,Medical,ALAE,Subro,Total Incurred | A1,WC,2022-03-15,LT,30000,22000,3000,12000,55000 |
            A2,WC,2023-05-20,MO,0,9000,500,0,9500 | A3,WC,2023-08-14,MO,0,6000,0,0,6000 | G1,GL,2023-01-05,LT,7000,0,0,0,7000 | B1,WC,soon,LT,800,0,0,0,800'
        $layout = @{ Kind = 'Claim'; Include = @{ Coverage = 'WC' } }
        $summary = (Get-Case @{ Claim = $claims; Layout = $layout; SkipInvalid = $true; Summary = $true }).Result
        $summary.Incurred, $summary.Counted | Should -Be 78300, 44500
        $summary.Reconciliation.Amount | Where-Object { $_ } | Sort-Object | Should -Be 800, 3500, 7000, 10500, 12000
    }
}

Describe 'What a rating reads' {
    It 'is what Get-DRatio reads, and one group with no losses costs only its own row' {
        $claims = New-Table 'Class,Claim,Lost Time,Incurred | A,1,N,5000 | A,2,Y,40000 | B,3,Y,0'
        $rows = Get-DRatio $claims -Plan $plan -Within Class -ErrorVariable failures -ErrorAction SilentlyContinue

        $rows.Group | Should -Be A
        Assert-Near $rows.DRatio ((1500 + 18500) / (1500 + 40000))
        "$failures" | Should -BeLike "'B'*"
    }

    It 'keeps the role of a column that chooses the rows' {
        $layout = @{ Kind = 'Claim'; Include = @{ Type = 'MO' } }
        $claims = New-Table 'Claim,DOI,Type,Incurred | A1,2022-03-15,LT,40000 | A2,2023-05-20,MO,9000'
        (Get-Case @{ Claim = $claims; Layout = $layout }).Result.ActualPrimary | Should -Be 2700
    }

    It 'does not take subrogation off a net total again under a layout that guessed so, unless it is chosen' {
        $claims = New-Table 'DOI,Net Paid,Reserve,Subro | 2022-03-15,9000,1000,8000'
        $guessed = @{ Kind = 'Claim'; Columns = @{ AccidentDate = 'DOI'; Paid = 'Net Paid'; Reserve = 'Reserve'; Recovery = 'Subro' } }
        $case = Get-Case @{ Claim = $claims; Layout = $guessed }
        $case.Result.ActualPrimary | Should -Be 10000
        $case.Warnings | Should -BeLike "*'Subro' (8,000) is not deducted*"

        $chosen = Get-DataLayout $claims -Column @{ Recovery = 'Subro' }
        (Get-Case @{ Claim = $claims; Layout = $chosen; Strict = $true }).Result.ActualPrimary | Should -Be 2000
    }

    It 'pairs claims whose numbers start over with those of their own year' {
        $runs = 5000, 8000 | ForEach-Object { New-Table "Policy Year,Claim,DOI,Incurred | 2023,1,2023-05-20,$_ | 2022,1,2022-03-15,700" "$_.csv" }
        $before, $after = $runs | ForEach-Object { (Get-Case @{ Claim = $_; Worksheet = $true }).Result }
        (Compare-ExperienceMod $before $after -Detail | Where-Object Claim).Period | Should -Be 2023
    }

    It 'takes the later of <name>' -ForEach @(
        @{ Name = 'two titles with the day first'; Old = 'Valued as of 30/09/2025, | Claim,Year,Incurred | A1,2022,10000'; New = 'Valued as of 01/12/2025, | Claim,Year,Incurred | A1,2022,40000' }
        @{ Name = 'a title and a report level'; Old = 'Valued as of 12/31/2024, | Claim,Year,Incurred | A1,2022,10000'; New = 'Valued as of 12/31/2025, | Claim,Year,Report Level,Incurred | A1,2022,2,40000' }
        @{ Name = 'two dated headers'; Old = 'Claim,Year,Incurred at 12/31/2024 | A1,2022,10000'; New = 'Claim,Year,Incurred at 12/31/2025 | A1,2022,40000' }
    ) {
        (Get-Case @{ Claim = (New-Table $New new.csv), (New-Table $Old old.csv); Summary = $true }).Result.Counted | Should -Be 40000
    }

    It 'finds the types of each loss run by themselves' {
        $flagged = New-Table 'Claim,Year,Medical Only,Incurred | A1,2022,N,40000 | A2,2023,Y,9000' flagged.csv
        $unnamed = New-Table 'Claim,Year,Category,Incurred | B1,2022,Lost Time,1000 | B2,2023,Medical Only,6000' unnamed.csv
        (Get-Case @{ Claim = $flagged, $unnamed; Summary = $true }).Result.Counted | Should -Be 45500
    }

    It 'doubts a data reader that has given a row already' {
        $table = [Data.DataTable]::new()
        'Claim', 'Year', 'Incurred' | ForEach-Object { $null = $table.Columns.Add($_) }
        'A1', 'A2' | ForEach-Object { $null = $table.Rows.Add($_, 2022, 40000) }
        $reader = $table.CreateDataReader()
        $null = $reader.Read()
        Assert-Error DoubtfulData { Get-Case @{ Claim = $reader; Strict = $true } } '*already on a row*'
    }

    It 'keeps a total of another name out of an employer''s report' {
        $payroll = New-Table 'Employer,Year,Class,Payroll | Acme,2022,5403,1000000 | Zebra,2022,5403,900000' payroll.csv
        $claims = New-Table 'Employer,Claim,Year,Type,Incurred | Acme,A1,2022,LT,40000 | Zebra Total,,,,777777'
        (Get-Case @{ Exposure = $payroll; Claim = $claims; Worksheet = $true }).Result | Export-Exhibit "$TestDrive/{Id}.html"
        Get-Content "$TestDrive/Acme.html" -Raw | Should -Not -Match 'Zebra|777,777'
    }

    It 'has the bureau''s abbreviations in a typed worksheet' {
        $typed = New-Table 'Period,Class,Payroll,Claim Info,IJ,Act Inc Loss | 2022,5403,1000000,A1,05,40000 | 2023,5403,1100000,A2,06,9000 | 2023,,,A3,06,6000 | 2024,5403,1200000,,,'
        Compare-ExperienceMod $typed (Get-Case @{ Worksheet = $true }).Result -Detail -Strict | Should -BeNullOrEmpty
    }

    It 'names a mistyped state among the values of a plan' {
        $values = New-Table 'State,EffectiveDate,G | AL,2025-03-01,10 | Ala,2025-10-01,10.5'
        Assert-Error DoubtfulData { Get-RatingPlan $plan -StateValue $values -Strict } "*line 3*'Ala'*"
    }

    It 'takes a state''s name and its code as one history of values' {
        $values = New-Table 'State,EffectiveDate,G,SplitPoint,AccidentLimit | AL,2024-03-01,10,18500,200000 | Alabama,2025-10-01,10,30000,200000' 'values.csv'
        $payroll = New-Table 'State,Year,Class,Payroll | AL,2022,5403,1000000 | AL,2023,5403,1100000 | AL,2024,5403,1200000'
        (Get-Case @{ Plan = Get-RatingPlan Ncci2024 -StateValue $values; Exposure = $payroll; EffectiveDate = '2026-01-01' }).Result.ActualPrimary | Should -Be 34500
    }
}
