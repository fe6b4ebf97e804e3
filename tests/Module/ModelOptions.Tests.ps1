BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
}
AfterAll { Pop-Location }

Describe 'A parameter that does not apply' {
    It 'is refused in <_>' -ForEach @(
        'Get-BuhlmannStraub treaties.csv -Summary -Confidence 0.9'
        'Get-BuhlmannStraub treaties.csv -Poisson -Unweighted'
        'Get-BayesCredibility Bernoulli @{ Alpha = 1; Beta = 1 } 1 -Exposure 2'
    ) {
        $command = $_
        Assert-Error InvalidParameter { Invoke-Expression $command } '*has no use*'
    }

    It 'gets a warning in <_>, which released scripts may hold' -ForEach @(
        'Get-HierarchicalCredibility experience.csv -Level Class, Risk -AllLevels -Summary'
        'Invoke-Backtest class-experience.csv -Method Flat -ClaimCount Claims'
        'Get-BuhlmannStraub experience.csv | Test-Quintiles -Actual experience.csv -Seed 2'
        'Get-BuhlmannStraub experience.csv | Test-Quintiles -Actual experience.csv -Raw Loss'
        'Test-Underwriting exposure.csv -Current Payroll -Proposed Premium -Loss Premium -Weight Year'
        'Get-MultivariateCredibility injuries.csv -Measure PT -Weight TT |
            Get-ExcessRatio @{ TT = @{ Mean = 1; CV = 1 }; PT = @{ Mean = 1; CV = 1 } } 1 -Delimiter Tab'
    ) {
        $WarningPreference = 'Continue'
        $warnings, $results = @(& ([scriptblock]::Create($_)) 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }, 'Split')
        "$warnings" | Should -BeLike '*has no use*'
        $results | Should -Not -BeNullOrEmpty
    }
}

Describe 'Claim counts' {
    It 'need only one period with -Poisson' {
        $rows = @{ Id = 1; Exposure = 40; Loss = 14 }, @{ Id = 2; Exposure = 90; Loss = 12 },
        @{ Id = 3; Exposure = 150; Loss = 9 }
        Assert-Near ($rows | Get-BuhlmannStraub -Poisson -Summary).K 8.54037 0.000005
    }

    It 'are not taken from a column of dollars in silence by <_>' -ForEach 'Get-BuhlmannStraub', 'Get-GlmCredibility' {
        $command = $_
        Assert-Error DoubtfulData { & $command class-experience.csv -Poisson -Strict } '*-Loss*'
        & $command class-experience.csv -Poisson -Loss Claims -Strict | Should -HaveCount 40
    }

    It 'take exposures in a Bayes estimate' {
        $estimate = 5, 9, 12 | Get-BayesCredibility Poisson @{ Shape = 4; Scale = 0.02 } -Exposure 80, 120, 200
        Assert-Near $estimate.Estimate 0.066667 0.0000005
    }
}

Describe 'Excess ratios' {
    BeforeAll { $estimates = Get-MultivariateCredibility injuries.csv -Measure Major -Weight TT -Within HazardGroup }

    It 'take severities by group, in either order, and give a grid' {
        # Every claim is 4,000 in group A and 2,000 elsewhere.
        $severity = @{ TT = 2000, 2000; Major = 2000, 2000; A = @{ TT = 4000, 4000; Major = 4000, 4000 } }
        $grid = $estimates | Get-ExcessRatio $severity 1000, 3000 -Grid
        Assert-Near $grid[0].'1000', $grid[0].'3000' 0.75, 0.25
        Assert-Near $grid[1].'1000', $grid[1].'3000' 0.5, 0

        $byType = @{ TT = @{ A = 4000, 4000 }; Major = @{ A = @{ Mean = 4000; CV = 0 } } }
        Assert-Near ($estimates | Where-Object Group -eq A | Get-ExcessRatio $byType 1000)[0].ExcessRatio 0.75
        Assert-Error InvalidParameter { $estimates | Get-ExcessRatio $byType 1000 } "*'TT' in the group 'B'*"
    }
}

Describe 'Rating factors' {
    BeforeAll {
        $rows = Import-Csv experience.csv |
            Select-Object *, @{ Name = 'Size'; Expression = { [math]::Log($_.Premium) } },
            @{ Name = 'Zone'; Expression = { $_.Class % 3 } }
        $rows | Export-Csv rated.csv -NoTypeInformation
        $estimates = Get-GlmCredibility rated.csv -Factor Zone, Class -Covariate Size -Cap 2
    }

    It 'give the same from a file and from the pipeline' {
        Assert-Near ($rows | Get-GlmCredibility -Factor Zone, Class -Covariate Size -Cap 2).Estimate $estimates.Estimate
    }

    It 'are Buhlmann-Straub where there are none' {
        Assert-Near (Get-GlmCredibility treaties.csv).Estimate (Get-BuhlmannStraub treaties.csv).Estimate
    }

    It 'may be the period itself' {
        $model = Get-GlmCredibility rated.csv -Covariate Year -Summary
        $model.Coefficients.Keys | Should -Be 'Intercept', 'Year'
    }

    It 'refuse a blank <_>, even with -BlankAsZero' -ForEach 'Zone', 'Size' {
        $spoiled = Import-Csv rated.csv
        $spoiled[7].$_ = ''
        Assert-Error MissingValue { $spoiled | Get-GlmCredibility -Factor Zone -Covariate Size -BlankAsZero } "*'$_'*"
    }

    It 'have a rating table in their exhibit' {
        $estimates | Export-Exhibit rated.html
        Get-Text rated.html | Should -BeLike '*Base rate*Size, per unit*Relativities*Estimates*'
    }

    It 'add the Glm method to a back-test' {
        $results = Invoke-Backtest rated.csv -Factor Zone -Holdout 1
        $results.Method | Should -Contain Glm
        ($results | Where-Object Method -eq BuhlmannStraub).RelativeDeviance | Should -Be 1
    }
}

Describe 'Complements and standards' {
    BeforeAll {
        $rows = @{ Class = 'A'; Payroll = 100; Loss = 300; Present = 2 },
        @{ Class = 'B'; Payroll = 900; Loss = 900; Present = 5 }
    }

    It 'weigh a class against its own complement' {
        # A expects 200, so Z = 1/2.
        Assert-Near ($rows | Get-BuhlmannStraub -Complement Present -K 200 -Mean 1)[0].Estimate 2.5
    }

    It 'take a standard in exposure, with a warning where that is not said' {
        $estimates = $rows | Get-ClassicalCredibility -FullStandard 400 -Complement Present -WarningVariable doubts
        Assert-Near $estimates.Estimate 2.5, 1
        "$doubts" | Should -BeLike '*-StandardBasis Exposure*'
        $null = $rows | Get-ClassicalCredibility -FullStandard 400 -StandardBasis Exposure -WarningVariable doubts
        $doubts | Should -BeNullOrEmpty
        Assert-Error ColumnNotFound { $rows | Get-ClassicalCredibility }
    }
}

Describe 'Tuning' {
    It 'gives every level of a hierarchy, with a decay' {
        $estimates = Optimize-Credibility experience.csv -Level Class, Risk -Tune K, Decay -AllLevels
        $estimates.Level | Select-Object -Unique | Should -Be 'Class', 'Risk'
    }

    It 'gives a narrower interval at a lower confidence' {
        $wide, $narrow = 0.95, 0.8 | ForEach-Object { (Optimize-Credibility treaties.csv -Confidence $_)[0] }
        $narrow.Lower | Should -BeGreaterThan $wide.Lower
        $narrow.Upper | Should -BeLessThan $wide.Upper
    }
}
