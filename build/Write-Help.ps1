# Writes what Get-Help reads into the module's en-US folder; or, with -Reference, the same as one Markdown page.
param([string] $Reference)

$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$topics = @{
    about_Credibility_InputFiles = 'docs/input-files.md'
    about_Credibility_FileFormats = 'docs/file-formats.md'
    about_Credibility_Layouts = 'docs/layouts.md'
    about_Credibility_RatingPlans = 'docs/rating-plans.md'
    about_Credibility_Vocabulary = 'docs/vocabulary.md'
}

function Write-Text([string] $Path, [string[]] $Lines, [switch] $ByteOrderMark) {
    $full = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)
    $null = [IO.Directory]::CreateDirectory((Split-Path $full))
    [IO.File]::WriteAllText($full, ($Lines -join "`n") + "`n", [Text.UTF8Encoding]::new($ByteOrderMark))
}

$model = & "$PSScriptRoot/Get-HelpModel.ps1"
if ($Reference) {
    Write-Text $Reference (& "$PSScriptRoot/Format-Reference.ps1" $model)
    return
}

$folder = Join-Path $root 'module/Credibility/en-US'
foreach ($topic in $topics.Keys) {
    $lines = & "$PSScriptRoot/Format-Topic.ps1" $topic (Join-Path $root $topics[$topic])
    Write-Text (Join-Path $folder "$topic.help.txt") $lines -ByteOrderMark
}

$maml = & "$PSScriptRoot/Format-Maml.ps1" $model ($topics.Keys | Sort-Object)
Write-Text (Join-Path $folder 'Credibility.PowerShell.dll-Help.xml') $maml
