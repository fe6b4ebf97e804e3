BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)
    $commands = (Import-PowerShellDataFile -LiteralPath (Join-Path $root module/Credibility/Credibility.psd1)).CmdletsToExport
    $pages = @(Get-Item -LiteralPath (Join-Path $root README.md)) + (Get-ChildItem -LiteralPath (Join-Path $root docs) -Filter *.md) | ForEach-Object { @{ Name = $_.Name; Path = $_.FullName } }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder

    # Every result can be shown in 80 columns, stored and exhibited.
    function Assert-Usable($Results) {
        $Results = @($Results | Where-Object { $_ -and $_.GetType().FullName -like 'Credibility.*' } | Select-Object -First 12)
        foreach ($kind in $Results | Group-Object { $_.GetType().FullName }) {
            $kind.Group | Out-String -Width 80 -Stream | Where-Object { $_.TrimEnd().Length -gt 80 -or $_ -match "NaN|$([char] 0x2026)" } | Should -BeNullOrEmpty
            $kind.Group | ConvertTo-Json -Depth 6 | Should -Not -Match NaN
            $kind.Group | ConvertTo-Csv | Where-Object { $_ -match '"(System|Credibility)\.[A-Z]' -and $_ -notmatch '^#TYPE' } | Should -BeNullOrEmpty
        }

        if ($Results) { 'html', 'xlsx', 'csv' | ForEach-Object { ($Results | Export-Exhibit "results.$_" -PassThru).Length | Should -BeGreaterThan 20 } }
    }
}
AfterAll { Pop-Location }

Describe 'The help of <_>' -ForEach $commands {
    BeforeAll { $name = $_; $help = Get-Help $name -Full }

    It 'describes the cmdlet and every parameter' {
        $help.Synopsis | Should -Match '^[A-Z].*\.$'
        $help.description.Text | Should -Not -BeNullOrEmpty
        $described = $help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name
        $standard = @([Management.Automation.Cmdlet]::CommonParameters) + 'WhatIf', 'Confirm'
        (Get-Command $name).Parameters.Keys | Where-Object { $_ -notin $standard -and $_ -notin $described } | Should -BeNullOrEmpty
    }

    It 'has examples that run' {
        $help.examples.example | Should -Not -BeNullOrEmpty
        $ErrorActionPreference = 'Stop'
        $help.examples.example | ForEach-Object { Assert-Usable (& ([scriptblock]::Create($_.code))) }
    }
}

Describe 'The manual' {
    It 'has the topic <_>' -ForEach 'about_Credibility_InputFiles', 'about_Credibility_FileFormats',
        'about_Credibility_RatingPlans', 'about_Credibility_Vocabulary' {
        "$(Get-Help $_)".Length | Should -BeGreaterThan 4000
    }

    It 'has the short topic on layouts' {
        "$(Get-Help about_Credibility_Layouts)".Length | Should -BeGreaterThan 3000
    }

    It 'has examples that run and links that lead somewhere in <name>' -ForEach $pages {
        $ErrorActionPreference = 'Stop'
        $text = [IO.File]::ReadAllText($Path)
        $links = [regex]::Matches($text, '\]\((?!http|#)([^)#]+)') | ForEach-Object { Join-Path (Split-Path $Path) $_.Groups[1].Value }
        $links | Where-Object { -not (Test-Path -LiteralPath $_) } | Should -BeNullOrEmpty
        if ($Name -ne 'reference.md') {
            $code = [regex]::Matches($text, '(?s)```powershell\r?\n(.*?)```') | ForEach-Object { $_.Groups[1].Value.Replace('./module/Credibility', "'$module'") }
            Assert-Usable (& ([scriptblock]::Create($code -join "`n")))
        }
    }

    It 'describes every key of a plan file' {
        $text = [IO.File]::ReadAllText((Join-Path $root docs/rating-plans.md))
        [regex]::Matches([IO.File]::ReadAllText((Get-DataPath plan-version-1.psd1)), '(\w{3,}) =') | ForEach-Object { $_.Groups[1].Value } |
            Where-Object { $text -notmatch "\b$_\b" } | Should -BeNullOrEmpty
    }
}
