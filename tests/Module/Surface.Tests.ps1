BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The public surface' {
    It 'is the one in surface.txt' {
        $changes = Compare-Object (Get-Content -LiteralPath "$PSScriptRoot/surface.txt") (& "$PSScriptRoot/Get-Surface.ps1") -CaseSensitive
        ($changes | Where-Object SideIndicator -eq '<=').InputObject | Should -BeNullOrEmpty -Because 'released scripts rely on it'
        $changes.InputObject | Should -BeNullOrEmpty -Because 'what is new must be added to the file'
    }

    It 'has no result with a Count or a Length' {
        Get-Content -LiteralPath "$PSScriptRoot/surface.txt" | Where-Object { $_ -match '\.(Count|Length) ' -and $_ -notmatch 'ValueList|NamedValues' } | Should -BeNullOrEmpty
    }

    It 'has a valid manifest that exports every cmdlet' {
        $manifest = Test-ModuleManifest (Join-Path $module Credibility.psd1)
        $types = (Get-Command Get-RatingPlan).ImplementingType.Assembly.GetExportedTypes() | Where-Object { $_.IsDefined([Management.Automation.CmdletAttribute], $false) }
        $manifest.ExportedCmdlets.Count | Should -Be $types.Count
    }
}
