BeforeAll { . "$PSScriptRoot/Support.ps1"; Enter-Folder 'Q1 [2025]'; $examples = Join-Path $root examples }
AfterAll { Pop-Location }

Describe 'The example' {
    It '<name> runs' -ForEach @(
        @{ Name = 'Demo'; Shows = '*17.3*Quintiles test: passed*employer.html*class-rates.xlsx*'; Writes = 'demo.html' }
        @{ Name = 'New-ClassRateFiling'; Shows = '*500 class rates*'; Writes = 'class-rates.xlsx' }
        @{ Name = 'Show-EmployerMod'; Shows = '*worksheet*Why the mod moved*next two mods*'; Writes = 'employer.html' }
        @{ Name = 'Export-ClientReports'; Shows = '*Alder*Birch*Cedar*Dogwood*'; Writes = 'clients/Cedar Works.html' }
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
