BeforeAll { . "$PSScriptRoot/Support.ps1"; Enter-Folder 'Q1 [2025]'; $examples = Join-Path $root examples }
AfterAll { Pop-Location }

Describe 'The example' {
    It '<name> runs' -ForEach @(
        @{ Name = 'Demo'; Shows = '*17.3*Quintiles test: passed*'; Writes = 'demo.html' }
        @{ Name = 'New-ClassRateFiling'; Shows = '*500 class rates*'; Writes = 'class-rates.xlsx' }
        @{ Name = 'Show-EmployerMod'; Shows = '*worksheet*Why the mod moved*'; Writes = 'employer.html' }
        @{ Name = 'Test-InjuryVectors'; Shows = '*SsePrediction*Fatal*'; Writes = 'injury-book' }
        @{ Name = 'Compare-CredibilityCurves'; Shows = '*Constant*Linear*Quadratic*'; Writes = 'curve-book' }
    ) {
        & (Join-Path $examples "$Name.ps1") -OutputFolder out | Out-String | Should -BeLike $Shows
        Test-Path -LiteralPath "out/$Writes" | Should -BeTrue
    }

    It 'Compare-BaileyPlans gives his errors of 11.5, 18.0 and 11.7 at ten claims' {
        & (Join-Path $examples Compare-BaileyPlans.ps1) | Out-String | Should -Match '10 +11\.(4[5-9]|5[0-4])\d* +18\.0[0-4]\d* +11\.7[0-4]'
    }

    It 'Register-NightlyRating shows a command with full, quoted paths' {
        $output = Invoke-Script (Join-Path $examples Register-NightlyRating.ps1) -InputFolder in -OutputFolder out -WhatIf
        "$output".Contains("-InputFolder `"$(Get-FullPath in)`"") | Should -BeTrue -Because "$output"
    }
}

Describe 'The nightly job' {
    BeforeAll {
        function Invoke-Job { Invoke-Script (Join-Path $examples Invoke-NightlyRating.ps1) -InputFolder (Get-FullPath night) -OutputFolder (Get-FullPath logs) -EffectiveDate 2027-01-01 }
        function Get-Log { Get-ChildItem -LiteralPath logs -Filter *.log | ForEach-Object { [IO.File]::ReadAllText($_.FullName) } }
    }
    BeforeEach {
        $null = New-SampleBook night -RiskCount 50 -Force
        (Get-Book).Plan | Export-RatingPlan night/plan.psd1
    }

    It 'exits with 0, a workbook and a log' {
        $output = Invoke-Job
        $LASTEXITCODE | Should -Be 0 -Because "$output"
        "$(Get-Log)" | Should -BeLike '*WARNING Left out*Rated 50 risks*'
        Test-Path -LiteralPath logs/mods.xlsx | Should -BeTrue
    }

    It 'exits with 1 and leaves the workbook on <name>' -ForEach @(
        @{ Name = 'a bad cell'; Logged = '*ERROR*InvalidNumber*'; Spoil = { Set-Text night/rates.csv ((Get-Text night/rates.csv) + '9999,A,x,0.4') } }
        @{ Name = 'a missing plan'; Logged = '*ERROR*plan.psd1*'; Spoil = { [IO.File]::Delete((Get-FullPath night/plan.psd1)) } }
        @{ Name = 'one unrated risk'; Logged = '*ERROR*NEW*Risks not rated: 1*'; Spoil = { Set-Text night/exposure.csv ((Get-Text night/exposure.csv) + 'NEW,2024,0042,1,1') } }
    ) {
        $null = [IO.Directory]::CreateDirectory((Get-FullPath logs))
        Set-Text logs/mods.xlsx old
        & $Spoil
        $null = Invoke-Job
        $LASTEXITCODE | Should -Be 1
        "$(Get-Log)" | Should -BeLike $Logged
        Get-Text logs/mods.xlsx | Should -Be "old`n"
    }
}
