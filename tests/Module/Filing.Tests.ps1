BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    Add-Type -AssemblyName System.IO.Compression.FileSystem
    & (Join-Path $root examples/New-FilingData.ps1) -OutputFolder . -ClassCount 30
    $review = @{ Path = 'filing-experience.csv'; Component = 'Indemnity', 'Medical'; Complement = 'filing-complement.csv' }
    $indications = Get-ClassIndication @review -Factor filing-factors.csv
    $targets = @{ Manufacturing = 0.03; Contracting = 0.06; Office = -0.02; Services = 0.04; Miscellaneous = 0.05 }
}
AfterAll { Pop-Location }

Describe 'Get-ClassIndication' {
    It 'gives the same from <Name>' -ForEach @(
        @{ Name = 'piped rows'; Rows = { Import-Csv filing-experience.csv } }
        @{ Name = 'imported records'; Rows = { Import-ExperienceData filing-experience.csv } }
    ) {
        $piped = & $Rows | Get-ClassIndication -Component Indemnity, Medical -Factor (Import-Csv filing-factors.csv) -Complement (Import-Csv filing-complement.csv)
        Assert-Near $piped.PurePremium $indications.PurePremium
    }

    It 'reads factors <Name>' -ForEach @(
        @{ Name = 'from several tables'; Tables = { $rows | Select-Object 'Policy Year', Component, Development | Export-Csv one.csv -NoTypeInformation; 'one.csv'
                $rows | Select-Object 'Policy Year', Component, Trend, Benefit }
        }
        @{ Name = 'beside their product, an age and a note'; Tables = {
                $rows | Select-Object *, @{ n = 'Total'; e = { [math]::Round([double] $_.Development * $_.Trend * $_.Benefit, 3) } }, @{ n = 'Age in Months'; e = { 18 } }, @{ n = 'Remark'; e = { 'selected' } } }
        }
        @{ Name = 'with a column for each component'; Tables = {
                foreach ($year in $rows | Group-Object 'Policy Year') {
                    $both = $year.Group | ForEach-Object { [double] $_.Development * $_.Trend * $_.Benefit }
                    [pscustomobject] @{ Year = $year.Name; 'Ind LDF' = $both[0]; MedicalFactor = $both[1] }
                }
            }
        }
    ) {
        $rows = Import-Csv filing-factors.csv
        Assert-Near (Get-ClassIndication @review -Factor (& $Tables)).PurePremium $indications.PurePremium
    }

    It 'leaves out the factors of a component that is not reviewed' {
        $rows = Import-Csv filing-experience.csv | Select-Object 'Class Code', 'Policy Year', Payroll, Medical, @{ n = 'Serious'; e = { $_.Indemnity } }
        $factors = 2021..2025 | ForEach-Object { @{ Year = $_; Serious = 3; Medical = 2; Trend = 1.1 } }
        $first = ($rows | Get-ClassIndication -Component Medical -Factor $factors -Complement filing-complement.csv)[0]
        Assert-Near ($first.AdjustedLoss / $first.Loss) 2.2
    }

    It 'doubts a payroll in hundreds where it would change Z' {
        $rows = Import-Csv filing-experience.csv | ForEach-Object { $_.Payroll = [double] $_.Payroll / 100; $_ }
        Assert-Error DoubtfulData { $rows | Get-ClassIndication -Component Medical -Complement filing-complement.csv -Method Classical -FullStandard 1e7 -Strict } '*in dollars*'
    }

    It 'takes a full standard for each component, in order or by name' {
        foreach ($standard in @(4e7, 1e7), @{ medical = 1e7; indemnity = 4e7 }) {
            $first, $second = (Get-ClassIndication @review -Method Classical -FullStandard $standard)[0, 1]
            Assert-Near ($first.Z, $second.Z) ([math]::Sqrt($first.Expected / 4e7), [math]::Sqrt($second.Expected / 1e7))
        }
    }

    It 'says which factor or class is missing or repeated' {
        $rows = Import-Csv filing-factors.csv
        Assert-Error FactorNotFound { Get-ClassIndication @review -Factor $rows[0..8] } '*Medical in 2025*'
        Assert-Error DuplicateFactor { Get-ClassIndication @review -Factor ($rows + $rows[0]) } '*Indemnity in 2021*'
        $short = Import-Csv filing-complement.csv | Select-Object -Skip 1
        Assert-Error ClassNotFound { Get-ClassIndication filing-experience.csv -Component Indemnity -Complement $short } "*'0042'*"
    }

    It 'doubts a payroll that stands twice' {
        $rows = Import-Csv filing-experience.csv
        Assert-Error DoubtfulData { $rows + $rows[0] | Get-ClassIndication -Component Medical -Complement filing-complement.csv -Strict } '*twice in 2021*'
    }

    It 'refuses what does not apply' {
        Assert-Error InvalidParameter { Get-ClassIndication @review -FullStandard 1e6 }
        Assert-Error InvalidParameter { Get-ClassIndication @review -Method Classical }
        Assert-Error InvalidParameter { Get-ClassIndication @review -Method Classical -FullStandard 1, 2, 3 }
        Assert-Error InvalidParameter { Get-ClassIndication @review -Method Classical -FullStandard 1 -Correction Iso }
    }
}

