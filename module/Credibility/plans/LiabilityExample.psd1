@{
    SchemaVersion = 1
    Name = 'LiabilityExample'
    Description = 'An example with invented values. Not for issuing mods.'
    Form = 'Liability'

    BasicLimit = 100000
    Table = @(
        @{ From = 0; To = 9999; Credibility = 0.03; ExpectedRatio = 0.72; MaximumSingleLoss = 60000 }
        @{ From = 10000; To = 24999; Credibility = 0.06; ExpectedRatio = 0.76; MaximumSingleLoss = 70000 }
        @{ From = 25000; To = 59999; Credibility = 0.12; ExpectedRatio = 0.8; MaximumSingleLoss = 82000 }
        @{ From = 60000; To = 149999; Credibility = 0.22; ExpectedRatio = 0.84; MaximumSingleLoss = 100000 }
        @{ From = 150000; To = 399999; Credibility = 0.4; ExpectedRatio = 0.88; MaximumSingleLoss = 130000 }
        @{ From = 400000; To = 999999; Credibility = 0.62; ExpectedRatio = 0.92; MaximumSingleLoss = 190000 }
        @{ From = 1000000; Credibility = 0.8; ExpectedRatio = 0.96; MaximumSingleLoss = 300000 }
    )
}
