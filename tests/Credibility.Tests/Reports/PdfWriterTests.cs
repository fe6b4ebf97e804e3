using Credibility.Reports;

namespace Credibility.Tests;

/// <summary>A shell script stands in for the browser.</summary>
public class PdfWriterTests
{
    [Theory]
    [InlineData("exec sleep 60", 0.2, "did not finish")]
    [InlineData("exit 3", 60, "code 3")]
    [InlineData("exit 0", 60, "no whole PDF")]
    public void A_print_that_fails_writes_nothing(string script, double seconds, string message)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        var browser = Path.GetTempFileName();
        File.WriteAllText(browser, $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(browser, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var exhibit = ExhibitBuilder.Build([Books.SplitPlan()], null);
        using var stream = new MemoryStream();

        var error = Assert.Throws<CredibilityException>(() =>
            new PdfWriter(browser, TimeSpan.FromSeconds(seconds)).Write(exhibit, stream, new())
        );

        File.Delete(browser);
        Assert.Equal(ErrorCode.PrintFailed, error.Code);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal(0, stream.Length);
    }
}
