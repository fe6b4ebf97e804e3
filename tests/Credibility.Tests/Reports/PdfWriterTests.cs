using System.Runtime.Versioning;
using System.Text.Json;
using Credibility.Reports;

namespace Credibility.Tests;

/// <summary>Shell scripts stand in for the browsers.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class PdfWriterTests : IDisposable
{
    private const string Print = "printf '%%PDF-1.4 %080d %%%%EOF' 0 > \"$pdf\"";

    private static readonly Exhibit Page = ExhibitBuilder.Build([Books.SplitPlan()], null);
    private static readonly PrintLimits Patient = new(TimeSpan.FromSeconds(60), TimeSpan.FromSeconds(60));

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    private string Log => Path.Combine(_folder, "log");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [ShellTheory]
    [InlineData("exec sleep 60", 0.2, "did not finish")]
    [InlineData("exit 3", 60, "code 3")]
    [InlineData("exit 0", 60, "no whole PDF")]
    [InlineData("echo %PDF-1.4 > \"$pdf\"", 60, "no whole PDF")]
    public void A_print_that_fails_writes_nothing_and_names_the_account(string script, double seconds, string message)
    {
        using var stream = new MemoryStream();
        using var writer = new PdfWriter([StandIn("a", script)], new(TimeSpan.FromSeconds(seconds), TimeSpan.Zero));

        var error = Assert.Throws<CredibilityException>(() => writer.Write(Page, stream, new()));

        Assert.Equal(ErrorCode.PrintFailed, error.Code);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Contains(Environment.UserName, error.Message, StringComparison.Ordinal);
        Assert.Equal(0, stream.Length);
    }

    [ShellTheory]
    [InlineData(3)]
    public void A_batch_has_one_profile_that_spares_the_logon(int count)
    {
        var browser = StandIn("a", $"echo \"$profile|$(cat \"$profile/Local State\")|$*\" >> {Log}; {Print}");

        PrintAll([browser], count);

        var calls = File.ReadAllLines(Log).Select(line => line.Split('|')).ToList();
        var profile = Assert.Single(calls.Select(call => call[0]).Distinct());
        var state = JsonDocument.Parse(calls[0][1]).RootElement.GetProperty("password_manager");
        Assert.Equal(count, calls.Count);
        Assert.False(state.GetProperty("os_password_blank").GetBoolean());
        Assert.Equal($"{long.MaxValue}", state.GetProperty("os_password_last_changed").GetString());
        Assert.Contains("--do-not-de-elevate --edge-skip-compat-layer-relaunch", calls[0][2]);
        Assert.False(Directory.Exists(profile));
    }

    [ShellTheory]
    [InlineData("0.3")]
    public void A_browser_that_relaunches_and_exits_is_waited_for(string seconds) =>
        PrintAll([StandIn("a", $"(sleep {seconds}; {Print}) > /dev/null 2>&1 &")], 2);

    [ShellTheory]
    [InlineData("exit 234")]
    public void The_next_browser_is_tried_and_then_kept(string failure)
    {
        PrintAll(
            [StandIn("edge", $"echo edge >> {Log}; {failure}"), StandIn("chrome", $"echo chrome >> {Log}; {Print}")],
            2
        );

        Assert.Equal(["edge", "chrome", "chrome"], File.ReadAllLines(Log));
    }

    [ShellTheory]
    [InlineData("exit 0")]
    public void An_earlier_print_is_never_taken_for_a_later_one(string second)
    {
        var browser = StandIn("a", $"[ -f {Log} ] && {second}; touch {Log}; {Print}");
        using var writer = new PdfWriter([browser], Patient with { AfterExit = TimeSpan.Zero });
        writer.Write(Page, Stream.Null, new());

        Assert.Throws<CredibilityException>(() => writer.Write(Page, Stream.Null, new()));
    }

    private static void PrintAll(string[] browsers, int count)
    {
        using var writer = new PdfWriter(browsers, Patient);
        for (var i = 0; i < count; i++)
        {
            using var stream = new MemoryStream();
            writer.Write(Page, stream, new());
            Assert.Equal("%PDF-1.4"u8, stream.ToArray().AsSpan(0, 8));
        }
    }

    /// <summary>The script has the file to print in $pdf, and its profile in $profile.</summary>
    private string StandIn(string name, string script)
    {
        const string Arguments =
            "for a; do case $a in --print-to-pdf=*) pdf=${a#*=};; --user-data-dir=*) profile=${a#*=};; esac; done";
        var path = Path.Combine(_folder, name);
        File.WriteAllText(path, $"#!/bin/sh\n{Arguments}\n{script}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }

    private sealed class ShellTheoryAttribute : TheoryAttribute
    {
        public ShellTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a POSIX shell." : null;
    }
}
