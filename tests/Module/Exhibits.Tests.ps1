BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    Add-Type -AssemblyName System.IO.Compression.FileSystem
    $book = Get-Book
    Set-Text odd.csv 'Id,Year,Premium,Loss', '=1+2,1,10,-5', '=1+2,2,10,-6', '<b>,1,10,7', '<b>,2,10,9', '0042,1,10,1', '0042,2,10,2', 'Total,,60,8'

    # Each sheet's XML, by its name in the archive.
    function Get-Sheet($Name) {
        $archive = [IO.Compression.ZipFile]::OpenRead((Get-FullPath $Name))
        try { $archive.Entries | Where-Object FullName -Like 'xl/worksheets/*.xml' | ForEach-Object { @{ Name = $_.Name; Xml = [IO.StreamReader]::new($_.Open()).ReadToEnd() } } }
        finally { $archive.Dispose() }
    }

    function Get-FormulaValue($Name) {
        foreach ($sheet in Get-Sheet $Name | Sort-Object { $_.Name }) {
            [regex]::Matches($sheet.Xml, '</f><v>([^<]*)</v>') | ForEach-Object { [double] $_.Groups[1].Value }
        }
    }
}
AfterAll { Pop-Location }

Describe 'Export-Exhibit' {
    It 'gives the same .<_> twice, in any culture' -ForEach 'html', 'xlsx', 'csv' {
        $saved = [cultureinfo]::CurrentCulture
        $hashes = foreach ($culture in 'en-US', 'de-DE') {
            [cultureinfo]::CurrentCulture = $culture
            try { @(Get-BuhlmannStraub treaties.csv) + (Get-ExperienceMod @book -Worksheet)[0..5] | Export-Exhibit "same.$_" -PassThru | Get-FileHash }
            finally { [cultureinfo]::CurrentCulture = $saved }
        }

        $hashes[1].Hash | Should -Be $hashes[0].Hash
    }

    It 'states the version, the input''s hash and the rows left out' {
        'odd.html', 'odd.xlsx' | ForEach-Object { Get-BuhlmannStraub odd.csv | Export-Exhibit $_ }
        foreach ($text in (Get-Text odd.html), "$((Get-Sheet odd.xlsx).Xml)") {
            $text | Should -BeLike "*$((Get-Module Credibility).Version)*"
            $text | Should -BeLike "*odd.csv*$((Get-FileHash odd.csv).Hash)*"
            $text | Should -BeLike '*total row*'
        }
    }

    It 'keeps labels as text and negative numbers as numbers' {
        'odd.html', 'odd.xlsx', 'out.csv' | ForEach-Object { Get-BuhlmannStraub odd.csv | Export-Exhibit $_ -Title '<script>' }
        Get-Text odd.html | Should -Not -Match '<b>|<script'
        Get-Text odd.html | Should -Match '&lt;b&gt;'
        $xml = (Get-Sheet odd.xlsx).Xml -join ''
        '<t>=1\+2</t>', '<t>0042</t>', '<v>-0.55</v>' | ForEach-Object { $xml | Should -Match $_ }
        $first = (Import-Csv out.csv)[0]
        $first.Id, $first.Observed | Should -Be "'=1+2", '-0.55'
    }

    It 'says that a page''s table is cut' {
        1..1200 | ForEach-Object { [pscustomobject] @{ Number = $_ } } | Export-Exhibit long.html
        Get-Text long.html | Should -BeLike '*1,000 of 1,200*'
    }

    It 'leaves the old file on -WhatIf, -NoClobber and a failure' {
        Set-Text old.html 'old'
        $null = New-Item folder.html -ItemType Directory
        $before = (Get-ChildItem -Force).Name
        $estimates = Get-BuhlmannStraub treaties.csv
        $estimates | Export-Exhibit old.html -WhatIf
        Assert-Error FileExists { $estimates | Export-Exhibit old.html -NoClobber }
        Assert-Error NoData { @() | Export-Exhibit old.html }
        Assert-Error InvalidInput { $estimates | Format-Table | Export-Exhibit old.html }
        Get-Text old.html | Should -Be "old`n"

        # This one fails only when its temporary file has been written.
        Assert-Error FileUnwritable { $estimates | Export-Exhibit folder.html }
        (Get-ChildItem -Force).Name | Should -Be $before
    }

    It 'has live formulas that LibreOffice works out to the module''s values' -Skip:(-not (Get-Command soffice -ErrorAction Ignore)) {
        $classes = Get-BuhlmannStraub class-experience.csv -Correction Iso
        $sets = @{
            plain = @(Get-BuhlmannStraub odd.csv) + (Get-BuhlmannStraub treaties.csv -Mean 8)
            classes = @($classes) + ($classes | Get-ClassRate class-book.csv -OverallChange 0.04 -SwingLimit 0.1)
            levels = Get-HierarchicalCredibility experience.csv -Level Class, Risk -AllLevels
            classical = Get-ClassicalCredibility class-experience.csv -ClaimCount Claims
            tuned = Optimize-Credibility treaties.csv
            mods = Get-ExperienceMod @book
            sheets = (Get-ExperienceMod @book -Worksheet -EffectiveDate 2027-01-01)[0..20]
            forms = 'SingleSplit', 'VariableSplit', 'CredibilityLimit', 'Liability', 'Bailey' | ForEach-Object {
                $rows = Import-Csv exposure.csv | Select-Object *, @{ Name = 'PriorMod'; Expression = { 1 } }, @{ Name = 'DevelopmentShare'; Expression = { 0.1 } }
                $rates = Import-Csv rates.csv | Select-Object Class, ELR
                Get-ExperienceMod -Plan "${_}Example" -Exposure $rows -Claim claims.csv -Rate $rates -ErrorAction Stop
            }
        }

        # The saved values are taken out, so that they can only come back by calculation.
        $null = New-Item blank, calculated -ItemType Directory
        foreach ($name in $sets.Keys) {
            $sets[$name] | Export-Exhibit "$name.xlsx"
            Copy-Item "$name.xlsx" blank
            $archive = [IO.Compression.ZipFile]::Open((Get-FullPath "blank/$name.xlsx"), 'Update')
            foreach ($sheet in Get-Sheet "$name.xlsx") {
                $archive.GetEntry("xl/worksheets/$($sheet.Name)").Delete()
                $writer = [IO.StreamWriter]::new($archive.CreateEntry("xl/worksheets/$($sheet.Name)").Open())
                $writer.Write(($sheet.Xml -replace '</f><v>[^<]*</v>', '</f>'))
                $writer.Dispose()
            }

            $archive.Dispose()
        }

        $null = soffice "-env:UserInstallation=$([uri]::new((Get-FullPath profile), 'Absolute').AbsoluteUri)" --headless --convert-to xlsx --outdir calculated (Get-ChildItem blank).FullName 2>&1
        foreach ($name in $sets.Keys) {
            $saved = Get-FormulaValue "$name.xlsx"
            $saved.Count | Should -BeGreaterOrEqual $sets[$name].Count -Because $name
            Assert-Near (Get-FormulaValue "calculated/$name.xlsx") $saved 1e-7
        }

        $calculated = Get-FormulaValue calculated/mods.xlsx
        $sets.mods.Mod | Where-Object { $_ -notin $calculated } | Should -BeNullOrEmpty
    }
}

