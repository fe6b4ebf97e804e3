@{
    RootModule = 'Credibility.psm1'
    ModuleVersion = '1.1.0'
    GUID = '2bf46f4e-64e7-46ee-b4bb-cff90881dbc5'
    Author = 'The Credibility authors'
    CompanyName = 'The Credibility authors'
    Copyright = '(c) 2026 The Credibility authors. MIT licence.'
    Description = 'Actuarial credibility and workers'' compensation experience rating: class rates, experience mods, rating plan design, and tests on held-out data.'
    PowerShellVersion = '5.1'
    DotNetFrameworkVersion = '4.7.2'
    CompatiblePSEditions = @('Desktop', 'Core')
    FormatsToProcess = @('Credibility.Format.ps1xml')
    CmdletsToExport = @(
        'Compare-ExperienceMod'
        'Compare-Prediction'
        'ConvertTo-ResultTable'
        'Export-DataLayout'
        'Export-Exhibit'
        'Export-RatingPlan'
        'Get-BayesCredibility'
        'Get-BuhlmannStraub'
        'Get-ClaimImpact'
        'Get-ClassicalCredibility'
        'Get-ClassIndication'
        'Get-ClassRate'
        'Get-DataLayout'
        'Get-DRatio'
        'Get-ExcessRatio'
        'Get-ExperienceMod'
        'Get-GlmCredibility'
        'Get-HierarchicalCredibility'
        'Get-ModForecast'
        'Get-ModScenario'
        'Get-MultivariateCredibility'
        'Get-PrimaryValue'
        'Get-PublishedMod'
        'Get-PublishedRun'
        'Get-RatingPlan'
        'Get-RatingPlanTable'
        'Get-RegressionCredibility'
        'Import-ExperienceData'
        'Invoke-Backtest'
        'Measure-PeriodCorrelation'
        'Measure-SplitCredibility'
        'New-SampleBook'
        'Optimize-Credibility'
        'Optimize-RatingPlan'
        'Publish-ExperienceMod'
        'Test-ExperienceData'
        'Test-Quintiles'
        'Test-RatingPlan'
        'Test-Underwriting'
    )
    FunctionsToExport = @()
    AliasesToExport = @()
    VariablesToExport = @()
    PrivateData = @{
        PSData = @{
            Tags = @('Actuarial', 'Credibility', 'Insurance', 'ExperienceRating', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS')
            LicenseUri = 'https://opensource.org/license/mit'
            ReleaseNotes = 'The first release.'
        }
    }
}
