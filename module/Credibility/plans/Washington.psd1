@{
    SchemaVersion = 1
    Name = 'Washington'
    Description = 'The experience factor of the Department of Labor and Industries: hours, fiscal years, and two tabled credibilities.'
    Unconfirmed = @(
        'A prior factor above 1.3333 and a computed one below 1 give a factor of 1'
    )
    Form = 'TabledSplit'
    Jurisdiction = 'WA'
    Terms = @{ Mod = 'Experience factor'; ELR = 'Hourly rate'; DRatio = 'Primary ratio'; AccidentLimit = 'Maximum claim value'; Period = 'Fiscal year' }

    # Give these, AccidentLimit (the maximum claim value), and a Table of PrimaryCredibility and ExcessCredibility.
    Needs = @('MultiSplit', 'DeathValue', 'MedicalOnlyDeduction', 'ClaimFreeMaximum')

    # The factor for 2014 uses the three July-to-June years that end in 2010, 2011 and 2012.
    ExperiencePeriod = @{ NewestMonths = 30; OldestMonths = 54; MaximumMonths = 36; FiscalYearStart = 7 }
    ExposureBasis = 'Hours'
    AmountDecimals = 2
    ModDecimals = 4
    SwingLimit = 0.25
    ResetToOneAbove = 1.3333
}
