# A fit from rows that a database gave, beside the same rows in a CSV file. The query's own time is not counted.
param([int] $RiskCount)

$folder = Get-Book $RiskCount
$fill = '$table = [Data.DataTable]::new(); ' +
'"Risk", "Class" | ForEach-Object { $null = $table.Columns.Add($_, [string]) }; ' +
'$null = $table.Columns.Add("Year", [int]); ' +
'"Premium", "Loss" | ForEach-Object { $null = $table.Columns.Add($_, [double]) }; ' +
'foreach ($line in [Linq.Enumerable]::Skip([IO.File]::ReadLines("$PWD/experience.csv"), 1)) ' +
'{ $null = $table.Rows.Add($line.Split(",")) }; [GC]::Collect()'
$compile = 'Add-Type "public static class Bare { public static int Drain(System.Data.IDataReader reader) { ' +
'var cells = new object[reader.FieldCount]; while (reader.Read()) reader.GetValues(cells); return 0; } }"'
$fit = '(Get-BuhlmannStraub {0} -Summary).K'

$file = Measure-Module $folder ($fit -f 'experience.csv') -Prepare $fill
$table = Measure-Module $folder ($fit -f '$table') -Prepare $fill
$reader = Measure-Module $folder ($fit -f '$table.CreateDataReader()') -Prepare $fill
$bare = Measure-Module $folder '[Bare]::Drain($table.CreateDataReader())' -Prepare "$fill; $compile"

Format-Line 'A fit of {0:N0} risks from a database' $RiskCount
Write-Result 'From a CSV file' $file
Write-Result 'From a DataTable' $table $file
Write-Result 'From its data reader' $reader $file
Write-Result 'A bare loop over that reader' $bare
Add-Target 'A DataTable over a CSV file' ($table.Seconds / $file.Seconds) -Most 1
Add-Target 'A data reader, less its own time, over a CSV file' (($reader.Seconds - $bare.Seconds) / $file.Seconds) -Most 1
