@{
    SchemaVersion = 1
    Name = 'VariableSplit'
    Description = 'Full credibility up to a split point that grows with the risk.'
    Form = 'VariableSplit'

    # Give a Table of SplitPoint, and D-ratios by class and split point in the rates.
}
