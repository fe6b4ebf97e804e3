# Lists what scripts may rely on, one fact to a line. surface.txt holds the list as released.
Import-Module (Join-Path $PSScriptRoot '../../module/Credibility')
$engine = [Credibility.ExperienceMod].Assembly
$commonParameters = [Management.Automation.Cmdlet]::CommonParameters

function Format-Type([type] $Type) {
    if ($Type.IsArray) { return "$(Format-Type $Type.GetElementType())[]" }
    if (-not $Type.IsGenericType) { return $Type.Name }
    $arguments = $Type.GetGenericArguments() | ForEach-Object { Format-Type $_ }
    "$($Type.Name -replace '`\d')[$($arguments -join ', ')]"
}

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter) {
    $words = @(
        "-$($Parameter.Name)"
        Format-Type $Parameter.ParameterType
        if ($Parameter.IsMandatory) { 'required' }
        if ($Parameter.Position -ge 0) { "position $($Parameter.Position)" }
        if ($Parameter.ValueFromPipeline) { 'pipeline' }
        $Parameter.Aliases | ForEach-Object { "alias $_" }
    )
    $words -join ' '
}

# A parameter has one line if it is the same in all its sets, and otherwise a line for each set.
function Get-CommandSurface([Management.Automation.CommandInfo] $Command) {
    $Command.OutputType.Type | ForEach-Object { "$Command gives $(Format-Type $_)" }
    $uses = foreach ($set in $Command.ParameterSets) {
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn $commonParameters) {
            [pscustomobject] @{ Name = $parameter.Name; Set = $set.Name; Text = Format-Parameter $parameter }
        }
    }

    foreach ($parameter in $uses | Group-Object Name) {
        $variants = @($parameter.Group.Text | Select-Object -Unique)
        if ($variants.Count -eq 1) { "$Command $variants" }
        else { $parameter.Group | ForEach-Object { "$Command $($_.Text) in $($_.Set)" } }
    }
}

function Get-TypeSurface([type] $Type) {
    $name = $Type.FullName
    if ($Type.IsEnum) { return [Enum]::GetNames($Type) | ForEach-Object { "$name.$_" } }

    "$name is $(Format-Type $Type.BaseType)"
    $Type.GetProperties('Public, Instance, DeclaredOnly') |
        ForEach-Object { "$name.$($_.Name) $(Format-Type $_.PropertyType)" }
    $Type.GetMethods('Public, Instance, DeclaredOnly') |
        Where-Object { -not $_.IsSpecialName -and -not $_.IsVirtual } |
        ForEach-Object { "$name.$($_.Name)()" }
}

$lines = @(
    Get-Command -Module Credibility | ForEach-Object { Get-CommandSurface $_ }
    $engine.GetExportedTypes() + [Credibility.DataRecord].Assembly.GetExportedTypes() |
        ForEach-Object { Get-TypeSurface $_ }
    [Enum]::GetNames($engine.GetType('Credibility.ErrorCode')) | ForEach-Object { "error $_" }
    (Get-RatingPlan).Name | ForEach-Object { "plan $_" }
)
[Collections.Generic.SortedSet[string]]::new([string[]] $lines, [StringComparer]::Ordinal)
