using System.Globalization;
using Sunlit.Cli.Jobs;
using Sunlit.Cli.Parsing;
using Sunlit.Imaging.Preview;
using Sunlit.Jobs.Messages;

namespace Sunlit.Cli.Flags;

/// <summary>Watching a render in the tev viewer.</summary>
internal static class PreviewFlags
{
    public static FlagGroup For(Job job)
    {
        string usual = $"{PreviewSink.DefaultHost}:{Wording.Whole(PreviewSink.DefaultPort)}";
        string description = $"Streams buckets to the tev viewer, by default at {usual}; carries on if none is listening.";
        return new FlagGroup(
            OutputFlags.Title,
            new Flag("--preview", "HOST:PORT", description, values => AddViewer(job, values)) { Optional = new(usual, LooksLikeAddress) });
    }

    /// <summary>The scene may follow the flag. Its name has an extension after any colon, as in <c>C:\room.sc</c>.</summary>
    private static bool LooksLikeAddress(string word) =>
        !word.StartsWith('-') && word.LastIndexOf(':') is >= 0 and int colon && word.AsSpan(colon).IndexOfAny(@"./\") < 0;

    private static void AddViewer(Job job, FlagValues values)
    {
        string address = values[0];
        int colon = address.LastIndexOf(':');
        bool hasPort = ushort.TryParse(address.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port);
        if (colon < 0 || !hasPort || port == 0)
            throw values.Wrong($"'{address}' does not end in a colon and a port from 1 to 65535");
        string host = colon == 0 ? PreviewSink.DefaultHost : address[..colon].Trim('[', ']');
        job.Output.Viewers.Add(name => new PreviewSink(host, port, name, job.Log.Warning));
    }
}
