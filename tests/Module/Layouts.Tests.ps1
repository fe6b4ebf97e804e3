BeforeAll {
    . "$PSScriptRoot/CaseSupport.ps1"
    $header = 'Employer,Claim,Coverage,Date of Injury,Claim Type,Claimant,Incurred'
    $rows = 'Alder Works,A1,WC,2022-03-15,IND,Ann,40000 | Alder Works,A2,WC,2023-05-20,MO1,Bo,9000 | Alder Works,A3,WC,2023-08-14,MO1,Cy,6000'
    $claims = New-Table "$header | $rows" claims.csv
    $saved = Join-Path $TestDrive claims.psd1
    Get-DataLayout $claims -Set @{ Codes = @{ 'Claim Type' = @{ MO1 = 'MedicalOnly' } } } | Export-DataLayout $saved
}

Describe 'Get-DataLayout' {
    It 'lists every column with its role, its total or its codes, and the doubts, within 80 columns' {
        $layout = Get-DataLayout $claims
        $layout.Columns.Header -join ',' | Should -Be $header
        $layout.Columns.Role | Should -Contain unused
        $layout.Columns[6].Total | Should -Be 55000
        $lines = $layout | Out-String -Stream -Width 200
        "$lines" | Should -BeLike '*Coverage*unused*WC*IND = LostTime*55,000*Doubts:*MO1*15,000*'
        ($lines | Measure-Object Length -Maximum).Maximum | Should -BeLessOrEqual 80
    }

    It 'survives Export-Csv, ConvertTo-Json and Export-Exhibit' {
        $layout = Get-DataLayout $claims
        ($layout | ConvertTo-Csv | ConvertFrom-Csv).Columns | Should -BeLike '*Incurred: Incurred*'
        ($layout | ConvertTo-Json -Depth 4 | ConvertFrom-Json).Columns[6].Total | Should -Be 55000
        $layout.Columns | Export-Exhibit "$TestDrive/columns.html"
        Get-Text "$TestDrive/columns.html" | Should -BeLike '*55,000*'
    }

    It 'opens a saved layout, changes it, and saves it again to the same text' {
        Get-DataLayout $saved | Export-DataLayout "$TestDrive/again.psd1"
        (Get-Text "$TestDrive/again.psd1") -split '\r\n' | Sort-Object | Should -Be ((Get-Text $saved) -split '\r\n' | Sort-Object)
        (Import-PowerShellDataFile $saved).SchemaVersion | Should -Be 1
        $changed = Get-DataLayout $saved -Set @{ Unused = 'Claim Type' ; Codes = $null }
        (Get-Case @{ Claim = $claims; Layout = $changed }).Result.ActualPrimary | Should -Be 33500
    }

    It 'adds up several headers, in a layout and in -Column' {
        $payroll = New-Table 'Year,Class,Regular,Extra | 2022,5403,1000000, | 2023,5403,1000000,100000 | 2024,5403,,1200000'
        $columns = @{ Payroll = 'Regular', 'Extra' }
        (Get-Case @{ Exposure = $payroll; Column = $columns; Strict = $true }).Mod | Should -Be 0.85
        (Get-Case @{ Exposure = $payroll; Layout = Get-DataLayout $payroll -Set @{ Columns = $columns }; Strict = $true }).Mod | Should -Be 0.85
    }
}

