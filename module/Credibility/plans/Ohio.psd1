@{
    SchemaVersion = 1
    Name = 'Ohio'
    Description = 'The plan of the Bureau of Workers'' Compensation: four years of limited losses against limited expected losses.'
    Unconfirmed = @(
        'The mod is 1 + C (limited losses - limited expected) / limited expected'
    )
    Form = 'LimitedLoss'
    Jurisdiction = 'OH'
    Terms = @{ Mod = 'Experience modifier'; AccidentLimit = 'Maximum claim value' }

    # Give a Table of Credibility, AccidentLimit (the maximum claim value) and ExpectedRatio (the limited loss ratio).
    # A rise is capped and a fall is not. The cap is needed only for a risk that has a prior mod.
    Needs = @('MaximumIncrease')

    # The oldest four of the last five years.
    ExperiencePeriod = @{ NewestMonths = 24; OldestMonths = 60; MaximumMonths = 48 }
    MinimumExpected = 2000
}
