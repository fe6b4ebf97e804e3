# Dot-sourced by every test file. It imports the built module, and moves into a new folder that holds the sample data.
$root = Split-Path (Split-Path $PSScriptRoot)
$module = Join-Path $root 'module/Credibility'
. (Join-Path $root 'build/Common.ps1')
Import-Module $module
$WarningPreference = 'SilentlyContinue'

function Enter-Folder($Name = 'work') {
    $folder = [IO.Directory]::CreateDirectory((Join-Path $TestDrive $Name)).FullName
    Get-ChildItem -LiteralPath (Join-Path $module samples) | ForEach-Object { [IO.File]::Copy($_.FullName, (Join-Path $folder $_.Name), $true) }
    Push-Location -LiteralPath $folder
    $null = New-SampleBook . -RiskCount 300
}

function Get-DataPath($Name) { [IO.Path]::Combine($root, 'tests', 'Data', $Name) }

function Get-FullPath($Name) { $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Name) }

function Set-Text($Name, $Lines, $Encoding = [Text.UTF8Encoding]::new($false)) { [IO.File]::WriteAllText((Get-FullPath $Name), ($Lines -join "`n") + "`n", $Encoding) }

function Get-Text($Name) { [IO.File]::ReadAllText((Get-FullPath $Name)) }

function Compress-File($Name, $Into) {
    $stream = [IO.Compression.GZipStream]::new([IO.File]::Create((Get-FullPath $Into)), [IO.Compression.CompressionMode]::Compress)
    $bytes = [IO.File]::ReadAllBytes((Get-FullPath $Name))
    $stream.Write($bytes, 0, $bytes.Length)
    $stream.Dispose()
}

function Get-Book {
    @{ Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000; Exposure = 'exposure.csv'; Claim = 'claims.csv'; Rate = 'rates.csv' }
}

# Passes where the numbers, one or many, are each within the tolerance.
function Assert-Near($Actual, $Expected, $Tolerance = 1e-9) {
    @($Actual).Count | Should -Be @($Expected).Count
    for ($i = 0; $i -lt @($Expected).Count; $i++) {
        if ($null -eq @($Actual)[$i] -or -not ([math]::Abs([double] @($Actual)[$i] - [double] @($Expected)[$i]) -le $Tolerance)) {
            throw "Expected $(@($Expected)[$i]) within $Tolerance at index $i, and got '$(@($Actual)[$i])'."
        }
    }
}

function Assert-Error($Id, [scriptblock] $Script, $Message = '*') {
    { $ErrorActionPreference = 'Stop'; & $Script } | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
}

# Runs a script in a new process, in the current folder, and gives its output as text. $LASTEXITCODE has its exit code.
function Invoke-Script($Path) {
    $ErrorActionPreference = 'Continue'
    $program, $arguments = Get-PowerShellCommand
    & $program @arguments -File $Path @args 2>&1 | ForEach-Object { "$_" }
}

function Invoke-Fresh([scriptblock] $Script) {
    $path = Join-Path $TestDrive 'fresh.ps1'
    Set-Text $path "`$ErrorActionPreference = 'Stop'; `$module = '$($module -replace "'", "''")'", "$Script"
    $output = Invoke-Script $path @args
    if ($LASTEXITCODE) { throw "The script failed: $output" }
    $output
}
