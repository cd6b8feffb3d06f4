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
        Value<Viewer> address = Text("HOST:PORT").Select(ReadAddress).Optional(usual, LooksLikeAddress);
        return new FlagGroup(OutputFlags.Title, new Flag<Viewer>("--preview", address, description,
            viewer => job.Output.Viewers.Add(name => new PreviewSink(viewer.Host, viewer.Port, name, job.Log.Warning))));
    }

    /// <summary>The scene may follow the flag. Its name has an extension after any colon, as in <c>C:\room.sc</c>.</summary>
    private static bool LooksLikeAddress(string word) =>
        !word.StartsWith('-') && word.LastIndexOf(':') is >= 0 and int colon && word.AsSpan(colon).IndexOfAny(@"./\") < 0;

    private static Viewer ReadAddress(string address)
    {
        int colon = address.LastIndexOf(':');
        bool hasPort = ushort.TryParse(address.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port);
        if (colon < 0 || !hasPort || port == 0)
            throw new UsageException($"'{address}' does not end in a colon and a port from 1 to 65535");
        return new Viewer(colon == 0 ? PreviewSink.DefaultHost : address[..colon].Trim('[', ']'), port);
    }

    private sealed record Viewer(string Host, int Port);
}