Describe 'Get-ClassRate' {
    It 'gives the same rates from indications that were saved, and from objects with Id and Estimate' {
        $rates = ($indications | Get-ClassRate filing-book.csv -OverallChange $targets -SwingLimit 0.1).Rate
        $saved = $indications | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv
        Assert-Near ($saved | Get-ClassRate filing-book.csv -OverallChange $targets -SwingLimit 0.1).Rate $rates
        $sums = $indications | Group-Object Id | ForEach-Object { @{ Id = $_.Name; Estimate = $_.Group[0].PurePremium + $_.Group[1].PurePremium } }
        Assert-Near ($sums | Get-ClassRate filing-book.csv -OverallChange $targets -SwingLimit 0.1 -Basis Payroll).Rate $rates
        Assert-Error AmbiguousBasis { $sums | Get-ClassRate filing-book.csv -OverallChange 0 }
    }

    It 'uses an estimate that Add-Member has replaced' {
        $estimates = Get-BuhlmannStraub class-experience.csv
        $estimates[0] | Add-Member Estimate 0.9 -Force
        ($estimates | Get-ClassRate class-book.csv -OverallChange 0)[0].Estimate | Should -Be 0.9
    }

    It 'keeps the relativity of a class that a payroll fit by group has not seen' {
        $book = Import-Csv filing-book.csv
        $groups = @{}
        $book | ForEach-Object { $groups[$_.'Class Code'] = $_.'Industry Group' }
        $clerical = @($book | Where-Object 'Industry Group' -EQ Office)[0].'Class Code'
        $rows = Import-Csv filing-experience.csv | Where-Object 'Class Code' -NE $clerical | Select-Object *, @{ n = 'Sector'; e = { $groups[$_.'Class Code'] } }
        $rates = $rows | Get-BuhlmannStraub -Loss Medical -Within Sector | Get-ClassRate $book -OverallChange 0.04
        Assert-Near ($rates | Where-Object Id -EQ $clerical).Change 0.04
    }

    It 'stops short of an absurd rate' {
        $fit = Import-Csv filing-experience.csv | Select-Object 'Class Code', 'Policy Year', @{ n = 'Exposure'; e = { $_.Payroll } }, Medical | Get-BuhlmannStraub -Loss Medical
        Assert-Error AmbiguousBasis { $fit | Get-ClassRate filing-book.csv -OverallChange 0 } '*-Basis*'
        Assert-Error InvalidParameter { $indications | Get-ClassRate filing-book.csv -OverallChange 4 } '*0.04*'
        Assert-Error InvalidParameter { $indications | Get-ClassRate filing-book.csv -OverallChange @{ Office = 4 } } '*0.04*'
        Assert-Error CannotBalance { $indications | Get-ClassRate filing-book.csv -OverallChange $targets -MaximumIncrease 0.055 } '*Contracting*'
        Assert-Error ClassNotFound { $indications | Select-Object -Skip 1 | Get-ClassRate filing-book.csv -OverallChange 0 } '*Indemnity*'
        Assert-Error ClassNotFound { $indications | Select-Object -Skip 2 | Get-ClassRate filing-book.csv -OverallChange 0 } '*no indication*'
        Assert-Error ClassNotFound { $indications | Get-ClassRate (Import-Csv filing-book.csv | Select-Object -Skip 1) -OverallChange 0 } '*not in the book*'
        Assert-Error DoubtfulData { $indications | Where-Object Component -EQ Medical | Get-ClassRate filing-book.csv -OverallChange 0 -Strict }
    }
}