Describe '-Layout' {
    It 'serves each table by its kind, from a path or from the pipeline' {
        $layouts = $saved, (Get-DataLayout (Get-DataPath cases/payroll.csv)), (Get-DataLayout (Get-DataPath cases/rates.csv))
        (Get-Case @{ Claim = $claims; Layout = $layouts; Strict = $true }).Mod | Should -Be 0.85
        (Get-Case @{ Claim = Import-Csv $claims; Layout = $layouts; Strict = $true }).Mod | Should -Be 0.85
        (Get-Case @{ Claim = Import-ExperienceData $claims -Layout $layouts; Strict = $true }).Mod | Should -Be 0.85
        $paths = $claims, (Get-DataPath cases/payroll.csv), (Get-DataPath cases/rates.csv)
        (Get-ExperienceMod $paths -Plan $plan -Layout $layouts -Strict).Mod | Should -Be 0.85
    }

    It 'stops on <name>' -ForEach @(
        @{ Name = 'a new column'; Old = '(Incurred|000)(?= \||$)'; New = '$1,7'; Says = "*new column '7'*" }
        @{ Name = 'a renamed column'; Old = 'Claim Type'; New = 'Category'; Says = "*lacks the column 'Claim Type'*new column 'Category'*" }
        @{ Name = 'a new unit'; Old = 'Incurred'; New = 'Incurred (000s)'; Says = "*lacks the column 'Incurred'*" }
        @{ Name = 'a new claim type'; Old = 'MO1,Cy'; New = 'MO2,Cy'; Says = "*new code 'MO2' in 1 row (6,000), first at line 4*" }
        @{ Name = 'a new coverage'; Old = 'A3,WC'; New = 'A3,GL'; Says = "*new code 'GL'*" }
        @{ Name = 'another delimiter'; Old = ','; New = ';'; Says = '*lacks the columns*' }
    ) {
        $drifted = New-Table ("$header | $rows" -replace $Old, $New)
        Assert-Error LayoutMismatch { Get-Case @{ Claim = $drifted; Layout = $saved } } $Says
        (Test-ExperienceData $drifted -Layout $saved | Where-Object Severity -eq Error).Code | Should -Be LayoutMismatch
    }

    It 'takes a bureau''s injury code that the first file happened to lack' {
        $layout = Get-DataLayout (New-Table 'Year,Injury Type,Incurred | 2022,05,100 | 2023,06,100')
        (Import-ExperienceData (New-Table 'Year,Injury Type,Incurred | 2022,01,100') -Layout $layout).InjuryType | Should -Be '01'
        Assert-Error LayoutMismatch { Import-ExperienceData (New-Table 'Year,Injury Type,Incurred | 2022,12,100') -Layout $layout }
    }

    It 'takes columns in another order, and new claims' {
        $moved = Import-Csv $claims | Select-Object Incurred, Claimant, 'Claim Type', 'Date of Injury', Coverage, Claim, Employer
        $moved[0].Claimant = 'Di'
        $moved | Export-Csv "$TestDrive/moved.csv" -NoTypeInformation
        (Get-Case @{ Claim = "$TestDrive/moved.csv"; Layout = $saved; Strict = $true }).Mod | Should -Be 0.85
    }

    It 'gives records the Valuation that it names' {
        $table = New-Table 'Claim,Year,As Of,Incurred | A,2022,2024-12-31,100 | A,2022,2025-12-31,300'
        (Import-ExperienceData $table -Layout (Get-DataLayout $table)).Valuation | Should -Be '2024-12-31', '2025-12-31'
    }

    It 'serves a fit, and is refused where it serves nothing' {
        $table = New-Table 'Who,When,Size,Cost | A,1,10,5 | A,2,10,7 | B,1,20,2 | B,2,20,4'
        $layout = Get-DataLayout $table -Set @{ Columns = @{ Id = 'Who'; Period = 'When'; Weight = 'Size'; Loss = 'Cost' } }
        Assert-Near (Get-BuhlmannStraub $table -Layout $layout).Observed (0.6, 0.15)
        Assert-Error InvalidParameter { Get-BuhlmannStraub $table -Layout $saved } '*for Claim tables*'
        Assert-Error InvalidParameter { Get-Case @{ Layout = $layout } } '*for Experience tables*'
    }

    It 'reads a file of version 1 as it always has' {
        $table = New-Table 'Member;When;Book;Kind;Event;Currency;Paid Out;Set Aside;Lawyers;Back | Alder Works;1/3/2022;WC;K2;7;USD;400,5;120;20,5;100 |
            Alder Works;2/5/2023;EL;K1;7;USD;90;;; | Alder Works;4/8/2023;WC;K1;7;USD;60;0;0;0 | Alder Works;4/8/2023;GL;K9;7;CAD;999;0;0;0'
        $layout = Get-DataPath layout-version-1.psd1
        $records = Import-ExperienceData $table -Layout $layout -Strict
        $records.Incurred | Should -Be 40000, 9000, 6000
        $records[0].AccidentDate | Should -Be ([datetime] '2022-03-01')
        (Get-Case @{ Claim = $table; Layout = $layout; Strict = $true }).Mod | Should -Be 0.85
    }

    It 'refuses a layout with <text>, and names the key' -ForEach @(
        @{ Text = "Colums = @{}"; Says = '*Colums is not a key*' }
        @{ Text = "Columns = @{ Payroll = 'x' }"; Says = '*Columns.Payroll is not a role of Claim tables*' }
        @{ Text = "Columns = 'x'"; Says = '*Columns must be a hashtable*' }
        @{ Text = "Scale = @{ Incurred = -1 }"; Says = '*Scale.Incurred must be a number above zero*' }
        @{ Text = "Codes = @{ Type = @{ X = 'Small' } }"; Says = "*Codes.Type.X is 'Small'*MedicalOnly*" }
        @{ Text = "FiscalYear = 'June'"; Says = '*FiscalYear*Start, End*' }
        @{ Text = "Culture = 'xx-nowhere'"; Says = '*Culture*' }
        @{ Text = "Unused = @(New-Item ran.txt)"; Says = '*holds code*under Unused*never run*' }
        @{ Text = 'Scale = @{ Incurred = "$(1)" }'; Says = '*holds code*under Scale.Incurred*' }
    ) {
        Set-Text "$TestDrive/bad.psd1" "@{ SchemaVersion = 1; Kind = 'Claim'; $Text }"
        Assert-Error LayoutInvalid { Get-DataLayout "$TestDrive/bad.psd1" } $Says
    }

    It 'refuses a file with no version, or a later one' {
        Set-Text "$TestDrive/bad.psd1" "@{ Kind = 'Claim' }"
        Assert-Error LayoutInvalid { Import-ExperienceData $claims -Layout "$TestDrive/bad.psd1" } '*SchemaVersion must be 1*'
        Set-Text "$TestDrive/bad.psd1" "@{ SchemaVersion = 2; Kind = 'Claim'; New = 1 }"
        Assert-Error LayoutInvalid { Import-ExperienceData $claims -Layout "$TestDrive/bad.psd1" } '*later version*'
    }
}
