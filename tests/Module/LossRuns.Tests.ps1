# The same employer in other systems' words. The tables are synthetic.
BeforeAll { . "$PSScriptRoot/CaseSupport.ps1" }

Describe 'A table that its contents settle' {
    It 'reads <name> with no doubt, by a guess and by its saved layout' -ForEach @(
        @{ Name = 'buckets at three stages'; Claim = 'CLM_NBR,LOSS_DT,CLM_TYPE,IND_PD,MED_PD,EXP_PD,TOT_PD,IND_OS,MED_OS,EXP_OS,TOT_OS,TOT_INC |
            1,2022-03-15,IND,15000,12000,3000,30000,5000,8000,900,13900,43900 | 2,2023-05-20,MED,0,9000,250,9250,0,0,0,0,9250 | 3,2023-08-14,MED,0,5500,40,5540,0,500,0,500,6040' }
        @{ Name = 'dollar signs, legal fees and a grand total'; Claim = 'Claim #,Injured Worker,Date of Accident,Type of Claim,Compensation,Medical,Legal,Total Cost |
            A1,Ann,3/15/2022,Lost Time,"$20,000.00","$20,000.00","$4,100.50","$44,100.50" | A2,Bo,5/20/2023,Med Only,$ -,"$9,000.00",$ -,"$9,000.00" |
            A3,Cy,8/14/2023,Med Only,$ -,"$6,000.00",$75.00,"$6,075.00" | Grand Total,,,,"$20,000.00","$35,000.00","$4,175.50","$59,175.50"' }
        @{ Name = 'gross and net, with the recovery in brackets'; Claim = 'Claim,DOI,Type,Gross Incurred,Recoveries,Net Incurred |
            A1,2022-03-15,LT,52000,(12000),40000 | A2,2023-05-20,MO,9000,0,9000 | A3,2023-08-14,MO,6000,0,6000' }
        @{ Name = 'subrogation beside a gross total'; Claim = 'Claim,DOI,Type,Paid,Outstanding,Total Incurred,Subrogation |
            A1,2022-03-15,LT,45000,7000,52000,12000 | A2,2023-05-20,MO,9000,0,9000,0 | A3,2023-08-14,MO,5000,1000,6000,' }
        @{ Name = 'a loss that is only a part'; Claim = 'Claim,DOI,Type,Loss,Medical,Expense,Total |
            A1,2022-03-15,LT,25000,15000,700,40700 | A2,2023-05-20,MO,0,9000,0,9000 | A3,2023-08-14,MO,0,6000,100,6100' }
        @{ Name = 'numbers that are not dollars'; Claim = 'Row,Claim,DOI,Report Date,Type,Status,Age,Zip,Class Code,Lost Days,Avg Weekly Wage,NAICS,Cause,Claimant,Paid,Incurred |
            1,A1,2022-03-15,2022-03-16,Temporary Total,Open,44,35203,5403,410,1150.25,238130,Fall,Ann,30000,40000 |
            2,A2,2023-05-20,2023-05-20,Medical Only,Closed,31,35004,5403,0,900,238130,Total knee strain,Bo,9000,9000 |
            3,A3,2023-08-14,2023-08-30,Medical Only,Closed,58,35203,5403,0,1010,238130,Cut,Cy,6000,6000' }
        @{ Name = 'types under an unknown header'; Claim = 'Claim,DOI,Nature of Injury,Severity,Incurred |
            A1,2022-03-15,Fracture,Lost Time,40000 | A2,2023-05-20,Strain,Medical Only,9000 | A3,2023-08-14,Cut,Medical Only,6000' }
        @{ Name = 'a printed report with headings and totals'; Claim = 'Loss Run,,,, | Valued as of 06/30/2025,,,, | Claim,Date of,Claim,Total,Total | Number,Injury,Type,Paid,Incurred |
            Policy Period: 01/01/2022 - 01/01/2023,,,, | A1,03/15/2022,Indemnity,30000,40000 | Policy Total,,,30000,40000 | Page 2,,,, | Claim,Date of,Claim,Total,Total | Number,Injury,Type,Paid,Incurred |
            Policy Period: 01/01/2023 - 01/01/2024,,,, | A2,05/20/2023,Medical,9000,9000 | A3,08/14/2023,Medical,6000,6000 | Policy Total,,,15000,15000 | Report Total,,,45000,55000 | End of report,,,,' }
        @{ Name = 'stages above benefits'; Claim = ',,,Paid,,,Reserve,, | Claim No,Loss Date,Type,Indemnity,Medical,Expense,Indemnity,Medical,Expense |
            A1,2022-03-15,LT,15000,15000,800,5000,5000,200 | A2,2023-05-20,MO,0,9000,0,0,0,0 | A3,2023-08-14,MO,0,6000,30,0,0,0' }
        @{ Name = 'subtotals with no label'; Claim = 'Employer,Policy Year,Claim,Type,Incurred | Alder Works,2022,A1,LT,40000 | Alder Works,2022,,,40000 |
            Alder Works,2023,A2,MO,9000 | Alder Works,2023,A3,MO,6000 | Alder Works,2023,,,15000 | Alder Works,,,,55000' }
        @{ Name = 'totals above their rows'; Claim = 'Policy Year,Claim,Type,Incurred | Total,,,55000 | 2022 Total,,,40000 | 2022,A1,LT,40000 | 2023 Total,,,15000 | 2023,A2,MO,9000 | 2023,A3,MO,6000' }
        @{ Name = 'valuations in rows'; Claim = 'Claim,As Of,Loss Date,Type,Incurred | A1,6/30/2025,3/15/2022,LT,40000 | A1,12/31/2024,3/15/2022,LT,20000 |
            A2,12/31/2024,5/20/2023,MO,100 | A2,6/30/2025,5/20/2023,MO,9000 | A3,6/30/2025,8/14/2023,MO,6000' }
        @{ Name = 'one line of coverage in two spellings'; Claim = 'Claim,LOB,DOI,Type,Incurred | A1,WC,2022-03-15,05 - Temporary Total,40000 | A2,Workers Comp,2023-05-20,06 - Medical Only,9000 | A3,WC,2023-08-14,06 - Medical Only,6000' }
        @{ Name = 'a flag for lost time'; Claim = 'Claim,DOI,Lost Time?,Incurred | A1,2022-03-15,Y,40000 | A2,2023-05-20,N,9000 | A3,2023-08-14,N,6000' }
        @{ Name = 'last month''s values and the change'; Claim = 'Claim,DOL,Type,Prior Incurred,Change,Current Incurred | A1,2022-03-15,LT,30000,10000,40000 | A2,2023-05-20,MO,9000,0,9000 | A3,2023-08-14,MO,7000,-1000,6000' }
        @{ Name = 'benefits in plain words'; Claim = 'Claim,DOL,Type,Wage Replacement,Medical Care,Other Expense,Total Incurred | A1,2022-03-15,LT,20000,20000,3000,43000 | A2,2023-05-20,MO,0,9000,0,9000 | A3,2023-08-14,MO,0,6000,10,6010' }
        @{ Name = 'subtotals that say Sum'; Claim = 'Year,Claim,Type,Incurred | 2022,A1,LT,40000 | 2022,Sum for year,,40000 | 2023,A2,MO,9000 | 2023,A3,MO,6000 | 2023,Sum for year,,15000' }
        @{ Name = 'policy dates across'; Exposure = 'Employer,Class,1/1/2022,1/1/2023,1/1/2024 | Alder Works,5403,1000000,1100000,1200000' }
        @{ Name = 'audited and estimated years across'; Exposure = 'Class,Audited Payroll 2022,Audited Payroll 2023,Estimated Payroll 2024 | 5403,1000000,1100000,1200000' }
        @{ Name = 'gross pay less exclusions'; Exposure = 'Policy Term,Class Code,Description,Employees,Gross Payroll,Excluded Overtime,Subject Payroll,Rate,Premium |
            01/01/2022 - 01/01/2023,5403,Carpentry,14,1050000,50000,1000000,6.10,61000 | 01/01/2023 - 01/01/2024,5403,Carpentry,15,1130000,30000,1100000,6.10,67100 | 01/01/2024 - 01/01/2025,5403,Carpentry,15,1200000,0,1200000,6.10,73200' }
        @{ Name = 'bare years across, with totals'; Exposure = 'WC Code,2022,2023,2024,Total | 5403 - Carpentry,1000000,1100000,1200000,3300000 | Total,1000000,1100000,1200000,3300000' }
        @{ Name = 'an employer printed once'; Exposure = 'Client,Year,Class,WC Wages | Alder Works,2022,5403,1000000 | ,2023,5403,1100000 | ,2024,5403,1200000' }
        @{ Name = 'years under a merged Payroll'; Exposure = 'Employer,Class,Payroll,, | ,,2022,2023,2024 | Alder Works,5403,1000000,1100000,1200000' }
        @{ Name = 'a bureau''s marks for classes with no rate'; Rate = 'Class Code,Loss Cost,ELR,D-Ratio | 0771N,0.50,-,- | 5403X,6.10,3.00,0.40 | 9088a,a,a,a' }
    ) {
        $kind = 'Claim', 'Exposure', 'Rate' | Where-Object { Get-Variable $_ -ValueOnly -ErrorAction Ignore }
        $path = New-Table (Get-Variable $kind -ValueOnly)
        (Get-Case @{ $kind = $path; Strict = $true }).Mod | Should -Be 0.85
        $layout = Get-DataLayout $path -Strict
        $layout.Kind | Should -Be $kind
        $layout | Export-DataLayout "$TestDrive/layout.psd1"
        (Get-Case @{ $kind = $path; Strict = $true; Layout = "$TestDrive/layout.psd1" }).Mod | Should -Be 0.85
    }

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

    It 'fits <name> as the plain table' -ForEach @(
        @{ Name = 'a compact pivot'; Text = 'Row Labels,Sum of Payroll,Sum of Losses | Ash,2100,1500 | 2021,1000,700 | 2022,1100,800 | Birch,1020,590 | 2021,500,260 | 2022,520,330 | Grand Total,3120,2090' }
        @{ Name = 'years above measures'; Text = ',2021,,2022, | Class,Payroll,Losses,Payroll,Losses | Ash,1000,700,1100,800 | Birch,500,260,520,330' }
        @{ Name = 'measures down the page'; Text = 'Class,Year,Measure,Value | Ash,2021,Payroll,1000 | Ash,2022,Payroll,1100 | Birch,2021,Payroll,500 | Birch,2022,Payroll,520 | Ash,2021,Losses,700 | Ash,2022,Losses,800 | Birch,2021,Losses,260 | Birch,2022,Losses,330' }
        @{ Name = 'rows for all classes'; Text = 'Class,Year,Payroll,Losses | Ash,2021,1000,700 | Ash,2022,1100,800 | Birch,2021,500,260 | Birch,2022,520,330 | All,2021,1500,960 | All,2022,1620,1130' }
        @{ Name = 'ages in months'; Text = 'Class,Year,Age,Payroll,Losses | Ash,2021,12,1000,500 | Ash,2021,24,1000,700 | Ash,2022,12,1100,800 | Birch,2021,24,500,260 | Birch,2021,12,500,200 | Birch,2022,12,520,330' }
        @{ Name = 'age groups, which are summed'; Text = 'Class,Year,Age,Payroll,Losses | Ash,2021,20,400,500 | Ash,2021,40,600,200 | Ash,2022,20,1100,800 | Birch,2021,20,500,260 | Birch,2022,40,520,330' }
    ) {
        $plain = Get-BuhlmannStraub (New-Table 'Class,Year,Payroll,Losses | Ash,2021,1000,700 | Ash,2022,1100,800 | Birch,2021,500,260 | Birch,2022,520,330' plain.csv)
        $fit = Get-BuhlmannStraub (New-Table $Text) -Strict
        $fit.Id | Should -Be 'Ash', 'Birch'
        Assert-Near $fit.Estimate $plain.Estimate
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
        @{ Name = 'a column that seems to hold types'; Says = "*'Kind' seems*"; Advice = 'If it holds claim types'
            Claim = 'Claim,DOI,Kind,Incurred | A1,2022-03-15,,40000 | A2,2023-05-20,Medical Only,9000 | A3,2023-08-14,Medical Only,6000' }
        @{ Name = 'another line of coverage'; Says = "*'GL' has 2 rows (80,000)*"; Advice = 'To leave those out'
            Claim = 'Claim,Book,DOI,Type,Incurred | A1,WC,2022-03-15,LT,40000 | G1,GL,2022-04-01,LT,50000 | G2,GL,2022-04-02,LT,30000 | A2,WC,2023-05-20,MO,9000 | A3,WC,2023-08-14,MO,6000' }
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
