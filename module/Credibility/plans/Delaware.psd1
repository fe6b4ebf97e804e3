@{
    SchemaVersion = 1
    Name = 'Delaware'
    Description = 'The DCRB''s plan from December 2024: a credibility, a limit charge and a split point for each accident, by size.'
    Unconfirmed = @(
        'The experience period of 21 to 57 months before the rating date'
    )
    Form = 'CredibilityLimit'
    Jurisdiction = 'DE'
    InForceFrom = '2024-12-01'
    Terms = @{ AccidentLimit = 'Split point' }

    # Give a Table of Credibility, LimitCharge and AccidentLimit (which the bureau's table calls the split point).
    MultipleClaimLimit = 1
    G = 12
    MaximumMod = @{ Base = 1.10; Slope = 0.0004 }
    MinimumPremium = 5000
    EarlierRules = @(@{ Until = '2025-11-30'; MaximumIncrease = 0.40 })
}
