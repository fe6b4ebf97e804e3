# Times one command's first call in this process. It prints one line of JSON: the seconds, peak memory and answer.
param(
    # A file whose first line prepares, whose second is timed, and whose third may work out an answer.
    [string] $Script,

    [string] $Folder
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module ([IO.Path]::Combine($PSScriptRoot, '../../module/Credibility'))
Set-Location -LiteralPath $Folder
$prepare, $timed, $check = [IO.File]::ReadAllLines($Script) | ForEach-Object { [scriptblock]::Create($_) }

. $prepare
$clock = [Diagnostics.Stopwatch]::StartNew()
$answer = . $timed
$seconds = $clock.Elapsed.TotalSeconds
$peak = [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64
if ("$check") { $answer = . $check }
$json = '{{"Seconds": {0}, "MiB": {1}, "Answer": {2:R}}}'
[string]::Format([cultureinfo]::InvariantCulture, $json, $seconds, $peak -shr 20, [double] $answer)
