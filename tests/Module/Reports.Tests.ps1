# What an employer's report says. Every book is synthetic.
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/EmployerSupport.ps1"
    Enter-Folder
    $plans = Get-EveryPlan
    $small = @{
        Plan = $plans.Ncci2024; EffectiveDate = '2026-01-01'; RiskName = 'Alder'; Rate = @{ Class = '5403'; ELR = 3; DRatio = 0.4 }
        Exposure = 2022..2024 | ForEach-Object { @{ Period = $_; Class = '5403'; Payroll = 4000000; Premium = 200000 } }
    }

    # A page as a reader sees it, with a line for each row and a bar between cells.
    function Get-Page($Results, $Options = @{}) {
        $Results | Export-Exhibit page.html -Style Employer @Options
        $html = (Get-Text page.html) -replace '(?s)<(style|svg).*?</\1>' -replace '</(td|th|dt)>', '|' -replace '<[^>]+>'
        [Net.WebUtility]::HtmlDecode($html)
    }

    function Get-Figure($Page, $Pattern) {
        if ($Page -notmatch $Pattern) { throw "The page lacks $Pattern." }
        [decimal] ($Matches[1] -replace '[$,]')
    }
}
AfterAll { Pop-Location }

Describe 'Under the plan <_>' -ForEach 'Ncci2024', 'Ncci1998', 'Ncci1991', 'NcciPrior', 'Filed', 'Interstate', 'Washington', 'California', 'NewYork', 'Pennsylvania', 'Delaware', 'Ohio', 'SingleSplit', 'VariableSplit', 'CredibilityLimit', 'Liability', 'Bailey' {
    BeforeAll {
        $book = New-VariedBook $_ $plans[$_]
        $book.EffectiveDate = '2027-01-01'
        $valued = if ($_ -eq 'Washington') { '2024-06-30' } else { '2024-12-31' }
        $number = '(-?\$?[\d,]+(?:\.\d+)?)'
    }

    It 'every figure on the page is one that a rating gives' {
        foreach ($id in 'R2', 'R5', 'R11') {
            $sheet = Get-ExperienceMod @book -Worksheet -Only $id
            $page = Get-Page $sheet
            $own = @($book.Claim | Where-Object Id -eq $id)
            function Get-Rated($Claims) { $rest = $book.Clone(); $rest.Claim = @($Claims); Get-ExperienceMod @rest -Only $id }
            $lossFree = Get-Rated @()
            $point = [Math]::Pow(10, 2 - "$($sheet.Mod)".Split('.')[1].Length)

            Get-Figure $page "is estimated at $number" | Should -Be $sheet.Mod
            Get-Figure $page "With no claims\|$number" | Should -Be $lossFree.Mod
            Assert-Near (Get-Figure $page "Modified premium\|$number") ($sheet.ManualPremium * $sheet.Mod) 0.5
            Assert-Near (Get-Figure $page "Incurred in the loss run\|\d+\|$number") ($own | Measure-Object Incurred -Sum).Sum 0.005

            # What is said to count, and what it is set against, give the mod by the plan's credibilities alone.
            $counted = Get-Figure $page "Counted in the [a-z ]+\|\|$number"
            $average = Get-Figure $page "(?:would have about|all your expected losses,) $number"
            $excess = if ($sheet.ExcessCredibility) { $sheet.ActualExcess - $sheet.ExpectedExcess } else { 0 }
            $moved = $sheet.PrimaryCredibility * ($counted - $average - $excess) + $sheet.ExcessCredibility * $excess
            Assert-Near (1 + $moved / $sheet.Expected) $sheet.RawMod 1e-4

            $sides = foreach ($side in 'Actual', 'Expected') {
                $cells = [regex]::Match($page, "(?m)^$side\|([\d,.|]+)\|$").Groups[1].Value.Split('|') | ForEach-Object { [decimal] ($_ -replace ',') }
                Assert-Near ($cells | Select-Object -SkipLast 1 | Measure-Object -Sum).Sum $cells[-1] 2
                $cells[-1]
            }
            Assert-Near ($sides[0] / $sides[1]) $sheet.RawMod 1e-4

            # A type's points, and an accident's, are the fall in the mod without it, to the rounding of two mods.
            $fall = 100 * ($sheet.Mod - $lossFree.Mod)
            if ($fall -gt 0) {
                Get-Figure $page "account for $number points" | Should -Be $fall
                $without = Get-Rated ($own | Where-Object InjuryType -ne 'Lost Time')
                if ($page -match '(?m)^Injury type\|.*Points') {
                    Assert-Near (Get-Figure $page "All claims\|\d+\|[^|]+\|$number") $fall 0.05
                    Assert-Near (Get-Figure $page "All claims\|\d+\|[^|]+\|[^|]+\|$number") ($sheet.ManualPremium * $fall / 100) 0.5
                    Assert-Near (Get-Figure $page "(?m)^Lost Time\|\d+\|[^|]+\|$number") (100 * ($sheet.Mod - $without.Mod)) ($point + 0.05)
                }
                else {
                    $page | Should -BeLike '*no points where the cap would hold*'
                    $without.Mod | Should -Be $sheet.Mod
                }
            }

            if ($page -match '(?m)^Accident A .*Points|(?s)\|Points\|Cost a year.*Accident A \(') {
                $without = Get-Rated ($own | Where-Object Accident -ne 'A')
                Assert-Near (Get-Figure $page "(?m)^Accident A .*?\|\$[\d,]+\|$number") (100 * ($sheet.Mod - $without.Mod)) ($point + 0.05)
            }

            $page | Should -Not -MatchExactly '\s-[A-Z][a-z]+|@[({]|Get-'
        }
    }

    It 'a forecast with no more claims is the rating of the same payroll, and lies below the mean' {
        $known = $book.Clone()
        $known.Claim = @($book.Claim | Where-Object Period -lt 2025)
        $forecasts = Get-ModForecast @book -ValuationDate $valued -Years 2 -ErrorAction Stop
        $first = $forecasts | Where-Object EffectiveDate -eq ([datetime] '2027-01-01')
        $first.NoMoreClaims | Should -Be (Get-ExperienceMod @known).Mod
        $forecasts | Where-Object { $_.NoMoreClaims -gt $_.Lower -or $_.Lower -gt $_.Upper -or $_.NoMoreClaims -gt $_.Mod } | Should -BeNullOrEmpty
        $forecasts | Where-Object { $_.Upper -gt $_.NoMoreClaims } | Should -Not -BeNullOrEmpty
    }
}

