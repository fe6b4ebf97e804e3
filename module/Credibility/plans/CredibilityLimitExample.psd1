@{
    SchemaVersion = 1
    Name = 'CredibilityLimitExample'
    Description = 'An example with invented values. Not for issuing mods.'
    Form = 'CredibilityLimit'

    MultipleClaimLimit = 1
    SwingLimit = 0.25
    Table = @(
        @{ From = 0; To = 9999; Credibility = 0.2; AccidentLimit = 10000; LimitCharge = 0.76 }
        @{ From = 10000; To = 24999; Credibility = 0.3; AccidentLimit = 15000; LimitCharge = 0.7 }
        @{ From = 25000; To = 59999; Credibility = 0.42; AccidentLimit = 25000; LimitCharge = 0.61 }
        @{ From = 60000; To = 149999; Credibility = 0.56; AccidentLimit = 42000; LimitCharge = 0.51 }
        @{ From = 150000; To = 399999; Credibility = 0.7; AccidentLimit = 75000; LimitCharge = 0.38 }
        @{ From = 400000; To = 999999; Credibility = 0.83; AccidentLimit = 140000; LimitCharge = 0.25 }
        @{ From = 1000000; Credibility = 0.94; AccidentLimit = 250000; LimitCharge = 0.15 }
    )
}
