@{
    SchemaVersion = 1
    Name = 'VariableSplitExample'
    Description = 'An example with invented values. Not for issuing mods.'
    Form = 'VariableSplit'

    Exclusion = 250
    MaximumModByClaimCount = @(1.25, 1.50, 1.80)

    # For classes whose rates give no D-ratio by split point.
    ClaimSize = @{ Mean = 10000; CV = 5 }
    AccidentLimit = 200000
    Table = @(
        @{ From = 0; To = 9999; SplitPoint = 4000 }
        @{ From = 10000; To = 24999; SplitPoint = 6000 }
        @{ From = 25000; To = 59999; SplitPoint = 10000 }
        @{ From = 60000; To = 149999; SplitPoint = 17000 }
        @{ From = 150000; To = 399999; SplitPoint = 28000 }
        @{ From = 400000; To = 999999; SplitPoint = 45000 }
        @{ From = 1000000; SplitPoint = 75000 }
    )
}