Describe 'A report' {
    BeforeAll {
        $header = 'Claim,Date of Loss,Accident,Claim Type,Status,Cause,State,Incurred'
        $claims = @(1..3 | ForEach-Object { "K$_,2023-11-14,X,LT,O,Crash,AL,200000" }) + 'K4,2022-01-20,,LT,C,Strain,AL,9000' + 'K5,2025-02-20,,MO,O,Cut,AL,10000'
        Set-Text run.csv (@('Loss run valued as of 07/31/2025', '', $header) + $claims)
        Set-Text early.csv (@('Loss run valued as of 04/30/2024', '', $header) + $claims[0..3])
        Set-Text none.csv $header
        $sheet = Get-ExperienceMod @small -Claim run.csv -Worksheet
        $next = $small.Clone()
        $next.EffectiveDate = '2027-01-01'
    }

    It 'shows an accident as one event, in words' {
        # (37,000 + W x 363,000) / (E + B).
        $points = (100 * (37000 + $sheet.Weighting * 363000) / (360000 + $sheet.Ballast)).ToString('0.0', [cultureinfo]::InvariantCulture)
        $page = Get-Page $sheet
        $page | Should -BeLike "*valued as of July 31, 2025*Accident X (3 claims)|2023-11-14|AL|Crash|Lost time|Open|`$600,000|$points|*Crash|3|`$600,000|$points|*"
        $page | Should -Not -Match '\|0\.0\|\$0\||open to question'
        $sheet.ClaimLines | Export-Exhibit claims.html
        Get-Text claims.html | Should -BeLike "*Accident X (3 claims)*Points Together*>$points<*"
    }

    It 'warns of an early loss run, at each risk''s own date too' {
        Get-Page (Get-ExperienceMod @small -Claim early.csv -Worksheet) | Should -BeLike '*The loss run of April 30, 2024 is early*may be too low*'
        $dated = 2022..2024 | ForEach-Object { @{ PolicyDate = "$_-01-01"; Class = '5403'; Payroll = 4000000 } }
        Assert-Error DoubtfulData { Get-ExperienceMod -Plan $small.Plan -Rate $small.Rate -Exposure $dated -Claim early.csv -RatingYear 2026 -Strict } '*early*'
    }

    It 'says plainly that there are no claims' {
        $page = Get-Page (Get-ExperienceMod @small -Claim none.csv -Worksheet)
        $page | Should -BeLike '*has no claims in the years that count*none.csv*'
        $page | Should -Not -Match '-Claim|open to question'
    }

    It 'shows Pennsylvania''s limit charge' {
        # E is 360,000, where Z is 0.9, L is 0.3 and the limit 140,000.
        $rating = $small.Clone()
        $rating.Plan = $plans.Pennsylvania
        $page = Get-Page (Get-ExperienceMod @rating -Claim @{ Period = 2023; Incurred = 500000 } -Worksheet)
        $page | Should -BeLike '*Counted in the mod||$140,000|*about $252,000 counted*$108,000*limit charge of 30%*Actual|126,000|97,200|36,000|259,200|*'
    }

    It 'leaves California''s excess out of a book''s reconciliation too' {
        $book = New-VariedBook California $plans.California
        $summary = Get-ExperienceMod @book -EffectiveDate 2027-01-01 -Summary
        $primary = (Get-ExperienceMod @book -EffectiveDate 2027-01-01 | Measure-Object ActualPrimary -Sum).Sum
        $summary.Counted - $summary.ExcessNotRated | Should -Be $primary
        $summary | Out-String | Should -Match ('Counted in the mods +' + [regex]::Escape($primary.ToString('N2')))
    }

    It 'has the forecast, the claims that drop out, and the open ones of the next mod' {
        $forecast = Get-ModForecast @next -Claim run.csv -Years 2
        $page = Get-Page $sheet, $forecast
        $page | Should -BeLike "*from January 1, 2027 is forecast at $($forecast[0].Mod)*will drop out*K4|*1 claim, worth*will come in*K5|*worth reviewing*Accident X*K5|*Worksheet*Basis*SHA-256*"
        Get-Text page.html | Should -BeLike '*<svg*80% range*'
        $sheet, $forecast | Export-Exhibit next.xlsx -Style Employer
        $forecast | Export-Exhibit next.csv
        (Import-Csv next.csv).Upper | Should -Be $forecast.Upper
    }

    It 'ranks open claims by the points in their reserves, where the loss run has those' {
        Set-Text paid.csv 'Valued as of 07/31/2025', '', 'Claim,Date of Loss,Status,Paid,Reserve', 'Big,2024-03-14,Open - Litigated,250000,90000', 'New,2025-03-14,Open,3000,12000'
        $page = Get-Page (Get-ExperienceMod @small -Claim paid.csv -Worksheet), (Get-ModForecast @next -Claim paid.csv)

        # The large claim is above the accident limit with or without its reserve.
        $points = (100 * 12000 / (360000 + $sheet.Ballast)).ToString('0.0', [cultureinfo]::InvariantCulture)
        $page -replace '(?s).*worth reviewing' | Should -BeLike "*Mods to come|*New|2025-03-14|`$15,000|`$12,000|$points|*nothing is at stake in 1 other open claim*"
    }

    It 'takes a forecast of the worksheet''s own mod, where the loss run is early' {
        $early = (Get-ExperienceMod @small -Claim early.csv -Worksheet), (Get-ModForecast @small -Claim early.csv)
        Get-Page $early | Should -BeLike '*Forecast for 2026*is early*from January 1, 2026 is forecast at*'
    }

    It 'tells an employer that is not eligible so, and nothing that contradicts it' {
        $rating = $small.Clone()
        $rating.Plan = Get-RatingPlan $plans.Ncci2024 -Set @{ MinimumExpected = 1000000 }
        $page = Get-Page (Get-ExperienceMod @rating -Claim run.csv -Worksheet)
        $page | Should -BeLike '*estimated at 1.00. You are too small*'
        $page | Should -Not -Match 'full weight|expected total: Mod'
    }

    It 'refuses a forecast that does not follow the worksheet' {
        Assert-Error InvalidInput { Get-Page (Get-ExperienceMod @next -Claim early.csv -Worksheet), (Get-ModForecast @small -Claim early.csv) } '*before its worksheet*'
        Assert-Error InvalidInput { Get-Page $sheet, (Get-ModForecast @next -Claim run.csv -Premium 5) } '*-Premium*'
        $rating = $next.Clone()
        $rating.Plan = Get-RatingPlan $plans.Ncci2024 -Set @{ MaximumIncrease = 0.25 }
        Assert-Error InvalidInput { Get-Page $sheet, (Get-ModForecast @rating -Claim run.csv -PriorMod 0.5) } '*-PriorMod*'
        Get-Page $sheet, (Get-ModForecast @rating -Claim run.csv -PriorMod $sheet) | Should -BeLike '*is forecast at*'
    }

    It 'has policy numbers and class descriptions, with each policy''s heading in its tables'' heads' {
        $rating = Get-Employer
        $rating.Rate = Import-Csv $rating.Rate | Select-Object *, @{ Name = 'Description'; Expression = { "Work <$($_.Class)>" } }
        Get-Page (Get-ExperienceMod @rating -Worksheet) | Should -BeLike '*policies are WC-88213-23, WC-88213-24 and WC-88213-25*3076|Work <3076>|*'
        [regex]::Matches((Get-Text page.html), '<thead><tr class="caption"><td[^>]*>[^<]*WC-88213-24').Count | Should -Be 2
    }

    It 'has a logo, a preparer and a cover, all as text' {
        $png = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=='
        [IO.File]::WriteAllBytes((Get-FullPath logo.jpg), [Convert]::FromBase64String($png))
        $options = @{ Logo = 'logo.jpg'; PreparedBy = '<b>Us</b>'; Cover = @{ Address = 'Main St'; State = 'AL'; Company = 'Co'; FiledOn = [datetime] '2026-03-04' } }
        Get-Page $sheet $options | Should -BeLike '*Company|Co*State|AL*Address|Main St*Filed On|March 4, 2026*Prepared by|<b>Us</b>*'
        (Get-Text page.html).Contains("src=`"data:image/png;base64,$png`"") | Should -BeTrue
    }

    It 'refuses a logo that is <name>' -ForEach @(
        @{ Name = 'an SVG file'; Bytes = [byte[]] [char[]] '<svg></svg>' }
        @{ Name = 'empty'; Bytes = [byte[]] @() }
        @{ Name = 'cut short'; Bytes = [byte[]] (0xFF, 0xD8, 0xFF, 0xE0, 0) }
    ) {
        [IO.File]::WriteAllBytes((Get-FullPath bad.png), $Bytes)
        Assert-Error InvalidInput { $sheet | Export-Exhibit bad.html -Logo bad.png } '*PNG or JPEG*'
        Test-Path bad.html | Should -BeFalse
    }
}

Describe 'A book' {
    BeforeAll { $book = Get-Book; $book.EffectiveDate = '2027-01-01' }

    It 'is rated only for the Ids of -Only, and accounts for the others'' dollars' {
        $all = Get-ExperienceMod @book
        $mods = Get-ExperienceMod @book -Only r0007, R0003, R9999 -ErrorVariable errors -ErrorAction SilentlyContinue
        $mods.ActualPrimary | Should -Be $all[2, 6].ActualPrimary
        $errors.FullyQualifiedErrorId | Should -BeLike 'NothingMatched,*'
        (Get-ClaimImpact @book -Only R0003).Id | Select-Object -Unique | Should -Be R0003

        $summary = Get-ExperienceMod @book -Only R0003 -Summary
        $summary.RiskCount, $summary.UnratedCount, $summary.Counted | Should -Be 1, 0, ($all[2].ActualPrimary + $all[2].ActualExcess)
        Assert-Near ($summary.Incurred - ($summary.Reconciliation | Measure-Object Amount -Sum).Sum) $summary.Counted 1e-6
    }

    It 'warns of more years than an experience period holds, and goes on under -Strict' {
        $undated = Get-Book
        $sheet = Get-ExperienceMod @undated -Strict -Only R0003 -Worksheet -WarningVariable warnings
        "$warnings" | Should -BeLike '*no rating date*-EffectiveDate*'
        Get-Page $sheet | Should -BeLike '*counts more years than the plan uses*'
        $null = Get-ExperienceMod -Plan $small.Plan -Exposure $small.Exposure -Rate $small.Rate -Claim @() -WarningVariable warnings
        $warnings | Should -BeNullOrEmpty
    }

    It 'still carries a column called ValuationDate' {
        $exposure = @{ Period = 2024; Expected = 50000; ExpectedPrimary = 20000; ValuationDate = 'Q3' }
        (Get-ExperienceMod -Plan $book.Plan -Exposure $exposure -Claim @() -Carry ValuationDate -Worksheet).ValuationDate | Should -Be Q3
    }

    It 'shows the names that were carried in the Book exhibit' {
        $book = $book.Clone()
        $book.Exposure = Import-Csv exposure.csv | Select-Object *, @{ Name = 'Trade Name'; Expression = { "Shop $($_.Risk)" } }
        $before = Get-ExperienceMod @book -Carry 'Trade Name'
        $book.Plan = $plans.Ncci1998
        Compare-ExperienceMod $before (Get-ExperienceMod @book) | Export-Exhibit book.html -Style Book
        Get-Text book.html | Should -Match '<td>(R\d+)</td><td>Shop \1</td>'
    }
}
