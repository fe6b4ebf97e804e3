# A DataTable or a data reader serves wherever a file does. The xunit suite queries real databases.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    $book = Get-Book

    function ConvertTo-DataTable([string] $Path) {
        $rows = @(Import-Csv $Path)
        $table = [Data.DataTable]::new()
        $rows[0].PSObject.Properties.Name | ForEach-Object { $null = $table.Columns.Add($_) }
        $rows | ForEach-Object { $null = $table.Rows.Add([object[]] $_.PSObject.Properties.Value) }
        , $table
    }

    Set-Text values.csv 'State,EffectiveDate,G,SplitPoint,AccidentLimit', 'AL,2025-03-01,11,19500,210000'
    Set-Text bands.csv 'From,Weighting,Ballast', '0,0.1,40000'
    Set-Text scenarios.csv 'Scenario,PayrollFactor', 'Growth,1.5'
    Get-ExperienceMod @book | Export-Csv mods.csv -NoTypeInformation
    $review = @{ Component = 'Indemnity', 'Medical'; Path = 'filing-experience.csv'; Factor = 'filing-factors.csv'; Complement = 'filing-complement.csv' }
    Get-ClassIndication @review | Export-Csv indications.csv -NoTypeInformation
    $rating = @{ OverallChange = 0; Book = 'filing-book.csv'; InputObject = Import-Csv indications.csv }
    $mods = @{ Reference = 'mods.csv'; Difference = 'mods.csv' }
    $values = @{ Name = $book.Plan; StateValue = 'values.csv' }
}
AfterAll { Pop-Location }

Describe 'A table from a database' {
    It 'gives <command> -<parameter> what the same file does' -ForEach @(
        @{ Command = 'Get-ExperienceMod'; Parameter = 'Exposure'; With = { $book }; Figure = 'Expected' }
        @{ Command = 'Get-ExperienceMod'; Parameter = 'Claim'; With = { $book }; Figure = 'ActualPrimary' }
        @{ Command = 'Get-ExperienceMod'; Parameter = 'Rate'; With = { $book }; Figure = 'ExpectedPrimary' }
        @{ Command = 'Get-ExperienceMod'; Parameter = 'Exposure'; With = { @{ Plan = $book.Plan; Exposure = 'mods.csv' } }; Figure = 'RawMod' }
        @{ Command = 'Get-ModScenario'; Parameter = 'Scenario'; With = { $book + @{ Scenario = 'scenarios.csv' } }; Figure = 'Mod' }
        @{ Command = 'Get-BuhlmannStraub'; Parameter = 'Path'; With = { @{ Path = 'treaties.csv' } }; Figure = 'Estimate' }
        @{ Command = 'Get-BuhlmannStraub'; Parameter = 'InputObject'; With = { @{ InputObject = 'treaties.csv' } }; Figure = 'Estimate' }
        @{ Command = 'Get-DRatio'; Parameter = 'Path'; With = { @{ Path = 'claims.csv'; Plan = $book.Plan } }; Figure = 'DRatio' }
        @{ Command = 'Import-ExperienceData'; Parameter = 'Path'; With = { @{ Path = 'claims.csv' } }; Figure = 'Incurred' }
        @{ Command = 'Get-DataLayout'; Parameter = 'Path'; With = { @{ Path = 'claims.csv' } }; Figure = 'RowCount' }
        @{ Command = 'Get-ClassIndication'; Parameter = 'Factor'; With = { $review }; Figure = 'PurePremium' }
        @{ Command = 'Get-ClassIndication'; Parameter = 'Complement'; With = { $review }; Figure = 'PurePremium' }
        @{ Command = 'Get-ClassRate'; Parameter = 'Book'; With = { $rating }; Figure = 'Rate' }
        @{ Command = 'Compare-ExperienceMod'; Parameter = 'Reference'; With = { $mods }; Figure = 'ReferenceMod' }
        @{ Command = 'Compare-ExperienceMod'; Parameter = 'Difference'; With = { $mods }; Figure = 'DifferenceMod' }
        @{ Command = 'Test-Quintiles'; Parameter = 'Actual'; With = { @{ Path = 'mods.csv'; Actual = 'mods.csv' } }; Figure = 'Statistic' }
        @{ Command = 'Compare-Prediction'; Parameter = 'Reference'; With = { $mods + @{ Actual = 'mods.csv' } }; Figure = 'Count' }
    ) {
        $arguments = (& $With).Clone()
        $expected = (& $Command @arguments).$Figure
        $table = ConvertTo-DataTable $arguments[$Parameter]
        $expected | Should -Not -BeNullOrEmpty

        foreach ($source in $table, $table.DefaultView, $table.CreateDataReader()) {
            $arguments[$Parameter] = $source
            (& $Command @arguments -ErrorAction Stop).$Figure | Should -Be $expected
        }
    }

    It 'gives a plan its values and its bands' {
        $plan = Get-RatingPlan $book.Plan -StateValue (ConvertTo-DataTable values.csv).CreateDataReader()
        (Get-RatingPlanTable $plan -Expected 50000 -State AL).SplitPoint | Should -Be 19500

        $plan = Get-RatingPlan $book.Plan -Table (ConvertTo-DataTable bands.csv)
        (Get-RatingPlanTable $plan -Expected 50000).Ballast | Should -Be 40000
    }

    It 'may come down the pipeline, whole or row by row' {
        $table = ConvertTo-DataTable treaties.csv
        $expected = (Get-BuhlmannStraub treaties.csv).Estimate

        (, $table | Get-BuhlmannStraub).Estimate | Should -Be $expected
        ($table.CreateDataReader() | Get-BuhlmannStraub).Estimate | Should -Be $expected
        (Get-BuhlmannStraub $table).Estimate | Should -Be $expected
    }

    It 'stops -Strict where it is empty or spent, as an empty file does' {
        $table = ConvertTo-DataTable claims.csv
        $reader = $table.CreateDataReader()
        $tables = @{ Plan = $book.Plan; Exposure = 'exposure.csv'; Rate = 'rates.csv'; Strict = $true }
        $null = Get-ExperienceMod @tables -Claim $reader

        Assert-Error DoubtfulData { Get-ExperienceMod @tables -Claim $reader } '*no rows*'
        Assert-Error DoubtfulData { Get-ExperienceMod @tables -Claim $table.Clone() } '*no rows*'
        Assert-Error NoData { Get-BuhlmannStraub $reader } '*no rows*'
    }
}
