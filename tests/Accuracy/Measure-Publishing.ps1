# Publishes a seeded year of synthetic nights, with an accident on every third, and sets each night against its sound feeds.
param([int] $RiskCount = 2000, [int] $NightCount = 365, [int] $Seed = 2)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module (Join-Path $PSScriptRoot '../../module/Credibility')
$scratch = (New-SampleBook (Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid())) -RiskCount $RiskCount -Seed $Seed).Path
Push-Location $scratch
$random = [Random]::new($Seed)
$book = @{
    Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000; EffectiveDate = '2027-01-01'
    Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv'
}

# A feed is its header, and each risk's or class's lines as one text.
function Read-Feed([string] $Name) {
    $header, $lines = Get-Content "$Name.csv"
    $rows = [Collections.Generic.SortedDictionary[string, string]]::new([StringComparer]::Ordinal)
    $lines | Group-Object { $_.Split(',')[0] } | ForEach-Object { $rows[$_.Name] = $_.Group -join "`n" }
    @{ Name = $Name; Header = $header; Rows = $rows }
}

function Copy-Feed([hashtable] $Feed) {
    @{ Name = $Feed.Name; Header = $Feed.Header; Rows = [Collections.Generic.SortedDictionary[string, string]]::new($Feed.Rows, [StringComparer]::Ordinal) }
}

function Write-Feed([hashtable] $Feed) {
    [IO.File]::WriteAllText((Join-Path $scratch "$($Feed.Name).csv"), $Feed.Header + "`n" + [string]::Join("`n", $Feed.Rows.Values) + "`n")
}

# Passes each line's cells through a change, which gives back any number of lines.
function Edit-Line([hashtable] $Feed, [string] $Key, [scriptblock] $Change) {
    if (-not $Feed.Rows.ContainsKey($Key)) { return }
    $lines = foreach ($line in $Feed.Rows[$Key].Split("`n")) { & $Change $line.Split(',') }
    if ($lines) { $Feed.Rows[$Key] = $lines -join "`n" } else { $null = $Feed.Rows.Remove($Key) }
}

function Get-Scaled([string[]] $Cells, [int] $Column, [double] $Factor, [int] $Decimals = 0) {
    $Cells[$Column] = [Math]::Round([double] $Cells[$Column] * $Factor, $Decimals).ToString([cultureinfo]::InvariantCulture)
    $Cells -join ','
}

function Get-Lognormal([double] $Mean, [double] $Deviation) {
    [Math]::Exp($Mean + $Deviation * [Math]::Sqrt(-2 * [Math]::Log(1 - $random.NextDouble())) * [Math]::Cos(2 * [Math]::PI * $random.NextDouble()))
}

function Select-Risk([int] $Count) { 1..$Count | ForEach-Object { $ids[$random.Next($ids.Count)] } | Select-Object -Unique }

# Reserves move, some to round figures or to nothing. Claims come or are withdrawn, years are audited, and a risk is new.
function Step-Night([int] $Night) {
    foreach ($id in Select-Risk ($RiskCount / 10)) {
        if (-not $claims.Rows.ContainsKey($id)) { continue }
        $lines = [Collections.Generic.List[string]] $claims.Rows[$id].Split("`n")
        $row = $random.Next($lines.Count)
        $draw = $random.NextDouble()
        $factor = if ($draw -lt 0.03) { 0 } else { Get-Lognormal 0.05 0.5 }
        $cells = (Get-Scaled $lines[$row].Split(',') 5 $factor).Split(',')
        if ($draw -gt 0.6) { $cells[5] = 500 * [Math]::Ceiling($cells[5] / 500) }
        if ($draw -gt 0.99 -and $lines.Count -gt 1) { $lines.RemoveAt($row) } else { $lines[$row] = $cells -join ',' }
        $claims.Rows[$id] = $lines -join "`n"
    }

    foreach ($id in Select-Risk ($RiskCount / 200)) {
        $claims.Rows[$id] = ($claims.Rows[$id] + "`n$id,2025,N$Night,,5,$([int] (Get-Lognormal 8.5 1.8))").Trim()
    }

    foreach ($id in Select-Risk ($RiskCount / 200)) {
        $year = 2023 + $random.Next(3)
        Edit-Line $exposure $id { param([string[]] $Cells) Get-Scaled $Cells 3 $(if ($Cells[1] -eq $year) { Get-Lognormal 0.02 0.2 } else { 1 }) }
    }

    $exposure.Rows["N$Night"] = $exposure.Rows[$ids[$Night]].Replace($ids[$Night], "N$Night")
}

