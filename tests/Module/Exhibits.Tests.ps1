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
        $estimates = Get-BuhlmannStraub treaties.csv
        $estimates | Export-Exhibit old.html -WhatIf
        Assert-Error FileExists { $estimates | Export-Exhibit old.html -NoClobber }
        Assert-Error NoData { @() | Export-Exhibit old.html }
        Assert-Error InvalidInput { $estimates | Format-Table | Export-Exhibit old.html }
        Get-Text old.html | Should -Be "old`n"
        (Get-ChildItem -Force *old*).Name | Should -Be old.html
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
