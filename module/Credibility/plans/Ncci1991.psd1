@{
    SchemaVersion = 1
    Name = 'Ncci1991'
    Description = 'The single-split plan of 1991, as Gillam and Mahler describe it.'
    Unconfirmed = @(
        'The disease limits'
        'Across states, W and B are averaged by expected losses'
        'A subrogation recovery is deducted from its claim'
        'New York takes no part in an interstate mod'
    )
    Form = 'Split'

    SplitPoint = 5000
    AccidentLimitPerG = 25000
    MultipleClaimLimit = 2
    MultipleClaimPrimaryLimit = 2
    ExcludedCatastropheDates = @(@{ Code = '12'; From = '2019-12-01'; To = '2023-06-30' })
    IndependentStates = @('CA', 'DE', 'MI', 'ND', 'NJ', 'NY', 'OH', 'PA', 'WA', 'WY')
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2; SplitPoints = 2; ExpectedPrimaryShare = 0.4 }

    # E x Numerator / Denominator, both in E/G, with the constant term first.
    Ballast = @{ Numerator = @(2570, 0.1); Denominator = @(700, 1); Minimum = 7500 }
    ExcessBallast = @{ Numerator = @(203825, 0.75); Denominator = @(5100, 1); Minimum = 150000 }
    MinimumWeighting = 0.07
    MaximumModTable = @(
        @{ From = 0; To = 5000; MaximumMod = 1.6 }
        @{ From = 5001; To = 10000; MaximumMod = 1.8 }
        @{ From = 10001; To = 15000; MaximumMod = 2.0 }
    )
}
