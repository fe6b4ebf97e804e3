@{
    SchemaVersion = 1
    Name = 'BaileyExample'
    Description = 'An example with invented values. Not for issuing mods.'
    Form = 'Bailey'

    Swing = 0.25
    AccidentLimit = 200000
    ClaimSize = @{ Mean = 10000; CV = 5 }
}
