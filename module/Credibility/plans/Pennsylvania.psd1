@{
    SchemaVersion = 1
    Name = 'Pennsylvania'
    Description = 'The PCRB''s plan from April 2024: a credibility, a limit charge and a split point for each accident, by size.'
    Unconfirmed = @(
        'The formula, which is taken to be Delaware''s'
        'The swing limit of 25% either way until 2026-03-31, and then of 40% upward only'
        'The maximum mod of 1.10 + 0.0004 E/10'
        'The experience period of 21 to 57 months before the rating date'
    )
    Form = 'CredibilityLimit'
    Jurisdiction = 'PA'
    InForceFrom = '2024-04-01'
    Terms = @{ AccidentLimit = 'Split point' }

    # Give a Table of Credibility, LimitCharge and AccidentLimit (which the bureau's table calls the split point).
    MultipleClaimLimit = 1
    G = 10
    MaximumMod = @{ Base = 1.10; Slope = 0.0004 }
    MaximumIncrease = 0.40
    EarlierRules = @(@{ Until = '2026-03-31'; MaximumIncrease = 0.25; MaximumDecrease = 0.25 })
}
