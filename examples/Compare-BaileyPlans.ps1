<#
.SYNOPSIS
Follows Bailey on his Michigan claims of 1956: the ideal primary values, and how near three kinds of plan come to them.
#>
param()

. (Join-Path $PSScriptRoot 'Initialize-Example.ps1')
$sizes = Get-SamplePath michigan-claim-sizes.csv

Get-PrimaryValue $sizes -ExpectedClaims 1, 10, 100, 1000 -Amount 10, 100, 1000, 10000 | Show-Step 'Ideal primary values'

# The plan of 1961, for risks too small to have any excess credibility.
$multiSplit = Get-RatingPlan NcciPrior -SelfRatingPoint 1e6 -Set @{
    MultiSplit = @{ Threshold = 750; Maximum = 3750; Constant = 3000 }
    SelfRating = @{ Ballast = 7500 }
}

function Get-AverageError([double] $Claims, [object] $Plan, [double] $Expected = 1000) {
    [math]::Round((Get-PrimaryValue $sizes -ExpectedClaims $Claims -Amount 1 -Plan $Plan -Expected $Expected).AverageError, 2)
}

# Bailey reads each plan at the size where it adds as much for the average claim as the ideal values do. At 100 claims
# the multi-split plan has excess credibility, from a table that his paper does not give.
$cases = @{ Claims = 1; MultiSplitSize = 890; Share = 0.085; SplitPoint = 4674; FirstDollars = 11 },
@{ Claims = 10; MultiSplitSize = 5540; Share = 0.325; SplitPoint = 6334; FirstDollars = 188 },
@{ Claims = 100; MultiSplitSize = $null; Share = 0.65; SplitPoint = 12215; FirstDollars = 1680 }

$cases | ForEach-Object {
    $singleSplit = Get-RatingPlan SingleSplit -Set @{ Table = @(@{ From = 0; Credibility = $_.Share; SplitPoint = $_.SplitPoint }) }
    [pscustomobject] @{
        ExpectedClaims = $_.Claims
        MultiSplit = if ($_.MultiSplitSize) { Get-AverageError $_.Claims $multiSplit $_.MultiSplitSize }
        SingleSplit = Get-AverageError $_.Claims $singleSplit
        FirstDollars = Get-AverageError $_.Claims (Get-RatingPlan Bailey -SplitPoint $_.FirstDollars)
    }
} | Show-Step 'Average error per claim, against the ideal values'
