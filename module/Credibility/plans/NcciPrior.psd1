@{
    SchemaVersion = 1
    Name = 'NcciPrior'
    Description = 'The multi-split plan that NCCI used before 1991, as Mahler describes it.'
    Unconfirmed = @(
        'The disease limits'
        'Across states, W and B are averaged by expected losses'
        'A subrogation recovery is deducted from its claim'
        'New York takes no part in an interstate mod'
    )
    Form = 'Split'

    MultiSplit = @{ Threshold = 2000; Maximum = 10000; Constant = 8000 }
    MultipleClaimLimit = 2
    ExcludedCatastropheDates = @(@{ Code = '12'; From = '2019-12-01'; To = '2023-06-30' })
    IndependentStates = @('CA', 'DE', 'MI', 'ND', 'NJ', 'NY', 'OH', 'PA', 'WA', 'WY')
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2 }
    SelfRating = @{ Start = 25000; Ballast = 20000; AccidentLimitShare = 0.1 }
}
