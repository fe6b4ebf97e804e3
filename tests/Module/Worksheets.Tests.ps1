BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/EmployerSupport.ps1"
    Enter-Folder
    Add-Type -AssemblyName System.IO.Compression.FileSystem
    $plans = Get-EveryPlan

    function Get-Worksheets($Name, $Edits = @{}, $Date = '2027-01-01') {
        $book = New-VariedBook $Name $plans[$Name] @Edits
        Get-ExperienceMod @book -EffectiveDate $Date -Worksheet -ErrorAction Stop
    }

    # A copy of a workbook with some numbers typed over, and with no saved results of formulas.
    function Copy-Edited($From, $To, $Edits) {
        Copy-Item $From $To
        $archive = [IO.Compression.ZipFile]::Open((Get-FullPath $To), 'Update')
        foreach ($entry in @($archive.Entries | Where-Object FullName -Like 'xl/worksheets/*.xml')) {
            $reader = [IO.StreamReader]::new($entry.Open())
            $xml = $reader.ReadToEnd() -replace '</f><v>[^<]*</v>', '</f>'
            $reader.Dispose()
            $entry.Delete()
            foreach ($old in $Edits.Keys) { $xml = $xml.Replace("<v>$old</v>", "<v>$($Edits[$old])</v>") }
            $writer = [IO.StreamWriter]::new($archive.CreateEntry($entry.FullName).Open())
            $writer.Write($xml)
            $writer.Dispose()
        }

        $archive.Dispose()
    }

    # Writes each workbook's first sheet into the folder calculated.
    function Invoke-Recalculation($Paths) {
        $null = soffice "-env:UserInstallation=$([uri]::new((Get-FullPath profile), 'Absolute').AbsoluteUri)" --headless --convert-to csv --outdir calculated $Paths 2>&1
    }
}
AfterAll { Pop-Location }

Describe 'Under every built-in plan' {
    It 'an edited payroll and claim reach the mod in a workbook' -Skip:(-not (Get-Command soffice -ErrorAction Ignore)) {
        $edits = @{ more = @{ Payroll = 2600000; Incurred = 410000 }; less = @{ Payroll = 600000; Incurred = 30000 }; none = @{ Payroll = 1234567; Incurred = 0 } }
        $null = New-Item edited, calculated -ItemType Directory
        foreach ($name in $plans.Keys) {
            Get-Worksheets $name | Export-Exhibit "$name.xlsx" -Style Employer
            foreach ($edit in $edits.Keys) {
                Copy-Edited "$name.xlsx" "edited/$name-$edit.xlsx" @{ 1234567 = $edits[$edit].Payroll; 54321 = $edits[$edit].Incurred }
            }
        }

        Invoke-Recalculation (Get-ChildItem edited).FullName
        $wrong = foreach ($name in $plans.Keys) {
            foreach ($edit in $edits.Keys) {
                $rows = Get-Content "calculated/$name-$edit.csv" | Where-Object { $_ -match '^(Id|R\d+),' }
                $calculated = $rows | ForEach-Object { $_ -replace ',+$' } | ConvertFrom-Csv
                $header = @('Mod', 'Experience factor', 'Experience modifier' | Where-Object { $calculated[0].$_ })[0]
                $right = Get-Worksheets $name $edits[$edit]

                # Bailey's D-ratio moves with every dollar of size, so his workbook says that it cannot follow.
                $expected = if ($name -eq 'Bailey' -and $edit -in 'more', 'less') { $right | ForEach-Object { '#N/A' } } else { $right.Mod | ForEach-Object { [double] $_ } }
                if ("$($calculated.$header)" -ne "$expected") { "$name-${edit}: $($calculated.$header) for $expected" }
            }
        }

        $wrong -join "`n" | Should -BeNullOrEmpty
    }

    It 'the lines of a change add up, and blame neither the same plan nor the same rates' {
        foreach ($name in $plans.Keys) {
            $before = Get-Worksheets $name -Date 2026-01-01
            $after = Get-Worksheets $name @{ Payroll = 2600000; Incurred = 99000 }
            $lines = Compare-ExperienceMod $before $after -Detail
            foreach ($i in 0..11) {
                $own = @($lines | Where-Object Id -eq $after[$i].Id)
                Assert-Near ($own | Measure-Object Points -Sum).Sum (100 * ($after[$i].Mod - $before[$i].Mod)) 1e-9
                $rest = ($own | Where-Object Cause -ne CapAndRounding | Measure-Object Points -Sum).Sum
                Assert-Near $rest (100 * ($after[$i].RawMod - $before[$i].RawMod)) 2e-4
            }

            # A year's weight changes as it ages, and a shared limit moves with the size of the risk.
            if ($name -notin 'Filed', 'Bailey') {
                $blamed = $lines | Where-Object { $_.Cause -in 'Plan', 'Rates' -and [int] $_.Id.Substring(1) -le 4 }
                "$blamed" | Should -BeNullOrEmpty -Because $name
            }
        }
    }

    It 'a scenario gives the mod of the changed files' {
        $scenario = @{ Scenario = 'S'; PayrollFactor = 2; Class = '5403'; Period = 2024 }, (1..12 | ForEach-Object { @{ Scenario = 'S'; Id = "R$_"; Claim = 'C0'; Incurred = 7000 } })
        foreach ($name in $plans.Keys) {
            $book = New-VariedBook $name $plans[$name]
            $mods = Get-ModScenario @book -EffectiveDate 2027-01-01 -Scenario $scenario
            $mods.Mod | Should -Be (Get-Worksheets $name @{ Payroll = 2469134; Incurred = 7000 }).Mod -Because $name
        }
    }

    It 'a worksheet fits the terminal' {
        foreach ($name in $plans.Keys) {
            (Get-Worksheets $name)[0, 10] | Out-String -Width 200 -Stream | Where-Object { $_.TrimEnd().Length -gt 80 } | Should -BeNullOrEmpty
        }
    }
}

