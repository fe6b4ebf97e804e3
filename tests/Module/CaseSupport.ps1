# Dot-sourced by the tests that rate one small employer from files of many shapes. Read rightly, its mod is 0.85:
# expected losses of 99,000, a lost-time claim of 40,000, and medical-only claims of 9,000 and 6,000.
. "$PSScriptRoot/Support.ps1"
$plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000

# Rates the usual three tables, with some replaced.
function Get-Case([hashtable] $Change = @{}) {
    $arguments = @{ Plan = $plan }
    $arguments.Exposure, $arguments.Claim, $arguments.Rate = 'payroll', 'claims', 'rates' | ForEach-Object { Get-DataPath "cases/$_.csv" }
    foreach ($key in $Change.Keys) { $arguments[$key] = $Change[$key] }
    $mod = Get-ExperienceMod @arguments -WarningVariable warnings -ErrorAction Stop
    [pscustomobject] @{ Mod = $mod.Mod; Id = $mod.Id; Result = $mod; Warnings = "$warnings"; WarningCount = $warnings.Count }
}

# The parameter that a message advises after some words, ready to splat.
function Get-Advice([string] $Message, [string] $After) {
    $value = "@\{(?:[^{}]|(?<open>\{)|(?<-open>\}))*?(?(open)(?!))\}|'[^']*'"
    if ($Message -notmatch "$([regex]::Escape($After)).*? -(Column|Layout|Id|RiskName) ($value)") {
        throw "There is no advice after '$After' in: $Message"
    }
    @{ $Matches[1] = & ([scriptblock]::Create($Matches[2])) }
}

# Writes a table whose lines are parted by a bar, and gives its path.
function New-Table([string] $Text, [string] $Name = 'table.csv') {
    $path = Join-Path $TestDrive $Name
    Set-Text $path ($Text -split '\s*\|\s*')
    $path
}
