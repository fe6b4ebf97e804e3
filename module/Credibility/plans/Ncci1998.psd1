@{
    SchemaVersion = 1
    Name = 'Ncci1998'
    Description = 'The plan of 1998, which reduces medical-only claims.'
    Unconfirmed = @(
        'The split point of 5,000, which states raised from 2013'
        'A medical-only claim is limited, split and then reduced'
        'The disease limits'
        'Across states, W and B are averaged by expected losses'
        'A subrogation recovery is deducted from its claim'
        'New York takes no part in an interstate mod'
    )
    Form = 'Split'

    SplitPoint = 5000
    AccidentLimitPerG = 25000
    MedicalOnlyShare = 0.3
    MultipleClaimLimit = 2
    MultipleClaimPrimaryLimit = 2
    ExcludedCatastropheDates = @(@{ Code = '12'; From = '2019-12-01'; To = '2023-06-30' })
    IndependentStates = @('CA', 'DE', 'MI', 'ND', 'NJ', 'NY', 'OH', 'PA', 'WA', 'WY')
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2; SplitPoints = 2; ExpectedPrimaryShare = 0.4 }

    # E x Numerator / Denominator, both in E/G, with the constant term first.
    Ballast = @{ Numerator = @(2570, 0.1); Denominator = @(700, 1); MinimumPerG = 2500 }
    ExcessBallast = @{ Numerator = @(150000, 0.375); Denominator = @(5100, 1); MinimumPerG = 60000 }
    MaximumMod = @{ Base = 1.10; Slope = 0.0004 }
}
