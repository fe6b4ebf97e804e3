# An employer's own file must hold nothing of another employer. The books are synthetic.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Enter-Folder
    $plan = Get-RatingPlan Ncci2024 -G 10 -SplitPoint 18500 -AccidentLimit 200000
    $names = 'Alder', 'Birch', 'Cedar', 'Dogwood'

    # Each employer has a folder with a claims.csv of two rows. Every word and amount in it is that employer's alone.
    function New-Employers([int] $Seed) {
        $random = [Random]::new($Seed)
        $secrets = @{}
        $payroll = foreach ($name in $names) {
            $loss, $offer, $void, $pay = 1..4 | ForEach-Object { 2 * $random.Next(5000, 45000) + 1 }
            $null = [IO.Directory]::CreateDirectory((Get-FullPath $name))
            Set-Text "$name/claims.csv" @(
                "Employer,Policy Year,Claim,Status,Incurred,$name Offer"
                "$name,2022,$name-1,Open,$loss,$offer"
                "$name,2023,$name-2,Void,$void,0"
            )
            $secrets[$name] = @($name) + ($loss, $offer, $void, (100 * $pay) | ForEach-Object { '{0:N0}' -f $_ })
            2022, 2023 | ForEach-Object { "$name,$_,5403,$(100 * $pay)" }
        }

        Set-Text payroll.csv (@('Employer,Policy Year,Class,Payroll') + $payroll)
        Set-Text rates.csv 'Class,ELR,DRatio', '5403,2.00,0.40'
        $secrets
    }

    function Assert-Private([hashtable] $Secrets, [string[]] $Employers) {
        foreach ($name in $Employers) {
            $text = (Get-Text "out/$name.html") -replace '(?s)<(style|svg).*?</\1>' -replace 'SHA-256 \w+'
            $text | Should -BeLike "*$name-1*"
            foreach ($secret in $names | Where-Object { $_ -ne $name } | ForEach-Object { $Secrets[$_] }) {
                $text | Should -Not -Match "(?<![\d,.])$secret(?![\d,])"
            }
        }
    }
}
AfterAll { Pop-Location }

Describe 'A file for each employer, in the style <style>, seed <seed>' -ForEach @(
    @{ Style = 'Employer'; Seed = 1 }, @{ Style = 'Technical'; Seed = 2 }, @{ Style = 'Employer'; Seed = 3 }
) {
    BeforeAll {
        $secrets = New-Employers $Seed
        $book = @{ Plan = $plan; Exposure = 'payroll.csv'; Rate = 'rates.csv'; Worksheet = $true }
        $export = @{ Path = 'out/{Id}.html'; Style = $Style; Force = $true }
    }

    It 'quotes no other file of the same name and length' {
        Get-ExperienceMod @book -Claim */claims.csv | Export-Exhibit @export

        Assert-Private $secrets $names
        Get-Text out/Birch.html | Should -BeLike "*Birch Offer*$($secrets.Birch[2])*"
    }

    It 'quotes no doubt about a rate that sums the whole book''s payroll' {
        Set-Text high.csv 'Class,ELR,DRatio', '5403,60,0.40'
        Get-ExperienceMod -Plan $plan -Exposure payroll.csv -Rate high.csv -Claim */claims.csv -Worksheet | Export-Exhibit @export

        Get-Text out/Alder.html | Should -Not -BeLike '*per person*'
    }

    It 'quotes nothing of the rows that the pipeline or a layout left out' {
        $rows = $names | ForEach-Object { Import-Csv "$_/claims.csv" | Select-Object Employer, 'Policy Year', Claim, Incurred }
        $rows | Select-Object *, @{ Name = 'Offer'; Expression = { if ($_.Claim -eq 'Birch-1') { $secrets.Birch[2] } else { 0 } } } |
            Export-Csv all.csv -NoTypeInformation

        $records = Import-ExperienceData all.csv | Where-Object Id -eq Alder
        Get-ExperienceMod @book -Claim $records | Where-Object Id -eq Alder | Export-Exhibit @export
        Assert-Private $secrets Alder

        $layout = @{ Kind = 'Claim'; Include = @{ Employer = 'Alder' } }
        Get-ExperienceMod @book -Claim all.csv -Layout $layout | Where-Object Id -eq Alder | Export-Exhibit @export
        Assert-Private $secrets Alder
    }
}
