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
            $plan = Get-RatingPlan Ncci1991 -G 2 -WarningAction Ignore
            Import-Module $module -Force
            Remove-Module Credibility
            Import-Module $module
            function Get-Z([Credibility.CredibilityEstimate] $Estimate) { $Estimate.Z }
            Get-Z (Get-BuhlmannStraub treaties.csv -K 41)[0]
            (Get-RatingPlanTable $plan 3000 -WarningAction Ignore).Ballast
        } | Should -Be 0.5, 7500
    }

    It 'can first be imported in parallel' -Skip:($PSEdition -ne 'Core') {
        Invoke-Fresh { 1..6 | ForEach-Object -Parallel { Import-Module $using:module; (Get-BuhlmannStraub treaties.csv).Count } } | Should -Be (@(7) * 6)
    }

    It 'names constrained language mode as the reason that it cannot load' {
        Invoke-Fresh {
            $shell = [powershell]::Create()
            $shell.Runspace.SessionStateProxy.LanguageMode = 'ConstrainedLanguage'
            $shell.AddScript('try { Import-Module $args[0] } catch { "$_" }').AddArgument($module).Invoke()
        } | Should -BeLike '*in ConstrainedLanguage mode*AppLocker*'
    }

    It 'takes records from another process' {
        $null = Invoke-Fresh { Import-Module $module; Import-ExperienceData experience.csv -Id Class | Export-Clixml records.xml }
        Assert-Near (Import-Clixml records.xml | Get-BuhlmannStraub).Estimate (Get-BuhlmannStraub experience.csv -Id Class).Estimate
    }
}

Describe 'A result that has been serialized' {
    BeforeAll {
        $makeResults = {
            param($Module, $Folder)
            Import-Module $Module
            Set-Location -LiteralPath $Folder
            $WarningPreference = 'SilentlyContinue'
            $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
            $book = @{ Plan = $plan; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }
            (Get-ExperienceMod @book -Worksheet)[0]
            Get-ExperienceMod @book | Test-Quintiles -Actual experience.csv
            Get-HierarchicalCredibility experience.csv -Level Class, Risk -Summary
        }
        $results = & $makeResults $module $PWD.Path
    }

    It 'prints from a job as it does in the session' {
        $copies = Start-Job $makeResults -ArgumentList $module, $PWD.Path | Receive-Job -Wait -AutoRemoveJob
        $copies[0].PSTypeNames[0] | Should -Be Deserialized.Credibility.ExperienceWorksheet
        $copies[0] | Out-String -Width 80 | Should -BeLike '*R0001*'
        0, 1 | ForEach-Object { $copies[$_] | Out-String -Width 80 | Should -Be ($results[$_] | Out-String -Width 80) }
        $copies[2] | Out-String -Width 80 | Should -Match 'Risk: .*K \d'
    }

    It 'lists its properties if it was saved without its text' {
        $results[0] | Export-Clixml sheet.xml
        Set-Text sheet.xml (Get-Text sheet.xml).Replace('CredibilityView', 'Other')
        Import-Clixml sheet.xml | Out-String | Should -BeLike "*Id: R0001*"
    }

    It 'keeps its text out of exports' {
        "$($results[0] | ConvertTo-Csv) $($results[0] | ConvertTo-Json -Depth 4)" | Should -Not -Match CredibilityView
    }

    It 'is provided for by every custom view' {
        $format = [xml] [IO.File]::ReadAllText((Join-Path $module Credibility.Format.ps1xml))
        $withMethod = [Credibility.PowerShell.Views].GetMethods('Public, Static').GetParameters().ParameterType.FullName
        $format.SelectNodes('//View[CustomControl]/ViewSelectedBy/TypeName').InnerText -notlike 'Deserialized.*' |
            Where-Object { $_ -notin $withMethod } | Should -BeNullOrEmpty
    }
}