Describe 'A filing' {
    BeforeAll {
        function Read-Part($Archive, $Name) {
            $reader = [IO.StreamReader]::new($Archive.GetEntry($Name).Open())
            try { $reader.ReadToEnd() } finally { $reader.Dispose() }
        }

        # Each formula's value, sheet by sheet. Yes and No are kept in two ways, so only numbers are compared.
        function Get-Calculated($Name) {
            $archive = [IO.Compression.ZipFile]::OpenRead((Get-FullPath $Name))
            $sheets = [ordered] @{}
            $names = [regex]::Matches((Read-Part $archive xl/workbook.xml), '<sheet name="([^"]*)"')
            for ($i = 0; $i -lt $names.Count; $i++) {
                $values = [regex]::Matches((Read-Part $archive "xl/worksheets/sheet$($i + 1).xml"), '</f><v>([^<]*)</v>')
                $sheets[$names[$i].Groups[1].Value] = @($values | ForEach-Object { [double] ($_.Groups[1].Value -replace '^Yes$', 1 -replace '^No$', 0) })
            }

            $archive.Dispose()
            $sheets
        }

        # Copies a workbook without its formulas' saved values, and with other inputs: @{ 'sheet4!C6' = 1.5 }.
        function Copy-Edited($Name, $Into, $Edits = @{}) {
            Copy-Item $Name $Into
            $archive = [IO.Compression.ZipFile]::Open((Get-FullPath $Into), 'Update')
            foreach ($part in @($archive.Entries.FullName -like 'xl/worksheets/*.xml')) {
                $xml = (Read-Part $archive $part) -replace '</f><v>[^<]*</v>', '</f>'
                foreach ($edit in $Edits.Keys | Where-Object { $part -like "*/$($_.Split('!')[0]).xml" }) {
                    $xml = $xml -replace "(<c r=`"$($edit.Split('!')[1])`"[^>]*><v>)[^<]*", "`${1}$($Edits[$edit])"
                }

                $archive.GetEntry($part).Delete()
                $writer = [IO.StreamWriter]::new($archive.CreateEntry($part).Open())
                $writer.Write($xml)
                $writer.Dispose()
            }

            $archive.Dispose()
        }
    }

    It 'has each part once, with totals and sources' {
        $rates = $indications | Get-ClassRate filing-book.csv -OverallChange $targets -SwingLimit 0.1 -Decimals 2
        @($rates) + $indications | Export-Exhibit filing.html -Style Filing
        $page = Get-Text filing.html
        ([regex]::Matches($page, '<h2>(?:Exhibit \d+\. )?(\w+)') | ForEach-Object { $_.Groups[1].Value }) -join ' ' |
            Should -Be 'Summary Method Parameters Factors Experience Derivation Proposed Classes Hold Payroll Basis'
        $page | Should -BeLike '*Statewide*Foundry 1*'
        Get-FileHash filing-*.csv | ForEach-Object { $page | Should -BeLike "*$($_.Hash)*" }
        $rates[0..9] | Export-Exhibit part.html -Style Filing
        Get-Text part.html | Should -BeLike '*only part*10 of the 30 classes*'
        $rates | Export-Exhibit filing.csv -Style Filing
        Assert-Near (Import-Csv filing.csv).Rate $rates.Rate
        Assert-Error InvalidInput { $indications | Export-Exhibit none.html -Style Filing }
    }

    It 'is live in LibreOffice, from the losses and factors to the rates' -Skip:(-not (Get-Command soffice -ErrorAction Ignore)) {
        # One class has no national pure premium, and one is new.
        $complements = @(Import-Csv filing-complement.csv) + ('Indemnity', 'Medical' | ForEach-Object { @{ 'Class Code' = '9999'; Component = $_; Present = 1 } })
        $complements[0].National = $complements[0].'National Z' = ''
        $book = @(Import-Csv filing-book.csv) + @{ 'Class Code' = '9999'; 'Industry Group' = 'Office'; Payroll = 0 }
        $tables = @{ Component = 'Indemnity', 'Medical'; Complement = $complements }
        $classical = @{ Method = 'Classical'; FullStandard = 2e7, 1e7; Exponent = 0.4 }
        $limited = @{ OverallChange = $targets; MaximumIncrease = 0.1; MaximumDecrease = 0.05; SwingAround = 'Target'; Decimals = 2 }
        $meyers = Get-ClassIndication filing-experience.csv @tables -Factor filing-factors.csv -Correction Iso
        $bureau = Get-ClassIndication filing-experience.csv @tables -Factor filing-factors.csv @classical
        $sets = @{
            meyers = $meyers | Get-ClassRate $book @limited
            bureau = $bureau | Get-ClassRate $book -OverallChange 0.04
            fitted = Get-BuhlmannStraub class-experience.csv | Get-ClassRate class-book.csv -TotalLoss 5e7 -Decimals 3
        }
        $null = New-Item blank, calculated -ItemType Directory
        foreach ($name in $sets.Keys) { $sets[$name] | Export-Exhibit "$name.xlsx" -Style Filing }
        @($sets.meyers) + $meyers | Export-Exhibit technical.xlsx
        $names = @($sets.Keys) + 'technical'
        $names | ForEach-Object { Copy-Edited "$_.xlsx" "blank/$_.xlsx" }

        # The edited workbook must become the one that the module writes from files with the same edits.
        $factors = Import-Csv filing-factors.csv
        $factors[4].Development = 2.5
        $losses = Import-Csv filing-experience.csv
        $losses[0].Indemnity = 900000
        $changed = $losses | Get-ClassIndication @tables -Factor $factors @classical | Get-ClassRate $book -OverallChange 0.04
        $changed | Export-Exhibit changed.xlsx -Style Filing
        Copy-Edited bureau.xlsx blank/changed.xlsx @{ 'sheet4!C10' = 2.5; 'sheet11!G6' = 900000; 'sheet3!B15' = $changed[0].Adjustment }
        $changed[1].Rate | Should -Not -Be $sets.bureau[1].Rate

        $null = soffice "-env:UserInstallation=$([uri]::new((Get-FullPath profile), 'Absolute').AbsoluteUri)" --headless --convert-to xlsx --outdir calculated (Get-ChildItem blank).FullName 2>&1
        foreach ($name in $names + 'changed') {
            $saved, $calculated = (Get-Calculated "$name.xlsx"), (Get-Calculated "calculated/$name.xlsx")
            foreach ($sheet in $saved.Keys | Where-Object { $name -ne 'changed' -or $_ -ne 'Hold-out test' }) {
                $wrong = for ($i = 0; $i -lt $saved[$sheet].Count; $i++) {
                    if ([math]::Abs($calculated[$sheet][$i] - $saved[$sheet][$i]) -gt 1e-9 * (1 + [math]::Abs($saved[$sheet][$i]))) { $i }
                }
                $wrong | Should -BeNullOrEmpty -Because "$name, $sheet"
            }
        }

        $calculated = (Get-Calculated calculated/meyers.xlsx).Rates
        $sets.meyers.Rate | Where-Object { $_ -notin $calculated } | Should -BeNullOrEmpty
    }
}
