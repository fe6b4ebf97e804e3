@{
    SchemaVersion = 1
    Name = 'CredibilityLimit'
    Description = 'A credibility, an accident limit and a limit charge by size.'
    Form = 'CredibilityLimit'

    # Give a Table of Credibility, AccidentLimit and LimitCharge.
    MultipleClaimLimit = 1
}
