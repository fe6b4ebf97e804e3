@{
    SchemaVersion = 1
    Name = 'Ncci2024'
    Description = 'The plan of 2024, with a split point for each state.'
    Unconfirmed = @(
        'The constants of both ballast curves'
        'The maximum mod of 1.10 + 0.0004 E/G, which dates from 2013'
        'The claims of one accident are limited after each is limited and reduced, first in total and then in primary'
        'The disease limits'
        'Across states, W and B are averaged by expected losses, and the largest state sets the maximum mod'
    )
    Form = 'Split'

    MedicalOnlyShare = 0.3
    MultipleClaimLimit = 2
    MultipleClaimPrimaryLimit = 2
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2; SplitPoints = 2; ExpectedPrimaryShare = 0.4 }

    # E x Numerator / Denominator, both in E/G, with the constant term first.
    Ballast = @{ Numerator = @(2910, 0.056); Denominator = @(600, 1); MinimumPerG = 4600 }
    ExcessBallast = @{ Numerator = @(130000, 0.205); Denominator = @(4500, 1); MinimumPerG = 33000 }
    MaximumMod = @{ Base = 1.10; Slope = 0.0004 }
}
