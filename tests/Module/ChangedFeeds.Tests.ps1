# Headings, changes in a feed and vendors' headers that could give a wrong mod in silence. The tables are synthetic.
BeforeAll {
    . "$PSScriptRoot/CaseSupport.ps1"

    function Save-Layout([string] $Text, [hashtable] $More = @{}) {
        $path = Join-Path $TestDrive 'layout.psd1'
        Get-DataLayout (New-Table $Text 'first.csv') @More | Export-DataLayout $path -Force
        $path
    }

    function Get-Strict([string] $Claims, [object] $Layout, [hashtable] $More = @{}) {
        $case = @{ Claim = New-Table $Claims; Strict = $true } + $More
        if ($Layout) { $case.Layout = $Layout }
        Get-Case $case
    }

    # A workbook of one sheet, with every cell as text.
    function New-Workbook([string] $Text, [string[]] $Merges) {
        $office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
        $main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        $link = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
            '<Relationship Id="r1" Type="{0}" Target="{1}"/></Relationships>'
        $rows = foreach ($line in $Text -split '\s*\|\s*') {
            $cells = $line -split ',' | ForEach-Object { "<c t=`"inlineStr`"><is><t>$_</t></is></c>" }
            "<row>$(-join $cells)</row>"
        }
        $merged = -join ($Merges | ForEach-Object { "<mergeCell ref=`"$_`"/>" })
        $parts = @{
            '_rels/.rels' = $link -f "$office/officeDocument", 'xl/workbook.xml'
            'xl/_rels/workbook.xml.rels' = $link -f "$office/worksheet", 'sheet.xml'
            'xl/workbook.xml' = "<workbook $main xmlns:r=`"$office`"><sheets>" +
                '<sheet name="Claims" sheetId="1" r:id="r1"/></sheets></workbook>'
            'xl/sheet.xml' = "<worksheet $main><sheetData>$(-join $rows)</sheetData>" +
                "<mergeCells>$merged</mergeCells></worksheet>"
        }
        Add-Type -AssemblyName System.IO.Compression, System.IO.Compression.FileSystem
        $path = Join-Path $TestDrive 'claims.xlsx'
        $zip = [IO.Compression.ZipFile]::Open($path, 'Create')
        foreach ($name in $parts.Keys) {
            $writer = [IO.StreamWriter]::new($zip.CreateEntry($name).Open())
            $writer.Write($parts[$name])
            $writer.Dispose()
        }
        $zip.Dispose()
        $path
    }
}

Describe 'A heading over several columns' {
    It 'stops before <after>' -ForEach @(
        @{ After = 'Subrogation,Net Total' }
        @{ After = 'Recovery,Net Incurred' }
        @{ After = 'Recoveries,Total Incurred' }
    ) {
        $claims = ",,,Indemnity,,Medical,,Expense,,, | Claim,DOL,Type,Paid,Reserve,Paid,Reserve,Paid,Reserve,$After |
            A1,2022-03-15,LT,20000,7000,15000,6000,3000,1000,8000,44000 |
            A2,2023-05-20,MO,0,0,8000,1000,200,50,0,9250 | A3,2023-08-14,MO,0,0,6000,0,70,0,0,6070"
        (Get-Strict $claims).Mod | Should -Be 0.85
    }

    It 'stops where the pattern of the others ends' {
        $claims = ',,,Indemnity,,Medical,,Expense,, | Claim,DOL,Type,Paid,Reserve,Paid,Reserve,Paid,Reserve,Total |
            A1,2022-03-15,LT,12000,7000,15000,6000,3000,1000,44000 |
            A2,2023-05-20,MO,0,0,8000,1000,200,50,9250 | A3,2023-08-14,MO,0,0,6000,0,70,0,6070'
        (Get-Strict $claims).Mod | Should -Be 0.85
    }

    It 'stops at the end of its merged cell, where the words alone would not stop it' {
        $claims = ',,,,,Expense,, | Claim,DOL,Type,Indemnity,Medical,Paid,Reserve,Total Incurred |
            A1,2022-03-15,LT,19000,21000,3000,1000,44000 | A2,2023-05-20,MO,0,9000,200,50,9250 |
            A3,2023-08-14,MO,0,6000,70,0,6070'
        $book = New-Workbook $claims 'F1:G1'
        (Get-Case @{ Claim = $book; Strict = $true }).Mod | Should -Be 0.85
        Assert-Error DoubtfulData { Get-Strict $claims } "*'Expense Total Incurred'*header of an expense*"
    }

    It 'doubts an expense that is as large as each claim' {
        $claims = 'Claim,DOL,Type,Incurred,Expense | A1,2022-03-15,LT,40000,44000 | A2,2023-05-20,MO,9000,9250 |
            A3,2023-08-14,MO,6000,6000'
        Assert-Error DoubtfulData { Get-Strict $claims } "*'Expense'*as large as*"
    }
}

Describe 'A saved layout' {
    BeforeAll {
        $lines = 'Claim,LOB,DOL,Type,Incurred | A1,Workers Comp,2022-03-15,LT,40000 | B1,Auto,2022-04-01,LT,7000 |
            A2,Workers Comp,2023-05-20,MO,9000 | A3,Workers Comp,2023-08-14,MO,6000'
        $include = @{ Include = @{ LOB = 'Workers Comp' } }
        $net = 'Claim,DOL,Type,Status,Indemnity,Medical,Recoveries,Net Incurred |
            A1,2022-03-15,LT,Open,30000,22000,12000,40000 | A2,2023-05-20,MO,Closed,0,9000,0,9000 |
            A3,2023-08-14,MO,Closed,0,6000,0,6000'
        $gross = $net -replace '12000,40000', '12000,52000'
    }

    It 'stops on a value that its Include has not seen' {
        $layout = Save-Layout $lines @{ Set = $include }
        (Get-Strict $lines $layout).Mod | Should -Be 0.85
        Assert-Error LayoutMismatch { Get-Strict ($lines -replace 'A2,Workers Comp', 'A2,WC') $layout } "*'WC'*9,000*"
        Assert-Error LayoutMismatch { Get-Strict ($lines -replace 'A2,Workers Comp', 'A2,') $layout } '*9,000*'
    }

    It 'names what an Include with no known values leaves out' {
        $layout = @{ Kind = 'Claim' } + $include
        (Get-Strict $lines $layout).Warnings | Should -BeLike "*'Auto' in 1 row (7,000)*"
        Assert-Error DoubtfulData { Get-Strict ($lines -replace 'A2,Workers Comp', 'A2,WC') $layout } "*'WC' in 1 row*"
    }

    It 'doubts <name>' -ForEach @(
        @{ Name = 'blank types'; From = ',(LT|MO),'; To = ',,'; Says = "*'Type' is blank in all 3 claims*" }
        @{ Name = 'a total that is no longer net'; From = ',40000'; To = ',52000'; Says = '*(12,000) is not deducted*' }
        @{ Name = 'parts that no longer add up'; From = '0,9000,0'; To = '0,1900,0'; Says = '*do not add up*' }
        @{ Name = 'a first voided claim'; From = 'Closed,0,6000'; To = 'Void,0,6000'; Says = "*'Void'*Include*" }
    ) {
        $layout = Save-Layout $net
        (Get-Strict $net $layout).Mod | Should -Be 0.85
        Assert-Error DoubtfulData { Get-Strict ($net -replace $From, $To) $layout } $Says
    }

    It 'doubts a first recovery, and takes the advice' {
        $layout = Save-Layout ($net -replace '22000,12000', '10000,0')
        Assert-Error DoubtfulData { Get-Strict $gross $layout } '*is not deducted*'
        (Get-Strict $gross $layout @{ Column = @{ Recovery = 'Recoveries' } }).Mod | Should -Be 0.85
    }

    It 'keeps what was settled when it was saved' {
        $reinsured = $net -replace '22000,12000', '10000,12000'
        (Get-Strict $reinsured (Save-Layout $reinsured @{ Set = @{ Unused = 'Recoveries' } })).Mod | Should -Be 0.85
        $uneven = $net -replace '22000,12000', '500,0'
        $layout = Save-Layout $uneven @{ Column = @{ Incurred = 'Net Incurred' } }
        (Get-Strict $uneven $layout).Mod | Should -Be 0.85
        $void = "$net | A4,2023-09-01,MO,Void,0,0,0,0" -replace 'Closed,0,6000', 'Void,0,6000'
        (Get-Strict $void (Save-Layout $void @{ Set = @{ Unused = 'Status' } })).Mod | Should -Be 0.85
    }

    It 'doubts a table that has lost its last total row' {
        $whole = "$net | Total,,,,30000,37000,12000,55000 | End of report"
        $layout = Save-Layout $whole
        (Get-Strict $whole $layout).Mod | Should -Be 0.85
        Assert-Error DoubtfulData { Get-Strict ($net -replace '\|\s*A3.*') $layout } '*may be cut off*'
    }
}

Describe 'Other systems'' headers' {
    It 'reads payroll under <header>' -ForEach @(
        @{ Header = 'Fund Year,Manual Class,Note,EXPOS_AMT' }
        @{ Header = 'Program Year,Workers Comp Class,Note,Payroll' }
        @{ Header = 'Year,Code,Classification,Payroll' }
    ) {
        $payroll = New-Table "$Header | 2022,5403,Carpentry,1000000 | 2023,5403,Carpentry,1100000 |
            2024,5403,Carpentry,1200000"
        (Get-Case @{ Exposure = $payroll; Strict = $true }).Mod | Should -Be 0.85
    }

    It 'reads claim types under <header>' -ForEach @(
        @{ Header = 'Clm Typ'; Lost = 'I'; Medical = 'M' }
        @{ Header = 'LT_IND'; Lost = 'Y'; Medical = 'N' }
    ) {
        $claims = "Claim,DOL,$Header,Indemnity Incurred,Medical Incurred,Other Expense Incurred,Total Incurred |
            A1,2022-03-15,$Lost,20000,20000,900,40900 | A2,2023-05-20,$Medical,0,9000,50,9050 |
            A3,2023-08-14,$Medical,0,6000,0,6000"
        (Get-Strict $claims).Mod | Should -Be 0.85
    }

    It 'names a column of M and I under a header that it does not know' {
        $claims = New-Table 'Claim,DOL,Sev,Incurred | A1,2022-03-15,I,40000 | A2,2023-05-20,M,9000 |
            A3,2023-08-14,M,6000'
        $advice = Get-Advice (Get-Case @{ Claim = $claims }).Warnings 'If it holds'
        (Get-Case (@{ Claim = $claims; Strict = $true } + $advice)).Mod | Should -Be 0.85
    }

    It 'advises a column where the year is missing' {
        $case = @{ Exposure = New-Table 'Pool Year,Class,Payroll | 2022,5403,1000000'; EffectiveDate = '2026-01-01' }
        Assert-Error MissingValue { Get-Case $case } "*-Column @{ Period = 'Pool Year' }*"
    }

    It 'joins the rows for the parts of a claim, and refuses to take them for types' {
        $claims = 'Claim,DOL,Reserve Category,Incurred | A1,2022-03-15,Indemnity,20000 | A1,2022-03-15,Medical,20000 |
            A1,2022-03-15,Expense,900'
        $says = "*'A1' has a row for each of its parts*Add the rows up*"
        (Get-Strict $claims).Result.ActualExcess | Should -Be 21500
        $asTypes = @{ Column = @{ InjuryType = 'Reserve Category' } }
        Assert-Error DuplicateClaim { Get-Strict $claims -More $asTypes } $says
    }

    It 'reads <_> as an ELR, and doubts it beside payroll' -ForEach 'Hourly rate', 'Expected loss rate per hour' {
        $rates = New-Table "Class,$_,D-Ratio | 5403,3.00,0.40"
        (Import-ExperienceData $rates).ELR | Should -Be 3
        Assert-Error DoubtfulData { Get-Case @{ Rate = $rates; Strict = $true } } '*per hour*'
    }
}
