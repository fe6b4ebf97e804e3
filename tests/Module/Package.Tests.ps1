BeforeDiscovery {
    $isClone = (Get-Command git -ErrorAction Ignore) -and (Test-Path -LiteralPath "$PSScriptRoot/../../.git")
    $cannot = $PSEdition -ne 'Core' -or -not $isClone
    $hasPSResourceGet = [bool] (Get-Module Microsoft.PowerShell.PSResourceGet -ListAvailable)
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
        Move-Item clone/artifacts/*.zip Credibility.zip
        Remove-Item clone -Recurse -Force

        # The module runs the main job, and has its help, plans, samples and notices.
        function Assert-Installed($Folder) {
            Invoke-Fresh {
                $env:PSModulePath = (Resolve-Path $args[0]).Path + [IO.Path]::PathSeparator + $env:PSModulePath
                $null = New-SampleBook book
                $base = (Get-Module Credibility).ModuleBase
                $base -eq (Resolve-Path "$($args[0])/Credibility/$((Get-Module Credibility).Version)").Path
                [math]::Round((Get-BuhlmannStraub "$base/samples/treaties.csv" -Summary).K, 1) -eq 17.3

                $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
                $book = @{ Exposure = 'book/exposure.csv'; Claim = 'book/claims.csv'; Rate = 'book/rates.csv' }
                $test = Get-ExperienceMod -Plan $plan @book -WarningAction SilentlyContinue | Test-Quintiles -Actual book/experience.csv -WarningAction SilentlyContinue
                $test.EntityCount -eq 1000 -and ($test | Export-Exhibit test.xlsx -PassThru).Exists

                (Get-Help Get-ExperienceMod).examples.example.Count -gt 0
                Test-Path "$base/LICENSE", "$base/THIRD-PARTY-NOTICES.md", "$base/bin/netstandard2.0/Credibility.dll"
                Test-Path "$base/en-US/about_Credibility_InputFiles.help.txt"
            } $Folder | Should -Be (@('True') * 8)
        }
    }
    AfterAll { Pop-Location }

    It 'the installed module works' {
        Assert-Installed installed
    }

    It 'the zip works where it is expanded' {
        [IO.Compression.ZipFile]::ExtractToDirectory((Get-FullPath Credibility.zip), (Get-FullPath expanded))
        Assert-Installed expanded
    }

    It 'the nupkg works from a repository' -Skip:(-not $hasPSResourceGet) {
        # PSResourceGet keeps its repositories and its modules in the user's profile, so it is given another.
        $savedHome = $env:HOME
        $savedData = $env:XDG_DATA_HOME
        $modules = (New-Item home/.local/share/powershell/Modules -ItemType Directory -Force).FullName
        $env:HOME = Get-FullPath home
        $env:XDG_DATA_HOME = Get-FullPath home/.local/share
        try {
            Invoke-Fresh {
                $repository, $modules = $args
                Register-PSResourceRepository -Name $repository -Uri (Resolve-Path repository).Path -Trusted
                try {
                    # Only on Linux can the user's module folder be moved out of the way.
                    if ($IsLinux) { Install-PSResource Credibility -Repository $repository }
                    else { Save-PSResource Credibility -Repository $repository -Path $modules }
                }
                finally { Unregister-PSResourceRepository $repository }
            } "CredibilityTest$PID" $modules
        }
        finally {
            $env:HOME = $savedHome
            $env:XDG_DATA_HOME = $savedData
        }

        Assert-Installed $modules
    }
}
