# What a rating does with a file that comes with no hints. The tables are synthetic.
BeforeAll {
    . "$PSScriptRoot/CaseSupport.ps1"
    $mixed = 'Claim,LOB,DOI,Type,Incurred | A1,WC,2022-03-15,LT,40000 | V1,Auto,2022-04-01,,19000 | A2,WC,2023-05-20,MO,9000'
}

Describe 'Claims of other lines' {
    It 'are left out and reconciled' {
        $summary = (Get-Case @{ Claim = New-Table $mixed; Summary = $true; Strict = $true }).Result
        $summary.Counted | Should -Be 42700
        [Math]::Abs(($summary.Reconciliation | Where-Object Reason -EQ 'Other coverage').Amount) | Should -Be 19000
    }

    It 'stay in records, and are left out when those are rated' {
        $records = Import-ExperienceData (New-Table $mixed)
        $records.Claim | Should -Contain V1
        (Get-Case @{ Claim = $records; Summary = $true; Strict = $true }).Result.Counted | Should -Be 42700
    }

    It 'are the Liability plan''s own' {
        $claims = New-Table 'Claim,LOB,DOI,Incurred | G1,GL,2022-03-15,4000 | V1,Auto,2022-04-01,1900'
        $said = Test-ExperienceData -Claim $claims -Plan Liability -ErrorAction SilentlyContinue
        $said.Code | Should -Not -Contain MixedRows
        $said.Code | Should -Not -Contain RowLeftOut
    }
}

Describe 'A layout that 1.1 saved' {
    It 'counts other lines, claims with no indemnity and an Other bucket as it did' {
        $claims = New-Table ('Claim,LOB,DOI,Indemnity Incurred,Medical Incurred,Other Incurred,Total Incurred |' +
            'A1,WC,2022-03-15,22000,18000,500,40500 | V1,Auto,2022-04-01,0,1900,0,1900 | A2,WC,2023-05-20,0,9000,0,9000')
        $layout = @{
            Kind = 'Claim'; Columns = @{ Claim = 'Claim'; AccidentDate = 'DOI'; Incurred = 'Total Incurred' }
            Unused = 'LOB', 'Indemnity Incurred', 'Medical Incurred', 'Other Incurred'; KnownValues = @{ LOB = 'WC', 'Auto' }
        }
        (Get-Case @{ Claim = $claims; Layout = $layout; Summary = $true }).Result.Counted | Should -Be 51400
        (Get-Case @{ Claim = $claims; Summary = $true; Strict = $true }).Result.Counted | Should -Be 42700
    }
}

Describe 'Doubts' {
    BeforeAll {
        $claims = New-Table 'Claim,DOI,Status,Type,Incurred,Supplemental | A1,2022-03-15,Open,LT,40000,700 | A2,2023-05-20,Void,MO,9000,0'
    }

    It 'come largest first, each with one remedy' {
        $warnings = (Get-Case @{ Claim = $claims }).Warnings
        $warnings | Should -BeLike "*'Void'*'Supplemental'*"
        [regex]::Matches($warnings, ' -(Column|Layout) ').Count | Should -Be 2
    }

    It 'all stand in the one error of -Strict' {
        Assert-Error DoubtfulData { Get-Case @{ Claim = $claims; Strict = $true } } "*'Void'*'Supplemental'*"
    }

    It 'have their other remedies under -Verbose' {
        "$(Get-DRatio $claims -Plan $plan -Verbose -WarningAction SilentlyContinue 4>&1)" | Should -BeLike "*Unused = 'Supplemental'*"
    }
}

Describe 'A fixed-width file' {
    BeforeAll {
        $positions = [ordered] @{ 'Date of Injury' = 1, 8; 'Injury Type' = 9, 10; Claim = 11, 14; Incurred = 15, 23 }
        $layout = @{ Kind = 'Claim'; Positions = $positions; Scale = @{ Incurred = 0.01 } }
        $lines = '0315202205  A1004000000', '0520202306  A2000900000', '0814202306  A3000600000'
        $path = Join-Path $TestDrive claims.txt
    }

    It 'is read by its positions, also from a saved layout' {
        Set-Text $path $lines
        Get-DataLayout $path -Layout $layout | Export-DataLayout "$TestDrive/fixed.psd1"
        foreach ($each in $layout, "$TestDrive/fixed.psd1") {
            $mod = (Get-Case @{ Claim = $path; Layout = $each; Strict = $true }).Result
            $mod.ActualPrimary, $mod.ActualExcess | Should -Be 23000, 21500
        }
    }

    It 'is refused where it is cut off' {
        [IO.File]::WriteAllText($path, ($lines -join "`n").Substring(0, 68))
        Assert-Error FileCutOff { Get-Case @{ Claim = $path; Layout = $layout } }
    }
}

Describe 'Other files' {
    It 'refuses a PDF file by name' {
        Assert-Error FileUnreadable { Get-Case @{ Claim = New-Table '%PDF-1.7 | 1 0 obj' } } '*PDF*Ask the carrier*'
    }

    It 'takes each policy of a GLM as an observation where there are no periods' {
        $rows = 'A,N,1,0', 'A,S,0.5,900', 'A,N,1,200', 'B,N,1,0', 'B,S,1,100', 'B,S,0.5,0'
        $numbered = 0..5 | ForEach-Object { "$($rows[$_]),$(1 + $_ % 3)" }
        $fits = "Id,Area,Weight,Ratio | $($rows -join '|')", "Id,Area,Weight,Ratio,Period | $($numbered -join '|')" |
            ForEach-Object { , (Get-GlmCredibility (New-Table $_) -Factor Area -Power 1.5).Estimate }
        Assert-Near $fits[0] $fits[1]
    }

    It 'reads a plan file after 100,000 lines of comments' {
        Export-RatingPlan -InputObject $plan -Path "$TestDrive/plan.psd1"
        Set-Text "$TestDrive/long.psd1" (@('# A remark') * 100000 + (Get-Content "$TestDrive/plan.psd1"))
        (Get-Case @{ Plan = "$TestDrive/long.psd1" }).Mod | Should -Be 0.85
    }

    It 'gives a result or a catalogued error for a mutated <_>' -ForEach 'plan', 'layout' {
        $text = [IO.File]::ReadAllText((Get-DataPath "$_-version-1.psd1"))
        $pieces = '@{', '}', '@(', "'", '=', ';', '$null', '-1', '1e400', '0', "`n", '#', '[x]', '$true', ', 2'
        $known = (Get-Content "$PSScriptRoot/surface.txt") -like 'error *' -replace 'error '
        $random = [Random]::new(1)
        $path = Join-Path $TestDrive mutated.psd1
        foreach ($round in 1..300) {
            $at = $random.Next($text.Length - 9)
            [IO.File]::WriteAllText($path, $text.Remove($at, $random.Next(9)).Insert($at, $pieces[$random.Next($pieces.Count)]))
            try { $null = if ($text -match 'Kind =') { Get-DataLayout $path } else { Get-RatingPlan $path } }
            catch { $known | Should -Contain $_.FullyQualifiedErrorId.Split(',')[0] -Because "round $round gave $_" }
        }
    }
}