# Each spoils one risk in the night's copies of the feeds.
$accidents = [ordered] @{
    'Risks missing from both feeds' = { $null = $badExposure.Rows.Remove($id), $badClaims.Rows.Remove($id) }
    'Their claims missing' = { $null = $badClaims.Rows.Remove($id) }
    'One year''s claims missing' = { Edit-Line $badClaims $id { param([string[]] $Cells) if ($Cells[1] -ne 2024) { $Cells -join ',' } } }
    'Claims in cents' = { Edit-Line $badClaims $id { param([string[]] $Cells) Get-Scaled $Cells 5 100 } }
    'Claims in thousands' = { Edit-Line $badClaims $id { param([string[]] $Cells) Get-Scaled $Cells 5 0.001 } }
    'Claims twice, under new numbers' = { Edit-Line $badClaims $id { param([string[]] $Cells) $Cells -join ','; $Cells[2] += 'b'; $Cells -join ',' } }
    'A quarter of their claims 25% low' = { Edit-Line $badClaims $id { param([string[]] $Cells) Get-Scaled $Cells 5 $(if ($random.Next(4)) { 1 } else { 0.75 }) } }
    'Payroll twice' = { Edit-Line $badExposure $id { param([string[]] $Cells) $Cells -join ','; $Cells -join ',' } }
    'One payroll 10 times too large' = { Edit-Line $badExposure $id { param([string[]] $Cells) Get-Scaled $Cells 3 $(if ($Cells[1] -eq 2024) { 10 } else { 1 }) } }
    'One year''s payroll missing' = { Edit-Line $badExposure $id { param([string[]] $Cells) if ($Cells[1] -ne 2025) { $Cells -join ',' } } }
    'An ELR with a slipped decimal' = {
        $class = $exposure.Rows[$id].Split(',')[2]
        $badRates.Rows[$class] = Get-Scaled $rates.Rows[$class].Split(',') 2 10 4
    }
}

try {
    $exposure, $claims, $rates = 'exposure', 'claims', 'rates' | ForEach-Object { Read-Feed $_ }
    $ids = @($exposure.Rows.Keys)
    $kinds = @($accidents.Keys)
    $tallies = [ordered] @{}
    $kinds | ForEach-Object { $tallies[$_] = @{ Nights = 0; Refused = 0; Wrong = 0; Published = 0 } }
    $sound = @{ Nights = 0; Refused = 0; Risks = 0; Held = 0 }
    $null = Publish-ExperienceMod @book -Store store
    foreach ($night in 1..$NightCount) {
        Step-Night $night
        $exposure, $claims, $rates | ForEach-Object { Write-Feed $_ }
        $hit = [Collections.Generic.HashSet[string]]::new()
        $wrong = @{}
        $kind = if ($night % 3 -eq 0) { $kinds[($night / 3) % $kinds.Count] }
        if ($kind) {
            $right = @{}
            foreach ($mod in Get-ExperienceMod @book) { $right[$mod.Id] = $mod }
            $badExposure, $badClaims, $badRates = $exposure, $claims, $rates | ForEach-Object { Copy-Feed $_ }
            $size = 1, 5, 40, ($RiskCount / 10), ($RiskCount / 2) | Select-Object -Index (($night / 3) % 5)
            foreach ($id in Select-Risk $size) { & $accidents[$kind]; $null = $hit.Add($id) }
            $badExposure, $badClaims, $badRates | ForEach-Object { Write-Feed $_ }
            $rated = @{}
            foreach ($mod in Get-ExperienceMod @book -ErrorAction Ignore) { $rated[$mod.Id] = $mod }
            foreach ($id in $right.Keys) {
                if ($rated[$id].RawMod -ne $right[$id].RawMod) { $null = $hit.Add($id) }
                if ($rated[$id].Mod -ne $right[$id].Mod) { $wrong[$id] = $true }
            }
        }

        $run = try { Publish-ExperienceMod @book -Store store -Keep 2 } catch { if ($_.FullyQualifiedErrorId -notlike 'BookRefused,*') { throw } }
        $held = [Collections.Generic.HashSet[string]] [string[]] @($run.Findings | Where-Object Held | ForEach-Object Id)
        $tally = if ($kind) { $tallies[$kind] } else { $sound }
        $tally.Nights++
        if (-not $run) { $tally.Refused++ }
        if ($kind) {
            $tally.Wrong += $wrong.Count
            if ($run) { $tally.Published += @($wrong.Keys.Where({ -not $held.Contains($_) })).Count }
        }

        # Each morning the analyst releases the sound risks that were held.
        $held.ExceptWith($hit)
        if ($run) {
            $sound.Risks += $run.RiskCount - $hit.Count
            $sound.Held += $held.Count
        }

        if ($held.Count -or (-not $run -and -not $kind)) {
            $null = Publish-ExperienceMod @book -Store store -Accept @($held) -AcceptChanges:(-not $run)
        }
    }

    '| Accident | Nights | Refused | Wrong mods in the feeds | Published |'
    '|---|--:|--:|--:|--:|'
    $tallies.GetEnumerator() | ForEach-Object { '| {0} | {1} | {2} | {3:N0} | {4:N0} |' -f $_.Key, $_.Value.Nights, $_.Value.Refused, $_.Value.Wrong, $_.Value.Published }
    'Sound nights refused: {0} of {1}. Sound risks held: {2:N0} in {3:N0} risk-nights.' -f $sound.Refused, $sound.Nights, $sound.Held, $sound.Risks
}
finally {
    Pop-Location
    Remove-Item $scratch -Recurse -Force
}