Describe 'A worksheet' {
    It 'follows an edit in a workbook, with many disease claims, states and bands' -Skip:(-not (Get-Command soffice -ErrorAction Ignore)) {
        $states = 'AK AL AR AZ CO CT DC FL GA HI IA ID IL IN KS KY LA MD ME MO MS MT NE NH NM NV OK OR RI SC SD TN UT VA VT WV'.Split(' ')
        $values = @{}
        0..35 | ForEach-Object { $values[$states[$_]] = @{ G = 8 + $_ / 4; SplitPoint = 18500; AccidentLimit = 200000 } }
        $bands = 0..1999 | ForEach-Object { @{ From = 1000 * $_; To = 1000 * $_ + 999; SplitPoint = 5000 + 7 * $_ } }
        $cases = @{
            states = @{ Plan = Get-RatingPlan Ncci2024 -Set @{ States = $values }; States = $states; Payroll = 8000000 }
            bands = @{ Plan = Get-RatingPlan VariableSplit -Set @{ Table = $bands; AccidentLimit = 200000; MultipleClaimLimit = 2; MultipleClaimPrimaryLimit = 2 }; States = @('AL'); Payroll = 40000000 }
        }
        function Get-Edited($Case, $Incurred) {
            $exposure = $Case.States | ForEach-Object { @{ Period = 2024; State = $_; Class = '1'; Payroll = $Case.Payroll } }
            $claims = 1..600 | ForEach-Object {
                @{ Period = 2024; State = 'AL'; Disease = $_ -le 500; Accident = if ($_ -gt 450) { "A$($_ % 3)" } else { '' }; Incurred = if ($_ % 10) { $Incurred } else { 4000 + $_ } }
            }
            Get-ExperienceMod -Plan $Case.Plan -Exposure $exposure -Claim $claims -Rate @{ Class = '1'; ELR = 2; DRatio = 0.4 } -Worksheet -ErrorAction Stop
        }

        foreach ($name in $cases.Keys) {
            Get-Edited $cases[$name] 54321 | Export-Exhibit "$name.xlsx" -Style Employer -WarningVariable warnings
            $warnings | Should -BeNullOrEmpty
            Copy-Edited "$name.xlsx" "$name-less.xlsx" @{ 54321 = 700 }
        }

        Invoke-Recalculation (Get-ChildItem *-less.xlsx -File).FullName
        foreach ($name in $cases.Keys) {
            $calculated = Get-Content "calculated/$name-less.csv" | Where-Object { $_ -match '^(Id|Employer),' } | ForEach-Object { $_ -replace ',+$' } | ConvertFrom-Csv
            $right = Get-Edited $cases[$name] 700
            $calculated.'Actual Primary', $calculated.'Actual Excess', $calculated.Mod | ForEach-Object { [decimal] ($_ -replace ',') } | Should -Be $right.ActualPrimary, $right.ActualExcess, $right.Mod
        }
    }

    It 'shows the ARAP factor and the dated values that were taken' {
        $values = @{ State = 'AL'; EffectiveDate = '2027-03-01'; G = 10.5; SplitPoint = 19500; AccidentLimit = 210000 }
        $employer = Get-Employer
        $employer.Plan = Get-RatingPlan Ncci2024 -StateValue $values -Set @{ Arap = @{ Maximum = 1.2 } }
        $sheet = Get-ExperienceMod @employer -Worksheet
        $sheet | Export-Exhibit dated.html
        ($sheet | Out-String), (Get-Text dated.html) | Should -BeLike '*AL: values of 2027-03-01*ARAP factor 1.20*'
    }

    It 'of <name> is in its own terms' -ForEach @(
        @{ Name = 'Washington'; Has = 'Experience factor \d\.\d{4}', 'Fiscal year', 'Hours', 'Hourly rate', 'Primary ratio', 'Maximum claim value', 'Excess credibility', '11,400\.02'; Lacks = 'Ballast|Payroll' }
        @{ Name = 'California'; Has = 'Primary threshold', 'Expected excess'; Lacks = 'Ballast|Weighting|Ratable|Actual excess' }
        @{ Name = 'NewYork'; Has = 'Split point', 'before the maximum mod by claim count'; Lacks = 'Ballast|Weighting' }
        @{ Name = 'Ohio'; Has = 'Experience modifier', 'Primary credibility'; Lacks = 'Ballast' }
    ) {
        $sheets = Get-Worksheets $Name @{ Payroll = 600001 }
        $sheets | Export-Exhibit terms.html -Style Employer
        foreach ($text in ($sheets | Out-String), (Get-Text terms.html)) {
            $Has | ForEach-Object { $text | Should -Match $_ }
            $text | Should -Not -MatchExactly $Lacks
        }
    }
}
