@{
    SchemaVersion = 1
    Name = 'SingleSplitExample'
    Description = 'An example with invented values. Not for issuing mods.'
    Form = 'SingleSplit'

    Table = @(
        @{ From = 0; To = 9999; Credibility = 0.05; SplitPoint = 20000 }
        @{ From = 10000; To = 24999; Credibility = 0.12; SplitPoint = 22000 }
        @{ From = 25000; To = 59999; Credibility = 0.22; SplitPoint = 28000 }
        @{ From = 60000; To = 149999; Credibility = 0.38; SplitPoint = 38000 }
        @{ From = 150000; To = 399999; Credibility = 0.58; SplitPoint = 60000 }
        @{ From = 400000; To = 999999; Credibility = 0.78; SplitPoint = 110000 }
        @{ From = 1000000; Credibility = 0.92; SplitPoint = 220000 }
    )
}
