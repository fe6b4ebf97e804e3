# The commands of a store, as a user runs them. Every book is synthetic.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/EmployerSupport.ps1"
    Enter-Folder
    $book = (Get-Book) + @{ EffectiveDate = '2027-01-01' }
    function ConvertTo-Text($Results, $Except = @('Held', 'HoldReason', 'RatedInRun')) {
        $Results | Select-Object * -ExcludeProperty $Except | ConvertTo-Csv -NoTypeInformation
    }
}
AfterAll { Pop-Location }

Describe 'A store' {
    It 'gives back the worksheets and changes of the plan <_>' -ForEach 'Ncci2024', 'Ncci1991', 'Interstate', 'Washington', 'California', 'NewYork', 'Pennsylvania', 'Ohio', 'Liability', 'Bailey' {
        $rating = (New-VariedBook $_ (Get-EveryPlan)[$_]) + @{ EffectiveDate = '2027-01-01' }
        $before = Get-ExperienceMod @rating -Worksheet
        $null = Publish-ExperienceMod @rating -Store "plan-$_" -AcceptChanges
        ($rating.Claim | Where-Object { $_.Period -eq 2024 } | Select-Object -First 1).Incurred += 777
        $after = Get-ExperienceMod @rating -Worksheet
        (Publish-ExperienceMod @rating -Store "plan-$_").HeldCount | Should -Be 0

        $stored = Get-PublishedMod "plan-$_" -Run 1 -Worksheet -WarningAction Stop
        ConvertTo-Text $stored.ClassLines | Should -Be (ConvertTo-Text $before.ClassLines)
        $stored.ClaimLines.Points | Should -Be $before.ClaimLines.Points
        ConvertTo-Text (Get-PublishedMod "plan-$_") | Should -Be (ConvertTo-Text (Get-ExperienceMod @rating))
        ConvertTo-Text (Get-PublishedMod "plan-$_" -Change) | Should -Be (ConvertTo-Text (Compare-ExperienceMod $before $after -Detail))
    }

    It 'of format 1 opens whole' {
        $store = Get-DataPath store-version-1
        ConvertTo-Text (Get-PublishedMod $store -WarningAction Stop | Select-Object Id, Mod, Expected, ActualPrimary, ActualExcess, Held, RatedInRun) @() |
            Should -Be (Get-Content "$store.csv")
        (Get-PublishedRun $store).Status | Should -Be Published, Published, Refused
        Get-PublishedMod $store -Change | Where-Object Claim | ForEach-Object { "$($_.Id) $($_.Claim) $($_.DifferenceAmount)" } | Should -Be 'R0002 25-99 42000'
    }

    It 'holds no claimant and no path' {
        $null = New-Item -ItemType Directory east, west
        $header = 'Risk,Year,Claim,Claimant,Cause,Incurred'
        Set-Text east/claims.csv $header, 'R0001,2024,1,Zed Quill,Zed Quill fell,500', 'Lost,2024,2,Zed Quill,Fall,1'
        Set-Text west/claims.csv $header, 'R0002,2024,3,Zed Quill,Fall,-700', 'R0003,2024,4,Zed Quill,Fall,Zed Quill'
        $rating = $book.Clone()
        $rating.Claim = (Get-FullPath east/claims.csv), (Get-FullPath west/claims.csv)
        (Publish-ExperienceMod @rating -Store private -AcceptChanges -Column @{ Claimant = 'Claimant' }).HeldCount | Should -Be 3
        $rating.Claim = Get-FullPath missing.csv
        Assert-Error FileNotFound { Publish-ExperienceMod @rating -Store private }

        (Get-PublishedRun private).Status | Should -Be Published, Refused
        foreach ($file in Get-ChildItem private) {
            Get-Text $file.FullName | Should -Not -Match "Quill|$([regex]::Escape((Split-Path $TestDrive -Leaf)))"
        }
    }

    It 'is not made of another folder, nor by -WhatIf' {
        $null = New-Item other/notes.txt -Force
        Assert-Error NotAStore { Publish-ExperienceMod @book -Store other }
        Assert-Error NotAStore { Get-PublishedRun other }
        Assert-Error NotAStore { Publish-ExperienceMod @book -Store other/notes.txt }
        (Get-ChildItem other -Force).Name | Should -Be notes.txt
        (Publish-ExperienceMod @book -Store trial -WhatIf).RiskCount | Should -Be 300
        Assert-Error FileNotFound { Get-PublishedMod trial }
    }

    It 'says what it lacks, and goes on from damage when it is told to' {
        1..2 | ForEach-Object { $null = Publish-ExperienceMod @book -Store hurt }
        Assert-Error RunNotFound { Get-PublishedMod hurt -Run 3 }
        Assert-Error NothingMatched { Get-PublishedMod hurt -Only R0001, Nobody }
        Set-Text hurt/run-000002.mods 'nonsense'
        Assert-Error StoreDamaged { Publish-ExperienceMod @book -Store hurt } '*last good run is 1*'
        (Get-PublishedRun hurt -ErrorAction SilentlyContinue -ErrorVariable faults).Run | Should -Be 1
        $faults.FullyQualifiedErrorId | Should -Contain 'StoreDamaged,Credibility.PowerShell.GetPublishedRunCommand'
        Remove-Item hurt/store.txt
        Assert-Error StoreDamaged { Get-PublishedMod hurt } '*store.txt*'
        (Publish-ExperienceMod @book -Store hurt -AcceptChanges).Run | Should -Be 3
        Get-PublishedMod hurt | Should -HaveCount 300
        Set-Text hurt/store.txt (Get-Text hurt/store.txt).Replace('Format 1', 'Format 2')
        Assert-Error StoreTooNew { Publish-ExperienceMod @book -Store hurt -AcceptChanges }
    }

    It 'is locked by a live job, and not by a dead one' {
        $null = Publish-ExperienceMod @book -Store shared
        Set-Text holder.ps1 "`$lock = [IO.File]::Open('$(Get-FullPath shared/store.lock)', 'Open', 'ReadWrite', 'None'); 'held'; Start-Sleep 120"
        $program, $arguments = Get-PowerShellCommand
        $start = [Diagnostics.ProcessStartInfo]::new($program, (@($arguments) + '-File' + (Get-FullPath holder.ps1) | ForEach-Object { "`"$_`"" }) -join ' ')
        $start.RedirectStandardOutput = $true
        $start.UseShellExecute = $false
        $holder = [Diagnostics.Process]::Start($start)
        try {
            $holder.StandardOutput.ReadLine() | Should -Be held
            Assert-Error StoreLocked { Publish-ExperienceMod @book -Store shared }
        }
        finally {
            $holder.Kill()
            $holder.WaitForExit()
        }

        (Publish-ExperienceMod @book -Store shared).Run | Should -Be 2
    }

    It 'takes new plan values, and lists a held mod of the old ones with the rest' {
        $null = Publish-ExperienceMod @book -Store values -Carry Class
        $rating = $book.Clone()
        $rating.Plan = Get-RatingPlan $book.Plan -G 12
        $rating.Claim = Import-Csv claims.csv | Where-Object Risk -ne R0001
        $run = Publish-ExperienceMod @rating -Store values -Carry Class
        $run.Findings.Code | Should -Be NewTerms, ClaimsLost
        (Get-PublishedMod values -Change).Cause | Sort-Object -Unique | Should -Be Plan, CapAndRounding
        $run.PremiumChange | Should -Be ((Get-PublishedRun values).ModifiedPremium | ForEach-Object { $last = 0 } { $step = $_ - $last; $last = $_ } { $step })

        Get-PublishedMod values | Export-Exhibit values.csv
        Import-Csv values.csv | Select-Object -First 2 | ForEach-Object { "$($_.Id) $($_.Held) $($_.Class.Length)" } | Should -Be 'R0001 True 4', 'R0002 False 4'
        $run | Export-Exhibit morning.html
        Get-Text morning.html | Should -BeLike "*Run 2: published*R0001*It lost*Largest moves*$($run.LargestMoves[0].Id)*values changed*"
    }
}

Describe 'Replacing a file' {
    It 'keeps its permissions' -Skip:(-not $IsLinux) {
        $null = New-Item guarded.csv
        chmod 640 guarded.csv
        @{ Mod = 1 } | Export-Exhibit guarded.csv
        stat -c %a guarded.csv | Should -Be 640
    }
}

Describe 'ConvertTo-ResultTable' {
    It 'gives a result''s declared types, even to a blank column' {
        $mods = Get-ExperienceMod @book -Carry Class
        $table = $mods | ConvertTo-ResultTable
        'Id', 'Mod', 'RawMod', 'ClaimCount', 'RatingDate', 'Arap', 'Eligible', 'Class' | ForEach-Object { $table.Columns[$_].DataType.Name } |
            Should -Be String, Decimal, Double, Int64, DateTime, Decimal, Boolean, String
        $table.Rows.ModifiedPremium | Should -Be $mods.ModifiedPremium
        $table.Rows[0].IsNull('Arap') | Should -BeTrue
    }

    It 'widens a column of mixed values, and loses none' {
        $table = [ordered] @{ A = 1; B = 1; C = [DayOfWeek]::Monday }, [ordered] @{ A = 2.5d; B = 'x'; D = 1, 2 } | ConvertTo-ResultTable
        $table.Columns.DataType.Name | Should -Be Decimal, String, String, String
        $table.Rows | ForEach-Object { $_.ItemArray -join '|' } | Should -Be '1|1|Monday|', '2.5|x||1; 2'
        (@() | ConvertTo-ResultTable).Rows.Count | Should -Be 0
    }
}

# The drivers are those of the xunit suite, which is built first.
Describe 'From and to <name>' -ForEach @(
    @{ Name = 'SQLite'; Type = 'Microsoft.Data.Sqlite.SqliteConnection'; Source = 'Data Source=:memory:' }
    @{ Name = 'PostgreSQL'; Type = 'Npgsql.NpgsqlConnection'; Source = $env:CREDIBILITY_TEST_POSTGRES }
) {
    It 'a night is read from queries, and written back' {
        $drivers = Join-Path $root 'tests/Credibility.Tests/bin/Release/net10.0'
        if (-not ($Source -and $IsLinux -and [Environment]::Version.Major -ge 10 -and (Test-Path "$drivers/Npgsql.dll"))) {
            Set-ItResult -Skipped -Because 'it needs the database, and the xunit suite''s drivers on Linux and .NET 10'
        }

        $output = Invoke-Script (Join-Path $PSScriptRoot Publish-FromDatabase.ps1) $module $drivers $Type $Source $Name
        $mods = Get-ExperienceMod @book
        $output | Should -Be ('300 {0:F2}' -f ($mods | Measure-Object ModifiedPremium -Sum).Sum)
    }
}
