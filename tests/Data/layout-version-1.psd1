# A layout of SchemaVersion 1, with every key. Never edit this file: later releases must read it the same way.
@{
    SchemaVersion = 1
    Kind = 'Claim'
    Columns = @{
        Id = 'Member'
        AccidentDate = 'When'
        Incurred = @('Paid Out', 'Set Aside')
        IncludedExpense = 'Lawyers'
        Recovery = 'Back'
        InjuryType = 'Kind'
        Accident = $null
    }
    Unused = @('Event', 'Currency')
    Scale = @{ Incurred = 100 }
    Codes = @{ Kind = @{ K1 = 'MedicalOnly'; K2 = 'LostTime'; K3 = 'Death'; K4 = 'RecordOnly' } }
    Include = @{ Book = @('WC', 'EL') }
    KnownValues = @{ Currency = @('USD') }
    FiscalYear = 'Start'
    Delimiter = ';'
    Encoding = 'windows-1252'
    Culture = 'de-DE'
    DecimalMark = 'Comma'
    DateOrder = 'DayFirst'
    WorksheetName = 'Claims'
    BlankAsZero = $true
    SkipInvalid = $true
}
