@{
    SchemaVersion = 1
    Name = 'NcciPrior'
    Description = 'The multi-split plan that NCCI used before 1991, as Mahler describes it.'
    Unconfirmed = @(
        'The claims of one accident are limited in total after each is limited and split'
        'The disease limits'
        'Across states, W and B are averaged by expected losses, and the largest state sets the maximum mod'
    )
    Form = 'Split'

    MultiSplit = @{ Threshold = 2000; Maximum = 10000; Constant = 8000 }
    MultipleClaimLimit = 2
    Disease = @{ AccidentLimits = 3; ExpectedShare = 1.2 }
    SelfRating = @{ Start = 25000; Ballast = 20000; AccidentLimitShare = 0.1 }
}
