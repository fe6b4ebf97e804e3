# Format version 1, with every key. Its values are invented. Never edit this file.
@{
    SchemaVersion = 1
    Name = 'Version1'
    Description = 'It''s every key at once.'
    Unconfirmed = @('All of it')
    Form = 'Split'
    G = 10
    SplitPoint = 18500
    Swing = 0.25
    Exclusion = 0
    AccidentLimit = 200000
    AccidentLimitPerG = 25000
    MultipleClaimLimit = 2
    MultipleClaimPrimaryLimit = 2
    MedicalOnlyShare = 0.3
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2; SplitPoints = 2; ExpectedPrimaryShare = 0.4 }
    ExcludedCatastrophes = @('12', '48')
    Ballast = @{ Numerator = @(2910, 0.056); Denominator = @(600, 1); Minimum = 7500; MinimumPerG = 4600 }
    ExcessBallast = @{ Numerator = @(130000, 0.205); Denominator = @(4500, 1); MinimumPerG = 33000 }
    MinimumWeighting = 0.04
    MaximumWeighting = 0.9
    Table = @(
        @{ From = 0; To = 99999; Weighting = 0.1; Ballast = 40000 }
        @{ From = 100000; To = 499999; Weighting = 0.16; Ballast = 45900 }
    )
    DRatioFactor = 1
    DRatioTable = @(@{ SplitPoint = 1000; DRatio = 0.1 }, @{ SplitPoint = 50000; DRatio = 0.6 })
    ClaimSize = @{ Mean = 10000; CV = 4 }
    BasicLimit = 100000
    IncreasedLimits = @{ Limit = 1000000; ExpectedShare = 0.5 }
    MaximumMod = @{ Base = 1.1; Slope = 0.0004 }
    MaximumModTable = @(@{ From = 0; To = 5000; MaximumMod = 1.2 })
    MaximumModByClaimCount = @(1.5, 2)
    SwingLimit = 0.4
    Eligibility = @{ Latest24Months = 14000; AnnualAverage = 7000 }
    ExperiencePeriod = @{ NewestMonths = 21; OldestMonths = 57; MaximumMonths = 45 }
    PeriodWeights = @(1.2, 1, 0.8)
    ModDecimals = 2
    States = @{
        AL = @{}
        GA = @{
            MultiSplit = @{ Threshold = 2000; Maximum = 10000; Constant = 8000 }
            SelfRatingPoint = 1000000
            SelfRating = @{ Start = 25000; Ballast = 20000; AccidentLimitShare = 0.1 }
        }
        PA = @{
            Table = @(@{ From = 0; Weighting = 0.2; Ballast = 1000; Credibility = 0.5; SplitPoint = 9000; AccidentLimit = 90000; LimitCharge = 0.3; ExpectedRatio = 0.9; MaximumSingleLoss = 80000; IncreasedLimitCredibility = 0.1 })
        }
    }
}