Describe 'Looking at a result' {
    It 'leaves its exhibit as it was, after <Name>' -ForEach @(
        @{ Name = 'Export-Csv'; Look = { $args[0] | Export-Csv seen.csv } }
        @{ Name = 'Format-List'; Look = { $args[0] | Format-List * | Out-String } }
        @{ Name = 'ConvertTo-Json'; Look = { $args[0] | ConvertTo-Json -Depth 1 } }
        @{ Name = 'Export-Clixml'; Look = { $args[0] | Export-Clixml seen.xml } }
        @{ Name = 'Get-Member'; Look = { $args[0] | Get-Member -Force; $args[0][0].pstypenames } }
    ) {
        $rates = Get-BuhlmannStraub class-experience.csv | Get-ClassRate class-book.csv -OverallChange 0.04
        $before = $rates | Export-Exhibit before.xlsx -PassThru | Get-FileHash
        $null = & $Look $rates
        ($rates | Export-Exhibit after.xlsx -PassThru | Get-FileHash).Hash | Should -Be $before.Hash
    }

    It 'leaves records their -Column, and so does a member that is really added' {
        Import-Csv claims.csv | Select-Object *, @{ Name = 'Gross'; Expression = { 3 * [double] $_.Incurred } } | Export-Csv gross.csv -NoTypeInformation
        $rating = $book.Clone()
        $rating.Claim = Import-ExperienceData gross.csv -Column @{ Incurred = 'Gross'; InjuryType = $null }
        $mods = (Get-ExperienceMod @rating).Mod
        $null = $rating.Claim | Format-List * | Out-String
        (Get-ExperienceMod @rating).Mod | Should -Be $mods
        $rating.Claim | Select-Object -First 100 | Add-Member Adjuster 'Lee'
        (Get-ExperienceMod @rating).Mod | Should -Be $mods
    }

    It 'reads a member that is added to records, or that replaces one of theirs' {
        $rows = Import-ExperienceData treaties.csv
        $weight = (Get-BuhlmannStraub treaties.csv -Summary).TotalWeight
        $rows | Add-Member Region 'East'
        $rows[0] | Add-Member Weight ($rows[0].Weight + 100) -Force
        $model = $rows | Get-BuhlmannStraub -Within Region -Summary
        $model.Group, $model.TotalWeight | Should -Be 'East', ($weight + 100)
        $rows[1] | Add-Member Remark 'checked'
        $rows | Export-Exhibit rows.csv
        (Import-Csv rows.csv)[0].PSObject.Properties.Name | Should -Not -Contain Table
    }

    It 'leaves mods as mods, which a quintiles test does not take for a table of outcomes' {
        $mods = Get-ExperienceMod @book
        $null = $mods | Format-List * | Out-String
        { $mods | Test-Quintiles -ErrorAction Stop } | Should -Throw '*tested against -Actual*'
    }

    It 'shows added members as further columns of the same exhibit' {
        $estimates = Get-BuhlmannStraub treaties.csv
        $estimates | Export-Exhibit bare.xlsx
        $estimates[1] | Add-Member Underwriter 'Lee'
        $estimates[2] | Add-Member Estimate 99 -Force
        $estimates | Export-Exhibit added.xlsx -WarningVariable warned
        $estimates | Export-Exhibit added.csv
        Get-FormulaValue added.xlsx | Should -Be (Get-FormulaValue bare.xlsx)
        (Import-Csv added.csv).Underwriter | Should -Be '', 'Lee', '', '', '', '', ''
        (Import-Csv added.csv)[2].AddedEstimate | Should -Be 99
        "$warned" | Should -BeLike '*replaced Estimate*'
    }
}

Describe 'New-SampleBook' {
    It 'replaces its own files, and no file that the user has <Name>' -ForEach @(
        @{ Name = 'put in their place'; Change = { Set-Text own/claims.csv 'Risk,Incurred', 'A,100' } }
        @{ Name = 'edited'; Change = { Add-Content own/claims.csv 'A,2025,1,,5,100' } }
        @{ Name = 'edited in a book with no manifest'; Change = {
                Remove-Item own/.sample-book -Force
                (Get-Item own/claims.csv).LastWriteTime = (Get-Date).AddHours(1)
            }
        }
    ) {
        $null = New-SampleBook own -RiskCount 20 -Force
        $null = New-SampleBook own -RiskCount 30
        Remove-Item own/.sample-book -Force
        $null = New-SampleBook own -RiskCount 40
        & $Change
        $mine = Get-Text own/claims.csv
        Assert-Error FileExists { New-SampleBook own } '*claims.csv*'
        Get-Text own/claims.csv | Should -Be $mine
    }
}
