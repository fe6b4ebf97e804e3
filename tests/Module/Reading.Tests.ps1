Describe 'Reading under <_>' -ForEach 'en-US', 'de-DE', 'tr-TR' {
    BeforeAll {
        $culture = $_
        . "$PSScriptRoot/Support.ps1"
        Enter-Folder 'Q1 [2025]'
        $saved = [cultureinfo]::CurrentCulture
        $rows = Import-Csv -LiteralPath treaties.csv
        $clean = (Get-BuhlmannStraub treaties.csv).Estimate
    }
    BeforeEach { [cultureinfo]::CurrentCulture = $culture }
    AfterAll { [cultureinfo]::CurrentCulture = $saved; Pop-Location }

    It 'gives the published K by a path, a wildcard, a literal path and a piped file' {
        [cultureinfo]::CurrentCulture.Name | Should -Be $culture
        $models = (Get-BuhlmannStraub treaties.csv -Summary), (Get-BuhlmannStraub treat*.csv -Summary),
        (Get-BuhlmannStraub -LiteralPath (Get-FullPath treaties.csv) -Summary), (Get-BuhlmannStraub (Get-FullPath treaties.csv) -Summary),
        (Get-Item -LiteralPath treaties.csv | Get-BuhlmannStraub -Summary)
        Assert-Near $models.K (@(17.3) * 5) 0.05
    }

    It 'reads <name> from the pipeline as it reads the file' -ForEach @(
        @{ Name = 'Import-Csv rows'; Make = { $rows } }
        @{ Name = 'its own records'; Make = { Import-ExperienceData treaties.csv } }
        @{ Name = 'hashtables'; Make = { $rows | ForEach-Object { @{ treaty = $_.Treaty; YEAR = [int] $_.Year; PREMIUM = [decimal] $_.Premium; 'Loss Ratio' = [double] $_.LossRatio } } } }
        @{ Name = 'records back from Clixml'; Make = { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize((Import-ExperienceData treaties.csv))) } }
        @{ Name = 'data rows with DBNull'; Make = {
                $table = [Data.DataTable]::new()
                $null = $table.Columns.Add('Treaty'), $table.Columns.Add('Year', [int]), $table.Columns.Add('Premium', [decimal]), $table.Columns.Add('LossRatio', [double])
                $rows | ForEach-Object { $null = $table.Rows.Add($_.Treaty, [int] $_.Year, [decimal] $_.Premium, [double] $_.LossRatio) }
                $null = $table.Rows.Add('1', 6, [DBNull]::Value, [DBNull]::Value)
                $table
            }
        }
    ) {
        Assert-Near (& $Make | Get-BuhlmannStraub).Estimate $clean
    }

    It 'reads a German export in <_>' -ForEach 'utf-16', 'windows-1252', 'utf-8' {
        $lines = $rows | ForEach-Object { "M$([char] 0xFC)ller $($_.Treaty);$($_.Year);$($_.Premium).000,00;$($_.LossRatio.Replace('.', ','))" }
        Set-Text german.csv (@('Treaty report;;;', '', 'ID;POLICY YEAR;Earned Premium;loss ratio') + $lines) ([Text.Encoding]::GetEncoding($_))
        $estimates = Get-BuhlmannStraub german.csv
        Assert-Near $estimates.Estimate $clean
        $estimates[0].Id | Should -BeExactly "M$([char] 0xFC)ller 1"
    }

    It 'reads gzip, several files, and a file that another program has open' {
        Compress-File treaties.csv packed.csv.gz
        Assert-Near (Get-BuhlmannStraub packed.csv.gz).Estimate $clean
        $lines = (Get-Text treaties.csv).Trim() -split '\r?\n'
        Set-Text part1.csv $lines[0..12]
        Set-Text part2.csv (@($lines[0]) + $lines[13..35])
        $open = [IO.File]::Open((Get-FullPath part1.csv), 'Open', 'ReadWrite', 'Read')
        try { Assert-Near (Get-BuhlmannStraub part?.csv).Estimate $clean } finally { $open.Dispose() }
    }

    It 'reads back the <_> that Export-Csv wrote' -ForEach 'experience', 'exposure', 'claims', 'rates' {
        $records = Import-ExperienceData "$_.csv" | Select-Object -First 40
        $records | Export-Csv -LiteralPath again.csv
        $again = Import-ExperienceData again.csv
        $again[0].GetType().BaseType | Should -Be $records[0].GetType().BaseType
        $again | ConvertTo-Csv | Should -BeExactly ($records | ConvertTo-Csv)
    }

    It 'reads back exported dates that show no order as this machine wrote them, and says so' {
        Set-Text july.csv 'Employer,Policy Date,Class,Payroll', 'A,2022-07-05,5403,100', 'A,2023-07-05,5403,100'
        Import-ExperienceData july.csv | Export-Csv -LiteralPath again.csv
        $again = Import-ExperienceData again.csv -WarningVariable warnings
        $again.PolicyDate | Should -Be ([datetime]::new(2022, 7, 5)), ([datetime]::new(2023, 7, 5))
        # A date with dots has the day first wherever it is written.
        if ($culture -eq 'en-US') { "$warnings" | Should -BeLike '*month first*-Culture*' }
    }

    It 'passes over hidden files for a wildcard' {
        Set-Text shown.part 'Id,Year,Premium,Loss', 'A,1,10,1'
        Set-Text .hidden.part 'Id,Year,Premium,Loss', 'B,1,10,1'
        (Get-Item -LiteralPath .hidden.part -Force).Attributes = 'Hidden'
        (Import-ExperienceData *.part).Id | Should -Be A
        (Import-ExperienceData .hidden.part).Id | Should -Be B
    }

    It 'keeps every column, types numbers, and leaves codes as text' {
        $record = (Import-ExperienceData class-experience.csv)[0]
        $record | Should -BeOfType Credibility.ExperienceRecord
        $record.Class | Should -BeExactly '0042'
        $record.Claims | Should -Not -BeOfType string
        $record.Year, $record.Period, $record.Weight | Should -Be 2021, 2021, 116182
    }

    It 'sees a column that was added to its records' {
        $records = Import-ExperienceData treaties.csv | ForEach-Object { $_ | Add-Member Side $(if ([int] $_.Id -le 3) { 'A' } else { 'B' }) -PassThru }
        ($records | Get-BuhlmannStraub -Within Side -Summary).EntityCount | Should -Be 3, 4
    }

    It 'finds the sheets of book.<_>, and lists them where it cannot' -ForEach 'xlsx', 'xls' {
        $path = Get-DataPath "book.$_"
        $payroll = Import-ExperienceData $path -WorksheetName payroll -WarningVariable warnings
        $payroll.Class | Should -Contain '0042'
        "$warnings" | Should -BeLike '*total*'
        Assert-Error WorksheetNotFound { Import-ExperienceData $path -WorksheetName Other } '*Payroll*Claims*Rates*'
    }

    It 'reads a filing''s table, whose columns are numbered above the headers' {
        Import-ExperienceData treaties.csv | Select-Object Treaty, Year, Premium, LossRatio | Export-Exhibit filed.xlsx
        Assert-Near (Get-BuhlmannStraub filed.xlsx).Estimate $clean
    }

    It 'takes quoted numbers and dates as they are written' {
        (Get-BuhlmannStraub treaties.csv -K '17.5' -Summary).K | Should -Be 17.5
        { Get-BuhlmannStraub treaties.csv -K '17,5' } | Should -Throw
        $book = Get-Book
        (Get-ExperienceMod @book -EffectiveDate '2026-02-01' -Worksheet)[0].EffectiveDate | Should -Be ([datetime]::new(2026, 2, 1))
    }

    It 'names the file, line, column and value of a bad cell, or goes on with a warning' {
        Set-Text bad.csv 'Id,Year,Premium,Loss', 'A,1,10.5,1', 'A,2,ten,2', 'B,1,10,3'
        Assert-Error InvalidNumber { Import-ExperienceData bad.csv } "*bad.csv, line 3, column 'Premium': 'ten'*-SkipInvalid*"
        (Import-ExperienceData bad.csv -SkipInvalid -WarningVariable warnings).Loss | Should -Be 1, 3
        "$warnings" | Should -BeLike '*1 *row*'
        $finding = Test-ExperienceData bad.csv | Where-Object Severity -eq Error
        $finding.Code, $finding.Line, $finding.Column | Should -Be 'InvalidNumber', 3, 'Premium'
    }

    It 'refuses numbers that could be read two ways, until -Culture settles them' {
        Set-Text open.csv 'Id;Year;Premium;Loss', 'A;1;1.234;2.500'
        Assert-Error AmbiguousNumberFormat { Import-ExperienceData open.csv } '*-Culture*'
        (Import-ExperienceData open.csv -Culture de-DE).Weight, (Import-ExperienceData open.csv -Culture en-US).Weight | Should -Be 1234, 1.234
    }

    It 'reads a long pipeline as it reads the file' {
        $null = New-SampleBook long -RiskCount 5000
        $piped = Import-ExperienceData long/experience.csv | Get-BuhlmannStraub -Id Class -Summary
        $piped.K | Should -Be (Get-BuhlmannStraub long/experience.csv -Id Class -Summary).K
    }

    It 'says when there is no such file, or no input' {
        Assert-Error FileNotFound { Get-BuhlmannStraub nothing*.csv }
        Assert-Error NoData { @() | Get-BuhlmannStraub }
    }
}
