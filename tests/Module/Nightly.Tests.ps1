BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder 'Q1 [2025]'
    $job = Join-Path $root examples/Invoke-NightlyRating.ps1

    # In this process, which is much quicker. The first test runs it as a scheduled task would.
    function Invoke-Job($More = @{}) { & $job -InputFolder night -OutputFolder (Get-FullPath logs) -EffectiveDate 2027-01-01 @More 6>$null }
    function Get-Log { "$(Get-ChildItem -LiteralPath logs -Filter *.log | ForEach-Object { [IO.File]::ReadAllText($_.FullName) })" }
    function Get-Row($Name) { (Get-Text "night/$Name.csv").TrimEnd() -split '\r?\n' }
    function Edit-Claim([scriptblock] $Change) { Import-Csv -LiteralPath (Get-FullPath night/claims.csv) | ForEach-Object $Change | ConvertTo-Csv -NoTypeInformation | Set-Variable rows; Set-Text night/claims.csv $rows }
    function Reset-Book { $null = New-SampleBook night -RiskCount 200 -Force; (Get-Book).Plan | Export-RatingPlan night/plan.psd1 }
    function Get-Published { (Get-FileHash -LiteralPath (Get-FullPath logs/mods.xlsx)).Hash }
}
AfterAll { Pop-Location }