Describe 'The scheduled task' {
    BeforeAll {
        $register = Join-Path $root examples/Register-NightlyRating.ps1

        # Like Windows' own, this trigger holds its start in UTC.
        function New-ScheduledTaskTrigger([switch] $Daily, [datetime] $At) {
            [pscustomobject] @{ StartBoundary = $At.ToUniversalTime().ToString('s') + 'Z' }
        }

        function New-ScheduledTaskAction($Argument) { $Argument }
        function New-ScheduledTaskSettingsSet { }
        function New-ScheduledTaskPrincipal { }
        function Get-ScheduledTask { $registered }
        function Register-ScheduledTask($Trigger, $Action, [switch] $Force) { @{ Start = $Trigger.StartBoundary; Action = $Action; Force = $Force } }
    }

    It 'starts at a local time, so that it follows daylight saving' {
        (& $register -InputFolder in -OutputFolder out -At '03:30').Start | Should -Match '^\d{4}-\d\d-\d\dT03:30:00$'
    }

    It 'replaces its own task, and no other' {
        $registered = @{ Actions = @{ Arguments = (& $register -InputFolder in -OutputFolder out).Action } }
        (& $register -InputFolder in -OutputFolder out).Force | Should -BeTrue
        $registered.Actions.Arguments = '-File Backup.ps1'
        { & $register -InputFolder in -OutputFolder out } | Should -Throw '*runs something else*'
    }

    It 'gives the task a share''s path in place of a mapped drive' {
        $definition = [Management.Automation.Language.Parser]::ParseFile($register, [ref] $null, [ref] $null).Find({ $args[0].Name -eq 'Get-TaskPath' }, $true)
        . ([scriptblock]::Create($definition.Extent.Text))
        function Get-PSDrive($Name) { @{ DisplayRoot = if ($Name -eq 'Z') { '\\files\rating' } } }

        { Get-TaskPath 'Z:\feeds' $false } | Should -Throw '*-Credential*'
        (Get-TaskPath 'Z:\feeds' $true), (Get-TaskPath 'C:\feeds' $false) | Should -Be '\\files\rating\feeds', 'C:\feeds'
    }
}

