# Lists what scripts may rely on, one fact to a line. surface.txt holds the list as released.
Import-Module (Join-Path $PSScriptRoot '../../module/Credibility')

function Format-Type($Type) {
    if ($Type.IsGenericType) { "$($Type.Name -replace '`\d')[$(($Type.GetGenericArguments() | ForEach-Object { Format-Type $_ }) -join ', ')]" }
    elseif ($Type.IsArray) { "$(Format-Type $Type.GetElementType())[]" }
    else { $Type.Name }
}

$common = [Management.Automation.Cmdlet]::CommonParameters
$commands = Get-Command -Module Credibility
$lines = @(foreach ($command in $commands) {
        $command.OutputType.Type | ForEach-Object { "$command gives $(Format-Type $_)" }
        foreach ($parameter in $command.ParameterSets[0].Parameters | Where-Object Name -NotIn $common) {
            $traits = @(
                if ($parameter.IsMandatory) { 'required' }
                if ($parameter.Position -ge 0) { "position $($parameter.Position)" }
                if ($parameter.ValueFromPipeline) { 'pipeline' }
                $parameter.Aliases | ForEach-Object { "alias $_" }
            )
            "$command -$($parameter.Name) $(Format-Type $parameter.ParameterType) $traits".Trim()
        }
    })

$engine = [Credibility.ExperienceMod].Assembly
$lines += foreach ($type in $engine.GetExportedTypes() + [Credibility.DataRecord].Assembly.GetExportedTypes()) {
    if ($type.IsEnum) { [Enum]::GetNames($type) | ForEach-Object { "$($type.FullName).$_" }; continue }
    "$($type.FullName) is $(Format-Type $type.BaseType)"
    $type.GetProperties('Public, Instance, DeclaredOnly') | ForEach-Object { "$($type.FullName).$($_.Name) $(Format-Type $_.PropertyType)" }
    $type.GetMethods('Public, Instance, DeclaredOnly') | Where-Object { -not $_.IsSpecialName -and -not $_.IsVirtual } | ForEach-Object { "$($type.FullName).$($_.Name)()" }
}

$lines += [Enum]::GetNames($engine.GetType('Credibility.ErrorCode')) | ForEach-Object { "error $_" }
$lines += (Get-RatingPlan).Name | ForEach-Object { "plan $_" }
[Collections.Generic.SortedSet[string]]::new([string[]] $lines, [StringComparer]::Ordinal)
