BeforeAll { . "$PSScriptRoot/Support.ps1"; Enter-Folder }
AfterAll { Pop-Location }

Describe 'Loading' {
    It 'works with CsvHelper 33 loaded <_> it, and leaves that one working' -ForEach 'before', 'after' {
        $other = Join-Path (Get-DownloadedPackage CsvHelper) $(if ($PSEdition -eq 'Core') { 'lib/net8.0/CsvHelper.dll' } else { 'lib/net47/CsvHelper.dll' })
        Invoke-Fresh {
            if ($args[0] -eq 'before') { $null = [Reflection.Assembly]::LoadFrom($args[1]) }
            Import-Module $module
            Get-BuhlmannStraub treaties.csv | Export-Exhibit out.csv
            $other = [Reflection.Assembly]::LoadFrom($args[1])
            $other.GetName().Version.Major
            if ($PSEdition -eq 'Core') {
                $parser = [CsvHelper.CsvParser]::new([IO.StringReader]::new('a,b'), [cultureinfo]::InvariantCulture, $false)
                if (-not $parser.Read() -or $parser.Record[1] -ne 'b') { throw 'The other CsvHelper does not work.' }
            }

            (Get-BuhlmannStraub treaties.csv).Count
        } $_ $other | Should -Be 33, 7
    }

    It 'can be forced, removed and imported again, and its types can be named' {
        Invoke-Fresh {
            Import-Module $module
            $plan = Get-RatingPlan Ncci1991 -G 2
            Import-Module $module -Force
            Remove-Module Credibility
            Import-Module $module
            function Get-Z([Credibility.CredibilityEstimate] $Estimate) { $Estimate.Z }
            Get-Z (Get-BuhlmannStraub treaties.csv -K 41)[0]
            (Get-RatingPlanTable $plan 3000).Ballast
        } | Should -Be 0.5, 7500
    }

    It 'can first be imported in parallel' -Skip:($PSEdition -ne 'Core') {
        Invoke-Fresh { 1..6 | ForEach-Object -Parallel { Import-Module $using:module; (Get-BuhlmannStraub treaties.csv).Count } } | Should -Be (@(7) * 6)
    }

    It 'takes records from another process' {
        $null = Invoke-Fresh { Import-Module $module; Import-ExperienceData experience.csv -Id Class | Export-Clixml records.xml }
        Assert-Near (Import-Clixml records.xml | Get-BuhlmannStraub).Estimate (Get-BuhlmannStraub experience.csv -Id Class).Estimate
    }
}

Describe 'In a session' {
    It 'completes <line> with <expected>' -ForEach @(
        @{ Line = 'Get-RatingPlan Ncci2'; Expected = 'Ncci2024' }
        @{ Line = 'Get-ExperienceMod -Plan NcciP'; Expected = 'NcciPrior' }
        @{ Line = 'Get-BuhlmannStraub treaties.csv -Weight Pr'; Expected = 'Premium' }
        @{ Line = 'Get-BuhlmannStraub -Correction I'; Expected = 'Iso' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Contain $Expected
    }

    It 'stops a long search on Ctrl+C, after showing progress' {
        $null = New-SampleBook large -RiskCount 30000 -PeriodCount 7
        $shell = [powershell]::Create().AddScript({
                Import-Module $args[0]
                Set-Location -LiteralPath $args[1]
                $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
                while ($true) { $null = Optimize-RatingPlan -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv -Tune Curve, SplitPoint, PeriodWeight -Curve Quadratic }
            }).AddArgument($module).AddArgument((Get-FullPath large))
        $run = $shell.BeginInvoke()
        while ($shell.Streams.Progress.Count -eq 0 -and -not $run.IsCompleted) { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Streams.Error | Should -BeNullOrEmpty
        $shell.Dispose()
    }

    It 'refuses an unclosed quote in a 400 MB file within a 256 MB heap' -Skip:($PSEdition -ne 'Core') {
        Set-Text huge.csv 'Id,Year,Premium,Loss', 'A,1,2,3', '"A,2,2,3'
        $block = [Text.Encoding]::ASCII.GetBytes("B,1,200,3`n" * 400000)
        $stream = [IO.File]::Open((Get-FullPath huge.csv), 'Append')
        1..100 | ForEach-Object { $stream.Write($block, 0, $block.Length) }
        $stream.Dispose()
        $env:DOTNET_GCHeapHardLimit = '0x10000000'
        try { Invoke-Fresh { Import-Module $module; try { Get-BuhlmannStraub huge.csv } catch { "$($_.FullyQualifiedErrorId) $_" } } | Should -BeLike 'InvalidQuote,*line 3*' }
        finally { $env:DOTNET_GCHeapHardLimit = $null; Remove-Item huge.csv }
    }
}

Describe 'The build for Windows PowerShell 5.1' -Skip:($PSEdition -ne 'Core') {
    BeforeAll { $build = Join-Path $module bin/netstandard2.0 }

    It 'refers only to what is shipped or is part of .NET Framework 4.7.2' {
        $framework = Get-ChildItem -LiteralPath (Get-DownloadedPackage Microsoft.NETFramework.ReferenceAssemblies.net472) -Recurse -Force -Filter *.dll
        $shipped = Get-ChildItem -LiteralPath $build
        $references = foreach ($file in $shipped) {
            $image = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
            $reader = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
            $reader.AssemblyReferences | ForEach-Object { $reader.GetString($reader.GetAssemblyReference($_).Name) }
            $image.Dispose()
        }

        $references | Where-Object { $_ -notin $shipped.BaseName + $framework.BaseName } | Sort-Object -Unique | Should -Be System.Management.Automation
    }

    It 'gives the same results under Mono' -Skip:(-not (Get-Command mono -ErrorAction Ignore)) {
        $project = Join-Path $root tests/FrameworkHost
        $null = Invoke-Program dotnet build $project --configuration Release --nologo --verbosity quiet "-p:Version=$(Get-ModuleVersion)"
        Copy-Item -LiteralPath (Join-Path $project bin/Release/net472/FrameworkHost.exe) .
        Compress-File experience.csv packed.csv.gz
        Set-Text german.csv ((Get-Text experience.csv).Trim().Replace(',', ';').Replace('.', ',').Replace('R0', "$([char] 0xC4)0")) ([Text.Encoding]::GetEncoding(1252))
        Import-ExperienceData experience.csv | Select-Object Risk, Year, Premium, Loss | Export-Exhibit sheet.xlsx
        Invoke-Program mono FrameworkHost.exe $build $PWD.Path

        $estimates = (Get-BuhlmannStraub experience.csv).Estimate
        'experience.csv', 'packed.csv.gz', 'german.csv', 'sheet.xlsx' | ForEach-Object { Assert-Near (Import-Csv "fit-$_.csv").Estimate $estimates }
        Assert-Near (Import-Csv regression.csv).Estimate (Get-RegressionCredibility experience.csv).Estimate
        $mods = Get-ExperienceMod -Plan (Get-RatingPlan Bailey -SplitPoint 18500) -Exposure exposure.csv -Claim claims.csv -Rate rates.csv
        Assert-Near (Import-Csv mods.csv).Mod $mods.Mod 0
        Get-Text mods.html | Should -BeLike '*<svg*R0300*'
        'mods.xlsx' | Should -Exist
    }
}
