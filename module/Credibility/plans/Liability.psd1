@{
    SchemaVersion = 1
    Name = 'Liability'
    Description = 'Basic limits losses with expense, against an expected ratio.'
    Form = 'Liability'

    # Give BasicLimit, and a Table of Credibility, ExpectedRatio and MaximumSingleLoss.
}
