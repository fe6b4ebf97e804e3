BeforeDiscovery {
    $cannot = $PSEdition -ne 'Core' -or -not (Get-Command git -ErrorAction Ignore) -or -not (Test-Path -LiteralPath "$PSScriptRoot/../../.git")
}

Describe 'From a clone that is then deleted' -Skip:$cannot {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"
        Push-Location -LiteralPath $TestDrive
        Invoke-Program git -c advice.detachedHead=false clone --quiet ([uri]::new($root, 'Absolute').AbsoluteUri) clone
        foreach ($task in @('Pack'), @('Install', '-Destination', 'installed')) {
            $output = Invoke-Script clone/build.ps1 @task
            if ($LASTEXITCODE) { throw "$task failed: $output" }
        }

        $null = New-Item repository -ItemType Directory
        Move-Item clone/artifacts/*.nupkg repository
        Remove-Item clone -Recurse -Force

        # PSResourceGet keeps its repositories and its modules in the user's profile, so it is given another.
        $name = "CredibilityTest$PID"
        $savedHome, $savedData = $env:HOME, $env:XDG_DATA_HOME
        $env:HOME = (New-Item home -ItemType Directory).FullName
        $env:XDG_DATA_HOME = (New-Item home/.local/share -ItemType Directory -Force).FullName
        try {
            Invoke-Fresh {
                Register-PSResourceRepository -Name $args[0] -Uri (Resolve-Path repository).Path -Trusted
                try {
                    # Only on Linux can the user's module folder be moved out of the way.
                    if ($IsLinux) { Install-PSResource Credibility -Repository $args[0] }
                    else { Save-PSResource Credibility -Repository $args[0] -Path (New-Item home/.local/share/powershell/Modules -ItemType Directory -Force) }
                }
                finally { Unregister-PSResourceRepository $args[0] }
            } $name
        }
        finally { $env:HOME, $env:XDG_DATA_HOME = $savedHome, $savedData }
    }
    AfterAll { Pop-Location }

    It 'the module in <_> runs the main job, and has its help, plans, samples and notices' -ForEach 'installed', 'home/.local/share/powershell/Modules' {
        Invoke-Fresh {
            $env:PSModulePath = (Resolve-Path $args[0]).Path + [IO.Path]::PathSeparator + $env:PSModulePath
            $null = New-SampleBook book
            $base = (Get-Module Credibility).ModuleBase
            $base -eq (Resolve-Path "$($args[0])/Credibility/$((Get-Module Credibility).Version)").Path
            [math]::Round((Get-BuhlmannStraub "$base/samples/treaties.csv" -Summary).K, 1) -eq 17.3
            $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
            $test = Get-ExperienceMod -Plan $plan -Exposure book/exposure.csv -Claim book/claims.csv -Rate book/rates.csv | Test-Quintiles -Actual book/experience.csv
            $test.EntityCount -eq 1000 -and ($test | Export-Exhibit test.xlsx -PassThru).Exists
            (Get-Help Get-ExperienceMod).examples.example.Count -gt 0
            'LICENSE', 'THIRD-PARTY-NOTICES.md', 'bin/netstandard2.0/Credibility.dll', 'en-US/about_Credibility_InputFiles.help.txt' | ForEach-Object { Test-Path "$base/$_" }
        } $_ | Should -Be (@('True') * 8)
    }
}
