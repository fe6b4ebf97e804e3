# Loads a book into a database, publishes it from queries, writes the mods back, and gives their count and premium.
# It runs in a process of its own, since a driver cannot be unloaded.
param([string] $Module, [string] $Drivers, [string] $Type, [string] $Source, [string] $Store)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
Import-Module $Module
$folder = New-Item -ItemType Directory "$Store-drivers"
$machine = "linux-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
Copy-Item "$Drivers/*Sqlite*.dll", "$Drivers/SQLitePCL*", "$Drivers/Npgsql.dll", "$Drivers/Microsoft.Extensions.*", "$Drivers/runtimes/$machine/native/libe_sqlite3.so" $folder
Add-Type -Path "$folder/Microsoft.Data.Sqlite.dll", "$folder/Npgsql.dll", "$folder/SQLitePCLRaw.batteries_v2.dll"
$database = New-Object $Type $Source
$database.Open()

function New-Command([string] $Sql) {
    $command = $database.CreateCommand()
    $command.CommandText = $Sql
    $command
}

function Write-Table([Data.DataTable] $Table) {
    $types = @{ String = 'text'; Decimal = 'numeric'; Double = 'double precision'; Boolean = 'boolean'; DateTime = 'timestamp'; Int32 = 'integer'; Int64 = 'bigint' }
    $columns = $Table.Columns | ForEach-Object { '"{0}" {1}' -f $_.ColumnName, $types[$_.DataType.Name] }
    $null = (New-Command "create temporary table $($Table.TableName) ($($columns -join ', '))").ExecuteNonQuery()
    $insert = New-Command "insert into $($Table.TableName) values ($($Table.Columns.ForEach({ "@p$($_.Ordinal)" }) -join ', '))"
    foreach ($row in $Table.Rows) {
        $insert.Parameters.Clear()
        foreach ($column in $Table.Columns) { $null = $insert.Parameters.AddWithValue("p$($column.Ordinal)", $row[$column]) }
        $null = $insert.ExecuteNonQuery()
    }
}

$book = @{ Plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000; EffectiveDate = '2027-01-01' }
'exposure', 'claims', 'rates' | ForEach-Object { Write-Table (Import-Csv "$_.csv" | ConvertTo-ResultTable -TableName $_) }

# One connection serves one reader at a time, so two of the feeds are loaded first.
foreach ($feed in @{ Exposure = 'exposure'; Rate = 'rates' }.GetEnumerator()) {
    $book[$feed.Key] = [Data.DataTable]::new()
    $book[$feed.Key].Load((New-Command "select * from $($feed.Value)").ExecuteReader())
}

$claims = (New-Command 'select * from claims').ExecuteReader()
$null = Publish-ExperienceMod @book -Claim $claims -Store $Store
$claims.Close()
Write-Table (Get-PublishedMod $Store | ConvertTo-ResultTable -TableName mods)
'{0} {1:F2}' -f (New-Command 'select count(*) from mods where not "Held"').ExecuteScalar(), (New-Command 'select sum("ModifiedPremium") from mods').ExecuteScalar()
