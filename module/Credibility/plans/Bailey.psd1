@{
    SchemaVersion = 1
    Name = 'Bailey'
    Description = 'Counts each claim in full up to Swing x E, and nothing above it.'
    Form = 'Bailey'

    # Give Swing, and D-ratios by split point: in the rates, a DRatioTable or a ClaimSize.
}
