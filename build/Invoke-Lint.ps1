# The analyzers and the nullable check run in every build, with warnings as errors. This adds the tests, the formatting and the scripts.
Invoke-Program dotnet build Credibility.sln --configuration Release --nologo --verbosity quiet "-p:Version=$(Get-ModuleVersion)"
Invoke-Program dotnet tool restore
Invoke-Program dotnet csharpier check .

$root = Split-Path $PSScriptRoot
$scripts = Get-ChildItem -LiteralPath $root -Recurse -File | Where-Object { $_.Extension -in '.ps1', '.psm1', '.psd1' -and $_.FullName.Substring($root.Length) -notmatch '[\\/](bin|obj|artifacts)[\\/]' }
$faults = foreach ($script in $scripts) {
    $name = $script.FullName.Substring($root.Length + 1)
    $tokens = $errors = $null
    $tree = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $tokens, [ref] $errors)
    $errors | ForEach-Object { "${name}:$($_.Extent.StartLineNumber): $($_.Message)" }

    $newer = 'QuestionMark', 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr', 'Clean'
    $tokens | Where-Object { "$($_.Kind)" -in $newer } | ForEach-Object { "${name}:$($_.Extent.StartLineNumber): Windows PowerShell 5.1 has no '$($_.Text)'." }
    if ([IO.File]::ReadAllText($script.FullName) -cmatch '[^\x00-\x7F]') { "${name}: Windows PowerShell 5.1 would misread text that is not ASCII." }

    if ($name -notmatch '^tests[\\/]Module') {
        $tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true) |
            Where-Object { -not ($_.Attributes | Where-Object { $_ -is [Management.Automation.Language.TypeConstraintAst] }) } |
            ForEach-Object { "${name}:$($_.Extent.StartLineNumber): the parameter $($_.Name) has no type." }
    }
}

$fresh = Join-Path $root 'artifacts/reference.md'
Invoke-FreshPowerShell build/Write-Help.ps1 -Reference $fresh
if ([IO.File]::ReadAllText($fresh) -cne [IO.File]::ReadAllText((Join-Path $root 'docs/reference.md'))) {
    $faults = @($faults) + 'docs/reference.md is out of date. Run ./build.ps1 Docs.'
}

if ($faults) { throw ($faults -join [Environment]::NewLine) }
Write-Host "Lint found nothing in the solution or in $($scripts.Count) scripts."
