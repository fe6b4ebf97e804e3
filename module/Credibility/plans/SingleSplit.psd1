@{
    SchemaVersion = 1
    Name = 'SingleSplit'
    Description = 'One credibility on limited claims, with a D-ratio of 1.'
    Form = 'SingleSplit'

    # Give a Table of Credibility and SplitPoint.
}
