@{
    SchemaVersion = 1
    Name = 'NewYork'
    Description = 'The NYCIRB''s plan from October 2022: a split point by size, and a maximum mod by the number of claims.'
    Unconfirmed = @(
        'The mod is (Ap + Ex) / E, and every employer is rated'
        'The maximum mod goes by count for one to three claims, and by size only for four or more'
        'The maximum mods of 1.12, 1.40 and 1.75, and then 2 + 0.000003 E'
        'The experience period of 21 to 57 months before the rating date'
    )
    Form = 'VariableSplit'
    Jurisdiction = 'NY'
    InForceFrom = '2022-10-01'

    # Give a Table of SplitPoint, and D-ratios by class and split point in the rates.
    MaximumModByClaimCount = @(1.12, 1.40, 1.75)
    MaximumMod = @{ Base = 2; Slope = 0; PerDollar = 0.000003; FromClaimCount = 4 }
}
