using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Credibility.Reports;

/// <param name="ToFinish">The most that one print may take.</param>
/// <param name="AfterExit">
/// How long the file may take to appear once the program has ended, as after a relaunch.
/// </param>
internal sealed record PrintLimits(TimeSpan ToFinish, TimeSpan AfterExit)
{
    public static PrintLimits Usual { get; } = new(TimeSpan.FromSeconds(120), TimeSpan.FromSeconds(20));
}

/// <summary>The bytes of a PDF file, or else what went wrong, as the end of a sentence about the browser.</summary>
internal sealed record PrintOutcome(byte[]? Pdf, string? Fault = null);

/// <summary>One headless browser, with no network and with one profile for all its prints.</summary>
internal sealed class Browser(string program, string profile, PrintLimits limits)
{
    private const int PollMilliseconds = 50;

    // On Windows, Chromium tries a logon with a blank password unless its profile says that it has done so since the
    // password last changed. Enough failed logons lock a local account out. This is the latest time that it can hold.
    private const string LocalState =
        """{"password_manager":{"os_password_blank":false,"os_password_last_changed":"9223372036854775807"}}""";

    private static readonly string[] Switches =
    [
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--no-default-browser-check",
        "--disable-extensions",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-crash-reporter",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--no-pdf-header-footer",
        "--print-to-pdf-no-header",
        // An elevated Chrome, and Edge under a compatibility layer, would start a copy of themselves and exit.
        "--do-not-de-elevate",
        "--edge-skip-compat-layer-relaunch",
    ];

    public string Program => program;

    /// <summary>
    /// Chromium refuses to run as root inside its sandbox. The page has no script and fetches nothing.
    /// </summary>
    private static bool NeedsNoSandbox => Path.DirectorySeparatorChar == '/' && Environment.UserName == "root";

    /// <param name="printed">A file that no other print has had.</param>
    public PrintOutcome Print(string page, string printed, Work work)
    {
        if (!Directory.Exists(profile))
        {
            Directory.CreateDirectory(profile);
            File.WriteAllText(Path.Combine(profile, "Local State"), LocalState);
        }

        string[] sandbox = NeedsNoSandbox ? ["--no-sandbox"] : [];
        string[] own = [$"--user-data-dir={profile}", $"--print-to-pdf={printed}", new Uri(page).AbsoluteUri];
        var arguments = Switches.Concat(sandbox).Concat(own).Select(argument => $"\"{argument}\"");
        var complaint = "";
        using var process = new Process();
        process.StartInfo = new(program, string.Join(" ", arguments))
        {
            UseShellExecute = false,
            CreateNoWindow = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        process.ErrorDataReceived += (_, line) => complaint = string.IsNullOrEmpty(line.Data) ? complaint : line.Data;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            return new(null, $"could not be started: {error.Message}");
        }

        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        if (!WaitForExit(process, work))
        {
            return new(
                null,
                Invariant($"did not finish within {limits.ToFinish.TotalSeconds:N0} seconds, and was stopped.")
            );
        }

        if (process.ExitCode != 0)
        {
            return new(null, Invariant($"ended with the code {process.ExitCode}. {complaint}"));
        }

        return WaitForFile(printed, work) is { } pdf ? new(pdf) : new(null, $"wrote no whole PDF file. {complaint}");
    }

    private static bool IsWholePdf(byte[] bytes)
    {
        const int Edge = 32;
        return bytes.Length > 2 * Edge
            && Encoding.ASCII.GetString(bytes, 0, Edge).StartsWith("%PDF-", StringComparison.Ordinal)
            && Encoding.ASCII.GetString(bytes, bytes.Length - Edge, Edge).Contains("%%EOF", StringComparison.Ordinal);
    }

    private static byte[]? WholePdfIn(string path)
    {
        try
        {
            return File.Exists(path) && File.ReadAllBytes(path) is var bytes && IsWholePdf(bytes) ? bytes : null;
        }
        catch (IOException)
        {
            // The browser or a virus scanner still holds it.
            return null;
        }
    }

    private static void Stop(Process process)
    {
        try
        {
#if NET
            process.Kill(entireProcessTree: true);
#else
            process.Kill();
#endif
            process.WaitForExit(10 * PollMilliseconds);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has ended by itself.
        }
    }

    private bool WaitForExit(Process process, Work work)
    {
        var clock = Stopwatch.StartNew();
        while (!process.WaitForExit(PollMilliseconds))
        {
            if (work.Cancellation.IsCancellationRequested || clock.Elapsed > limits.ToFinish)
            {
                Stop(process);
                work.Cancellation.ThrowIfCancellationRequested();
                return false;
            }
        }

        return true;
    }

    /// <summary>A browser that has relaunched itself prints from a process that is not ours to wait for.</summary>
    private byte[]? WaitForFile(string printed, Work work)
    {
        var clock = Stopwatch.StartNew();
        var pdf = WholePdfIn(printed);
        while (pdf is null && clock.Elapsed < limits.AfterExit)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(PollMilliseconds);
            pdf = WholePdfIn(printed);
        }

        return pdf;
    }
}
