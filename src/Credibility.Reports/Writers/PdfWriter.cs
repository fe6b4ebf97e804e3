using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Credibility.Reports;

/// <summary>Prints an exhibit's page with a headless browser, which has no network and a profile of its own.</summary>
internal sealed class PdfWriter(string browser, TimeSpan timeLimit)
{
    private const int PollMilliseconds = 100;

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
    ];

    public static TimeSpan UsualTimeLimit { get; } = TimeSpan.FromSeconds(120);

    /// <summary>
    /// Chromium refuses to run as root inside its sandbox. The page has no script and fetches nothing.
    /// </summary>
    private static bool NeedsNoSandbox => Path.DirectorySeparatorChar == '/' && Environment.UserName == "root";

    public void Write(Exhibit exhibit, Stream stream, Work work)
    {
        var folder = CreatePrivateFolder();
        try
        {
            var page = Path.Combine(folder, "exhibit.html");
            var printed = Path.Combine(folder, "exhibit.pdf");
            using (var file = File.Create(page))
            {
                HtmlWriter.Write(exhibit, file, work);
            }

            string[] own = [$"--user-data-dir={Path.Combine(folder, "profile")}", $"--print-to-pdf={printed}"];
            string[] sandbox = NeedsNoSandbox ? ["--no-sandbox"] : [];
            var complaint = Run([.. Switches, .. sandbox, .. own, new Uri(page).AbsoluteUri], work);
            var bytes = File.Exists(printed) ? File.ReadAllBytes(printed) : [];
            if (!IsWholePdf(bytes))
            {
                throw Failure($"wrote no whole PDF file. {complaint}");
            }

            stream.Write(bytes, 0, bytes.Length);
        }
        finally
        {
            Remove(folder);
        }
    }

    private static string CreatePrivateFolder() =>
#if NET
        Directory.CreateTempSubdirectory("credibility-").FullName;
#else
        Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), $"credibility-{Guid.NewGuid():N}")).FullName;
#endif

    private static bool IsWholePdf(byte[] bytes)
    {
        const int Edge = 32;
        return bytes.Length > 2 * Edge
            && Encoding.ASCII.GetString(bytes, 0, Edge).StartsWith("%PDF-", StringComparison.Ordinal)
            && Encoding.ASCII.GetString(bytes, bytes.Length - Edge, Edge).Contains("%%EOF", StringComparison.Ordinal);
    }

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A helper process of the browser may still hold its profile. The print itself is not affected.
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

    /// <summary>Returns the last thing that the browser wrote to its error stream.</summary>
    private string Run(string[] arguments, Work work)
    {
        var complaint = "";
        using var process = new Process();
        process.StartInfo = new(browser, string.Join(" ", arguments.Select(argument => $"\"{argument}\"")))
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
            throw Failure($"could not be started: {error.Message}");
        }

        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        Wait(process, work);
        if (process.ExitCode != 0)
        {
            throw Failure($"ended with the code {process.ExitCode}. {complaint}");
        }

        return complaint;
    }

    private void Wait(Process process, Work work)
    {
        var clock = Stopwatch.StartNew();
        while (!process.WaitForExit(PollMilliseconds))
        {
            if (work.Cancellation.IsCancellationRequested || clock.Elapsed > timeLimit)
            {
                Stop(process);
                work.Cancellation.ThrowIfCancellationRequested();
                throw Failure($"did not finish within {timeLimit.TotalSeconds:N0} seconds, and was stopped.");
            }
        }
    }

    private CredibilityException Failure(FormattableString fault) =>
        ErrorCode.PrintFailed.Error(
            $"{browser} {Invariant(fault).TrimEnd()} No file was changed. Try again, or write .html and print that.",
            browser
        );
}
