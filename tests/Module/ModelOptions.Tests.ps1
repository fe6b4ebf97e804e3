BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
}
AfterAll { Pop-Location }

Describe 'A parameter that does not apply' {
    It 'is refused in <_>' -ForEach @(
        'Get-HierarchicalCredibility experience.csv -Level Class, Risk -AllLevels -Summary'
        'Get-BuhlmannStraub treaties.csv -Summary -Confidence 0.9'
        'Get-BuhlmannStraub treaties.csv -Poisson -Unweighted'
        'Get-BayesCredibility Bernoulli @{ Alpha = 1; Beta = 1 } 1 -Exposure 2'
        'Invoke-Backtest class-experience.csv -Method Flat -ClaimCount Claims'
        'Get-BuhlmannStraub experience.csv | Test-Quintiles -Actual experience.csv -Seed 2'
        'Get-BuhlmannStraub experience.csv | Test-Quintiles -Actual experience.csv -Raw Loss'
        'Test-Underwriting exposure.csv -Current Payroll -Proposed Premium -Loss Premium -Weight Year'
        'Get-MultivariateCredibility injuries.csv -Measure PT -Weight TT |
            Get-ExcessRatio @{ TT = @{ Mean = 1; CV = 1 }; PT = @{ Mean = 1; CV = 1 } } 1 -Delimiter Tab'
    ) {
        $command = $_
        Assert-Error InvalidParameter { Invoke-Expression $command } '*has no use*'
    }
}

Describe 'Claim counts' {
    It 'need only one period with -Poisson' {
        $rows = @{ Id = 1; Exposure = 40; Loss = 14 }, @{ Id = 2; Exposure = 90; Loss = 12 }, @{ Id = 3; Exposure = 150; Loss = 9 }
        Assert-Near ($rows | Get-BuhlmannStraub -Poisson -Summary).K 8.54037 0.000005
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
