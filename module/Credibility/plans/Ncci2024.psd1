@{
    SchemaVersion = 1
    Name = 'Ncci2024'
    Description = 'The plan of 2024, with a split point for each state.'
    Unconfirmed = @(
        'The constants of both ballast curves'
        'The maximum mod of 1.10 + 0.0004 E/G, which was not seen restated for this plan'
        'A medical-only claim is limited, split and then reduced'
        'The disease limits'
        'Across states, W and B are averaged by expected losses'
        'A subrogation recovery is deducted from its claim'
        'New York takes no part in an interstate mod'
    )
    Form = 'Split'

    MedicalOnlyShare = 0.3
    MultipleClaimLimit = 2
    MultipleClaimPrimaryLimit = 2
    ExcludedCatastropheDates = @(@{ Code = '12'; From = '2019-12-01'; To = '2023-06-30' })
    IndependentStates = @('CA', 'DE', 'MI', 'ND', 'NJ', 'NY', 'OH', 'PA', 'WA', 'WY')
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2; SplitPoints = 2; ExpectedPrimaryShare = 0.4 }

    # E x Numerator / Denominator, both in E/G, with the constant term first.
    Ballast = @{ Numerator = @(2910, 0.056); Denominator = @(600, 1); MinimumPerG = 4600 }
    ExcessBallast = @{ Numerator = @(130000, 0.205); Denominator = @(4500, 1); MinimumPerG = 33000 }
    MaximumMod = @{ Base = 1.10; Slope = 0.0004 }
}
