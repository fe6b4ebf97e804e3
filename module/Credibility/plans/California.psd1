@{
    SchemaVersion = 1
    Name = 'California'
    Description = 'The WCIRB''s plan: full credibility up to a primary threshold that grows with the risk, and no actual excess.'
    Unconfirmed = @(
        'A claim counts up to the primary threshold, less its first 250 dollars'
        'The claims of one accident count at most twice the threshold less 250'
        'The single-claim maximum counts only claims that have a primary value'
        'Catastrophe 12 is left out until 2024-08-31'
        'The experience period of 21 to 57 months before the rating date'
    )
    Form = 'VariableSplit'
    Jurisdiction = 'CA'
    Terms = @{ SplitPoint = 'Primary threshold' }

    # Give a Table of SplitPoint (the primary threshold), and D-ratios by class and threshold in the rates.
    Exclusion = 250
    MultipleClaimPrimaryLimit = 2
    MultipleClaimPrimaryBasis = 'NetOfExclusion'
    GroupedClaims = 'Refused'
    SingleClaimMaximum = 0.25
    ExcludedCatastropheDates = @(@{ Code = '12'; To = '2024-08-31' })
}