Describe 'The nightly job' {
    BeforeEach {
        Reset-Book
        if (Test-Path -LiteralPath logs) { Get-ChildItem -LiteralPath logs -Filter *.log | ForEach-Object Delete }
    }

    It 'does not make a bad first night its baseline' {
        Set-Text night/claims.csv (Get-Row claims)[0]
        Invoke-Job
        $LASTEXITCODE | Should -Be 1
        Test-Path -LiteralPath logs/mods.xlsx | Should -BeFalse
        Get-Text logs/morning.html | Should -BeLike '*Nothing was published*'
    }

    It 'exits with 0, a workbook, a store and a log' {
        $output = Invoke-Script $job -InputFolder (Get-FullPath night) -OutputFolder (Get-FullPath logs) -EffectiveDate 2027-01-01
        $LASTEXITCODE | Should -Be 0 -Because "$output"
        Get-Log | Should -BeLike '*WARNING Left out*Rated 200 risks*'
        Get-PublishedMod logs/store | Should -HaveCount 200
    }

    It 'exits with 1 and leaves the workbook on <name>' -ForEach @(
        @{ Name = 'claims with only a header'; Logged = '*ERROR*would be held*It lost*'; Spoil = { Set-Text night/claims.csv (Get-Row claims)[0] } }
        @{ Name = 'a year''s claims missing'; Logged = '*In 2024 the actual losses*ERROR*Nothing was published*'; Spoil = { Edit-Claim { if ($_.Year -ne 2024) { $_ } } } }
        @{ Name = 'payroll appended twice'; Logged = '*ERROR*would be held*twice*'; Spoil = { $rows = Get-Row exposure; Set-Text night/exposure.csv ($rows + $rows[1..$rows.Count]) } }
        @{ Name = 'claims in cents'; Logged = '*ERROR*would be held*'; Spoil = { Edit-Claim { $_.Incurred += '00'; $_ } } }
        @{ Name = 'a renamed header'; Logged = '*ERROR*would be held*no longer medical-only*'; Spoil = { Set-Text night/claims.csv (Get-Text night/claims.csv).Replace('InjuryType', 'Benefit') } }
        @{ Name = 'a row cut short'; Logged = '*ERROR*claims.csv*'; Spoil = { Set-Text night/claims.csv ((Get-Row claims) + 'R0001,2024') } }
        @{ Name = 'a missing plan'; Logged = '*ERROR*plan.psd1*'; Spoil = { [IO.File]::Delete((Get-FullPath night/plan.psd1)) } }
    ) {
        $published = Get-Published
        & $Spoil
        Invoke-Job
        $LASTEXITCODE | Should -Be 1
        Get-Log | Should -BeLike $Logged
        Get-Published | Should -Be $published
    }

    It 'exits with 2 and keeps every mod on <name>' -ForEach @(
        @{ Name = 'claims cut at a line end'; Logged = '*HELD*It lost*'; Spoil = { $rows = Get-Row claims; Set-Text night/claims.csv $rows[0..(0.95 * $rows.Count)] } }
        @{ Name = 'one employer''s claims missing'; Logged = '*HELD*R0001: It lost*'; Spoil = { Edit-Claim { if ($_.Risk -ne 'R0001') { $_ } } } }
        @{ Name = 'a bad cell'; Logged = '*HELD*R0001*cannot be read*'; Spoil = { Set-Text night/claims.csv ((Get-Row claims) + 'R0001,2024,X,,5,TBD') } }
        @{ Name = 'one unrated risk'; Logged = '*HELD*NEW*not rated*'; Spoil = { Set-Text night/exposure.csv ((Get-Row exposure) + 'NEW,2024,0042,0,0') } }
    ) {
        & $Spoil
        Invoke-Job
        $LASTEXITCODE | Should -Be 2
        Get-Log | Should -BeLike $Logged
        (Get-PublishedMod logs/store | Sort-Object Id).RawMod | Should -Be (Get-PublishedMod logs/store -Run 2).RawMod
    }

    It 'takes over the baseline of the released job, which keeps working' {
        $released = Join-Path (New-Item -ItemType Directory (Join-Path $TestDrive jobs)) Invoke-NightlyRating.ps1
        Copy-Item (Get-DataPath released/Invoke-NightlyRating.ps1) $released
        function Get-Code($Script) {
            $env:PSModulePath, $saved = ((Split-Path $module) + [IO.Path]::PathSeparator + $env:PSModulePath), $env:PSModulePath
            try { & $Script -InputFolder night -OutputFolder (Get-FullPath old) -EffectiveDate 2027-01-01 6>$null } finally { $env:PSModulePath = $saved }
            $LASTEXITCODE
        }

        Get-Code $released | Should -Be 0
        $id = (Import-Csv -LiteralPath (Get-FullPath old/baseline/claim-counts.csv) | Where-Object { [int] $_.ClaimCount -in 6..12 })[0].Id
        Edit-Claim { if ($_.Risk -ne $id) { $_ } }
        Get-Code $job | Should -Be 1
        Set-Text night/claims.csv (Get-Row claims)[0..2000]
        Get-Code $job | Should -Be 1
        Reset-Book
        (Get-Code $job), (Get-Code $released) | Should -Be 0, 0
    }

    It 'passes when reserves move, claims close and new risks come' {
        $random = [Random]::new(1)
        Edit-Claim {
            $_.Incurred = if ($random.Next(40)) { [int] ([double] $_.Incurred * (0.8 + 0.5 * $random.NextDouble())) } else { 0 }
            $_
        }
        Set-Text night/claims.csv ((Get-Row claims) + 'NEW1,2024,24-1,,1,450000')
        Set-Text night/exposure.csv ((Get-Row exposure) + (1..20 | ForEach-Object { "NEW$_,2024,0042,900000,9000" }))
        Invoke-Job
        $LASTEXITCODE | Should -Be 0 -Because (Get-Log)
        Get-Log | Should -BeLike '*Rated 220 risks*'
    }

    It 'accepts a large change when it is told to, and compares the next night with that' {
        $null = New-SampleBook night -RiskCount 500 -Seed 2 -Force
        Set-Text night/claims.csv (Get-Text night/claims.csv).Replace('InjuryType', 'Injury Type Code')
        foreach ($night in @{ Arguments = @{}; Code = 1 }, @{ Arguments = @{ AcceptChanges = $true }; Code = 0 }, @{ Arguments = @{}; Code = 0 }) {
            Invoke-Job $night.Arguments
            $LASTEXITCODE | Should -Be $night.Code -Because (Get-Log)
        }
    }
}

Describe 'Get-ExperienceMod -Summary' {
    It 'is a baseline as it is, from Clixml and from JSON' {
        $book = (Get-Book) + @{ EffectiveDate = '2027-01-01' }
        $summary = Get-ExperienceMod @book -Summary
        $summary | Export-Clixml -LiteralPath (Get-FullPath summary.xml)
        $fewer = Import-ExperienceData claims.csv | Select-Object -SkipLast 400
        foreach ($baseline in $summary, (Import-Clixml -LiteralPath (Get-FullPath summary.xml)), ($summary | ConvertTo-Json -Depth 3 | ConvertFrom-Json)) {
            Test-ExperienceData @book -Baseline $baseline | Where-Object Severity -eq Error | Should -BeNullOrEmpty
            (Test-ExperienceData -Plan $book.Plan -Exposure exposure.csv -Claim $fewer -Rate rates.csv -EffectiveDate 2027-01-01 -Baseline $baseline | Where-Object Severity -eq Error).Code | Should -Contain BaselineChange
        }

        Assert-Error InvalidParameter { Test-ExperienceData @book -Baseline 'summary' }
    }
}
