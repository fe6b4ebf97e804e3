# The analyzers and the nullable check run in every build, with warnings as errors. This adds the tests, the formatting
# and the scripts.
$root = Split-Path $PSScriptRoot
$tokensOfPowerShell7 = @(
    'QuestionMark', 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket'
    'AndAnd', 'OrOr', 'Clean'
)

function Get-RelativePath([IO.FileInfo] $File) {
    $File.FullName.Substring($root.Length + 1)
}

function Get-UntypedParameter([Management.Automation.Language.Ast] $Tree) {
    $parameters = $Tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true)
    foreach ($parameter in $parameters) {
        $type = $parameter.Attributes | Where-Object { $_ -is [Management.Automation.Language.TypeConstraintAst] }
        if (-not $type) { $parameter }
    }
}

function Get-ScriptFault([IO.FileInfo] $Script) {
    $name = Get-RelativePath $Script
    $tokens = $parseErrors = $null
    $tree = [Management.Automation.Language.Parser]::ParseFile($Script.FullName, [ref] $tokens, [ref] $parseErrors)
    foreach ($parseError in $parseErrors) {
        "${name}:$($parseError.Extent.StartLineNumber): $($parseError.Message)"
    }

    foreach ($token in $tokens | Where-Object { "$($_.Kind)" -in $tokensOfPowerShell7 }) {
        "${name}:$($token.Extent.StartLineNumber): Windows PowerShell 5.1 has no '$($token.Text)'."
    }

    if ([IO.File]::ReadAllText($Script.FullName) -cmatch '[^\x00-\x7F]') {
        "${name}: Windows PowerShell 5.1 would misread text that is not ASCII."
    }

    if ($name -notmatch '^tests[\\/]Module') {
        foreach ($parameter in Get-UntypedParameter $tree) {
            "${name}:$($parameter.Extent.StartLineNumber): the parameter $($parameter.Name) has no type."
        }
    }
}

function Get-ReferenceFault {
    $fresh = Join-Path $root 'artifacts'
    Invoke-FreshPowerShell build/Write-Help.ps1 -Reference "$fresh/reference.md" | Out-Host
    & "$PSScriptRoot/Format-Vocabulary.ps1" "$fresh/vocabulary.md"
    foreach ($page in 'reference.md', 'vocabulary.md') {
        if ([IO.File]::ReadAllText("$fresh/$page") -cne [IO.File]::ReadAllText("$root/docs/$page")) {
            "docs/$page is out of date. Run ./build.ps1 Docs."
        }
    }
}

Invoke-Dotnet build Credibility.sln
Invoke-Program dotnet tool restore
Invoke-Program dotnet csharpier check .

$scripts = Get-ChildItem -LiteralPath $root -Recurse -File |
    Where-Object Extension -In '.ps1', '.psm1', '.psd1' |
    Where-Object { (Get-RelativePath $_) -notmatch '(^|[\\/])(bin|obj|artifacts)[\\/]' }
$faults = @(
    $scripts | ForEach-Object { Get-ScriptFault $_ }
    Get-ReferenceFault
)

if ($faults) { throw ($faults -join [Environment]::NewLine) }
Write-Host "Lint found nothing in the solution or in $($scripts.Count) scripts."