Describe 'In a session' {
    It 'completes <line> with <expected>' -ForEach @(
        @{ Line = 'Get-RatingPlan Ncci2'; Expected = 'Ncci2024' }
        @{ Line = 'Get-ExperienceMod -Plan NcciP'; Expected = 'NcciPrior' }
        @{ Line = 'Get-BuhlmannStraub treaties.csv -Weight Pr'; Expected = 'Premium' }
        @{ Line = 'Get-ExperienceMod treaties.csv -Exposure exposure.csv -Carry Cl'; Expected = 'Class' }
        @{ Line = 'Get-ExperienceMod -Column Payr'; Expected = "@{ Payroll = '' }" }
        @{ Line = 'Get-RatingPlan Ncci2024 -Set MedicalOnlyS'; Expected = "@{ MedicalOnlyShare = '' }" }
        @{ Line = 'Get-BuhlmannStraub -Correction I'; Expected = 'Iso' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Contain $Expected
    }

    # Ten million trials on this book would take hours, so only a command that heeds Ctrl+C stops before the deadline.
    It 'stops a long calculation on Ctrl+C, after showing progress' {
        $null = New-SampleBook large -RiskCount 50000
        Invoke-Fresh {
            $shell = [powershell]::Create().AddScript({
                    Import-Module $args[0]
                    Test-Underwriting $args[1] -Current Payroll -Proposed Premium -Loss Premium -Trials 1e7
                }).AddArgument($module).AddArgument($args[0])
            $run = $shell.BeginInvoke()
            $deadline = [datetime]::UtcNow.AddMinutes(2)
            while ($shell.Streams.Progress.ReadAll().Activity -notcontains 'Drawing random groups') {
                if ($run.IsCompleted -or [datetime]::UtcNow -gt $deadline) { [Environment]::Exit(2) }
                Start-Sleep -Milliseconds 20
            }

            if (-not $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne([timespan]::FromMinutes(1))) {
                [Console]::WriteLine('The command went on.')
                [Environment]::Exit(1)
            }

            "$($shell.InvocationStateInfo.State)"
            $shell.Streams.Error.Count
        } (Get-FullPath large/exposure.csv) | Should -Be Stopped, 0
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
    BeforeAll {
        $build = Join-Path $module bin/netstandard2.0
        $shipped = Get-ChildItem -LiteralPath $build
    }

    It 'refers only to what is shipped or is part of .NET Framework 4.7.2' {
        $frameworkVersions = @{}
        $framework = Get-DownloadedPackage Microsoft.NETFramework.ReferenceAssemblies.net472
        Get-ChildItem -LiteralPath $framework -Recurse -Force -Filter *.dll |
            Where-Object Name -Match '^(netstandard|mscorlib|System(?!\.EnterpriseServices))' |
            ForEach-Object { $frameworkVersions[$_.BaseName] = [Reflection.AssemblyName]::GetAssemblyName($_).Version }

        $references = foreach ($file in $shipped) {
            $image = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
            $reader = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
            $reader.AssemblyReferences | ForEach-Object { $reader.GetAssemblyReference($_).GetAssemblyName() }
            $image.Dispose()
        }

        $references |
            Where-Object { $_.Name -notin $shipped.BaseName -and $frameworkVersions[$_.Name] -lt $_.Version } |
            ForEach-Object Name | Sort-Object -Unique | Should -Be System.Management.Automation
    }

    It 'ships nothing under a name that the GAC or another module could hold' {
        foreach ($file in $shipped) {
            $name = [Reflection.AssemblyName]::GetAssemblyName($file)
            $name.Name | Should -BeLike 'Credibility*'
            $name.Name | Should -Be $file.BaseName
            $name.GetPublicKeyToken() | Should -BeNullOrEmpty
        }
    }

    Context 'Under Mono' -Skip:(-not (Get-Command mono -ErrorAction Ignore)) {
        BeforeAll {
            $project = Join-Path $root tests/FrameworkHost
            $null = Invoke-Dotnet build $project
            Copy-Item -LiteralPath (Join-Path $project bin/Release/net472/FrameworkHost.exe) .

            $others = (New-Item others -ItemType Directory).FullName
            $libraries = 'CsvHelper', 'System.Memory', 'System.Runtime.CompilerServices.Unsafe',
            'System.Threading.Tasks.Extensions'
            foreach ($name in $libraries) {
                Copy-Item -LiteralPath (Join-Path (Get-DownloadedPackage $name) "lib/netstandard2.0/$name.dll") $others
            }

            Compress-File experience.csv packed.csv.gz
            $german = (Get-Text experience.csv).Trim().Replace(',', ';').Replace('.', ',')
            Set-Text german.csv $german.Replace('R0', "$([char] 0xC4)0") ([Text.Encoding]::GetEncoding(1252))
            Import-ExperienceData experience.csv | Select-Object Risk, Year, Premium, Loss | Export-Exhibit sheet.xlsx
        }

        # The runtime looks in MONO_PATH before it asks any resolver, as .NET Framework looks in the GAC.
        It 'gives the same results with other versions of its libraries in <where>' -ForEach @(
            @{ Where = 'an earlier module'; InRuntimePath = $false }
            @{ Where = 'the runtime''s own path'; InRuntimePath = $true }
        ) {
            Remove-Item fit-*, regression.csv, mods.* -ErrorAction Ignore
            if ($InRuntimePath) { $env:MONO_PATH = $others }
            try { Invoke-Program mono FrameworkHost.exe $build $PWD.Path $others | Should -BeNullOrEmpty }
            finally { $env:MONO_PATH = $null }

            $estimates = (Get-BuhlmannStraub experience.csv).Estimate
            foreach ($name in 'experience.csv', 'packed.csv.gz', 'german.csv', 'sheet.xlsx') {
                Assert-Near (Import-Csv "fit-$name.csv").Estimate $estimates
            }

            Assert-Near (Import-Csv regression.csv).Estimate (Get-RegressionCredibility experience.csv).Estimate
            $plan = Get-RatingPlan Bailey -SplitPoint 18500
            $mods = Get-ExperienceMod -Plan $plan -Exposure exposure.csv -Claim claims.csv -Rate rates.csv
            Assert-Near (Import-Csv mods.csv).Mod $mods.Mod 0
            Get-Text mods.html | Should -BeLike '*<svg*R0300*'
            'mods.xlsx' | Should -Exist
        }
    }
}
