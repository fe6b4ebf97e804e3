BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    $plain = Get-BuhlmannStraub treaties.csv
    $past, $next = (Import-ExperienceData class-experience.csv).Where({ $_.Period -lt 2025 }, 'Split')
}
AfterAll { Pop-Location }

Describe 'The credibility cmdlets' {
    It 'give the treaties'' published variances' {
        Assert-Near $plain[0].Model.WithinVariance, $plain[0].Model.BetweenVariance 216.07, 12.45 0.005
    }

    It 'take a K and a mean' {
        $first = (Get-BuhlmannStraub treaties.csv -K 41 -Mean 10)[0]
        Assert-Near $first.Z, $first.Estimate 0.5, (5 + $first.Observed / 2)
    }

    It 'make a hierarchy of one level equal Buhlmann-Straub' {
        Assert-Near (Get-HierarchicalCredibility treaties.csv -Level Treaty).Estimate $plain.Estimate
    }

    It 'fit the groups that can be fitted, with an error for the one that cannot' {
        $rows = Import-Csv treaties.csv | Select-Object *, @{ Name = 'Side'; Expression = { $_.Treaty -eq 1 } }
        $estimates = $rows | Get-BuhlmannStraub -Within Side -ErrorAction SilentlyContinue -ErrorVariable faults
        $estimates.Count | Should -Be 6
        $faults.FullyQualifiedErrorId | Should -BeLike 'TooFewEntities,*'
    }

    It 'give the classical standard, and a gamma-Poisson mean of (3 + 10) / (3 + 5)' {
        Assert-Near (Get-ClassicalCredibility class-experience.csv -ClaimCount Claims -Summary).FullStandard 1082 0.5
        Assert-Near (5, 3, 0, 1, 1 | Get-BayesCredibility Poisson @{ Shape = 3; Rate = 3 }).Estimate 1.625
    }

    It 'reproduce Heckman''s exhibit and its minimum' {
        $printed = Import-Csv -LiteralPath (Get-DataPath heckman-exhibit-1.csv)
        (Optimize-Credibility treaties.csv -Holdout 1 -Scan $printed.K).Count | Should -Be $printed.Count
        Assert-Near (Optimize-Credibility treaties.csv -Holdout 1 -Tune K -Summary).K 0.115 0.005
    }

    It 'back-test as a fit of the earlier years would score' {
        $estimates = @{}
        $past | Get-BuhlmannStraub | ForEach-Object { $estimates[$_.Id] = $_.Estimate }
        $sse = ($next | ForEach-Object { $_.Weight * [math]::Pow($_.Loss / $_.Weight - $estimates[$_.Id], 2) } |
                Measure-Object -Sum).Sum
        Assert-Near (Invoke-Backtest class-experience.csv -Holdout 1 -Method BuhlmannStraub).Sse $sse 1e-6
    }

    It 'set class rates that balance within a swing limit, or say that none do' {
        $estimates = Get-BuhlmannStraub class-experience.csv
        $rates = $estimates | Get-ClassRate class-book.csv -OverallChange 0.04 -SwingLimit 0.1
        $new, $old = 'Rate', 'CurrentRate' | ForEach-Object {
            $name = $_
            ($rates | ForEach-Object { $_.Payroll * $_.$name } | Measure-Object -Sum).Sum
        }
        Assert-Near ($new / $old) 1.04
        Assert-Near ($rates.Change | Measure-Object -Maximum).Maximum 0.1
        Assert-Error CannotBalance { $estimates | Get-ClassRate class-book.csv -OverallChange 0.2 -SwingLimit 0.1 }
    }

    It 'give an excess ratio of a half where every claim is twice the retention' {
        $ratios = Get-MultivariateCredibility injuries.csv -Measure Major -Weight TT -Within HazardGroup |
            Get-ExcessRatio @{ TT = 2000, 2000; Major = 2000, 2000 } 1000
        Assert-Near $ratios[0..2].ExcessRatio 0.5, 0.5, 0.5
    }
}

Describe 'The tests of accuracy' {
    It 'give the ten-risk statistic' {
        Assert-Near (Test-Quintiles (Get-DataPath quintiles-ten-risks.csv)).Statistic 0.11515 0.000005
    }

    It 'take the estimates of <_>' -ForEach @(
        'Get-BuhlmannStraub'
        'Get-RegressionCredibility'
        'Get-GlmCredibility'
        'Optimize-Credibility'
        'Get-ClassicalCredibility -ClaimCount Claims'
        'Get-HierarchicalCredibility -Level Class'
    ) {
        $test = Invoke-Expression "`$past | $_" | Test-Quintiles -Actual $next
        $test.Unmatched, $test.EntityCount | Should -Be 0, 40
        Assert-Near ($test.Groups | Measure-Object Loss -Sum).Sum ($next | Measure-Object Loss -Sum).Sum 1e-6
    }

    It 'give a Boolean on -Quiet' {
        $estimates = $past | Get-BuhlmannStraub
        (1, 1e-6 | ForEach-Object { $estimates | Test-Quintiles -Actual $next -Quiet -Threshold $_ }) |
            Should -Be $true, $false
    }

    It 'favour rates that are exactly right' {
        $rows = 1..40 | ForEach-Object { @{ Id = $_; Old = 100; New = 60 + 80 * ($_ % 2); Loss = 60 + 80 * ($_ % 2) } }
        $groups = $rows | Test-Underwriting -Current Old -Proposed New
        Assert-Near ($groups.CurrentRatio + $groups.ProposedRatio) 1.4, 0.6, 1, 1
        $comparison = $rows | Compare-Prediction -Current Old -Proposed New
        Assert-Near $comparison.CurrentMse, $comparison.ProposedMse 16, 0
    }
}
