@{
    SchemaVersion = 1
    Name = 'Ncci1998'
    Description = 'The plan of 1998, which reduces medical-only claims.'
    Unconfirmed = @(
        'The split point and accident limit are those of 1991; states raised the split point from 2013'
        'The maximum mod of 1.10 + 0.0004 E/G, which dates from 2013'
        'The claims of one accident are limited after each is limited and reduced, first in total and then in primary'
        'The disease limits'
        'Across states, W and B are averaged by expected losses, and the largest state sets the maximum mod'
    )
    Form = 'Split'

    SplitPoint = 5000
    AccidentLimitPerG = 25000
    MedicalOnlyShare = 0.3
    MultipleClaimLimit = 2
    MultipleClaimPrimaryLimit = 2
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2; SplitPoints = 2; ExpectedPrimaryShare = 0.4 }

    # E x Numerator / Denominator, both in E/G, with the constant term first.
    Ballast = @{ Numerator = @(2570, 0.1); Denominator = @(700, 1); MinimumPerG = 2500 }
    ExcessBallast = @{ Numerator = @(150000, 0.375); Denominator = @(5100, 1); MinimumPerG = 60000 }
    MaximumMod = @{ Base = 1.10; Slope = 0.0004 }
}
