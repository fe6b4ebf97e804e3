<#
.SYNOPSIS
Writes the folders that Export-ClientReports.ps1 reads, for four synthetic clients. Every rate and plan value is invented.
#>
param(
    [Parameter(Mandatory)]
    [string] $Path
)

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$random = [Random]::new(11)
$classes = [ordered] @{
    '3076' = @{ Description = 'Sheet metal work'; ELR = 1.3; Rate = 3.4; Share = 0.6 }
    '7380' = @{ Description = 'Drivers'; ELR = 2.1; Rate = 5.2; Share = 0.15 }
    '8810' = @{ Description = 'Office work'; ELR = 0.05; Rate = 0.15; Share = 0.25 }
}

function New-Folder([string] $Name) { (New-Item (Join-Path $Path $Name) -ItemType Directory -Force).FullName }

# Seven bands of expected losses, each with the values that a script block gives for its number.
function New-Bands([scriptblock] $Values) {
    $edges = 0, 20000, 45000, 70000, 100000, 140000, 300000
    foreach ($number in 0..6) {
        $band = & $Values $number
        $band.From = $edges[$number]
        if ($number -lt 6) { $band.To = $edges[$number + 1] - 1 }
        $band
    }
}

# The script block gives the further columns of a class's rates, for one row or several.
function Save-Plan([string] $Name, [object] $Plan, [scriptblock] $Columns) {
    $stem = Join-Path (New-Folder plans) $Name
    $Plan | Export-RatingPlan "$stem.psd1"
    $rates = foreach ($class in $classes.Keys) {
        $row = [ordered] @{ Class = $class; Description = $classes[$class].Description; ELR = $classes[$class].ELR }
        & $Columns | ForEach-Object { [pscustomobject] ($row + $_) }
    }

    $rates | Export-Csv -LiteralPath "$stem.csv" -NoTypeInformation
}

function Get-Payroll([string] $Prefix, [string[]] $States, [double] $Payroll) {
    'Policy Number,Policy Date,State,Class,Payroll,Premium,Prior Mod'
    foreach ($year in 2023..2026) {
        foreach ($state in $States) {
            foreach ($class in $classes.Keys) {
                $amount = [long] ($Payroll / $States.Count * $classes[$class].Share * [Math]::Pow(1.04, $year - 2023))
                "$Prefix-$year,$year-07-01,$state,$class,$amount,$([long] ($amount / 100 * $classes[$class].Rate)),1.02"
            }
        }
    }
}

function Get-LossRun([string[]] $States, [int] $Count, [switch] $Crash) {
    'Loss run valued as of 2026-12-31', '', 'Claim Number,Date of Loss,State,Accident,Claim Type,Status,Cause,Total Incurred'
    $causes = 'Strain from lifting', 'Slip or fall', 'Cut', 'Struck by an object', 'Burn'
    for ($number = 1; $number -le $Count; $number++) {
        $date = ([datetime] '2023-07-01').AddDays([int] (1275 * ($number - $random.NextDouble()) / $Count))
        $isLostTime = $random.NextDouble() -lt 0.3
        $type, $logSize = if ($isLostTime) { 'LT', (8.5 + 3 * $random.NextDouble()) } else { 'MO', (5.5 + 3 * $random.NextDouble()) }
        $status = if ($isLostTime -and $date.Year -ge 2025) { 'O' } else { 'C' }
        $day = $date.ToString('yyyy-MM-dd', [cultureinfo]::InvariantCulture)
        "C$(1000 + $number),$day,$($States[$number % $States.Count]),,$type,$status,$($causes[$random.Next(5)]),$([long] [Math]::Exp($logSize))"
    }

    if ($Crash) { 1..3 | ForEach-Object { "C$(2000 + $_),2024-11-14,$($States[0]),A17,LT,O,Vehicle crash,200000" } }
}

function Save-Client([string] $Name, [string] $Plan, [string[]] $Payroll, [string[]] $LossRun) {
    $client = New-Folder "clients/$Name"
    Set-Content -LiteralPath (Join-Path $client client.psd1) "@{ Plan = '$Plan'; EffectiveDate = '2027-07-01' }"
    Set-Content -LiteralPath (Join-Path $client payroll.csv) $Payroll
    Set-Content -LiteralPath (Join-Path $client loss-run.csv) $LossRun
}

$states = @{ AL = @{ G = 10; SplitPoint = 18500; AccidentLimit = 200000 }; GA = @{ G = 14; SplitPoint = 22000; AccidentLimit = 260000 } }
Save-Plan Ncci (Get-RatingPlan Ncci2024 -Set @{ States = $states }) { @{ DRatio = 0.41 } }

$thresholds = New-Bands { @{ SplitPoint = 5000 * ($args[0] + 1) } }
Save-Plan California (Get-RatingPlan California -Set @{ Table = $thresholds; MinimumExpected = 9000 }) {
    1..7 | ForEach-Object { [ordered] @{ SplitPoint = 5000 * $_; DRatio = (15 + 5 * $_) / 100 } }
}

$limits = New-Bands { @{ Credibility = (3 + $args[0]) / 10; LimitCharge = (12 - $args[0]) / 20; AccidentLimit = 20000 * ($args[0] + 1) } }
Save-Plan Pennsylvania (Get-RatingPlan Pennsylvania -Set @{ Table = $limits }) { @{} }

Save-Client 'Alder Fabrication' Ncci (Get-Payroll WC-4410 AL, GA 16e6) (Get-LossRun AL, GA 37 -Crash)
Save-Client 'Birch Metals' California (Get-Payroll CA-2207 CA 4e6) (Get-LossRun CA 12)
Save-Client 'Cedar Works' Pennsylvania (Get-Payroll PA-9135 PA 3.5e6) (Get-LossRun PA 10)
Save-Client 'Dogwood Signs' Ncci (Get-Payroll WC-7752 GA 1.5e6) (Get-LossRun GA 0)
