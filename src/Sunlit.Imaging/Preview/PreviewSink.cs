using System.Net.Sockets;
using System.Numerics;
using System.Threading.Channels;

namespace Sunlit.Imaging.Preview;

/// <summary>
/// Streams buckets to the tev viewer over TCP. The render never waits for it: a thread of its own connects and sends, and buckets are
/// dropped if the viewer is absent, gone or far behind.
/// </summary>
/// <param name="name">The picture's name in the viewer.</param>
/// <param name="warn">Told at most once, from any thread, why the preview is not shown.</param>
internal sealed class PreviewSink(string host, int port, string name, Action<string>? warn = null) : IPictureSink
{
    public const string DefaultHost = "127.0.0.1";
    public const int DefaultPort = 14158;

    private const long MostQueuedBytes = 128 << 20;

    private readonly Channel<byte[]> _queue = Channel.CreateUnbounded<byte[]>(new UnboundedChannelOptions { SingleReader = true });
    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private string[][] _channels = [];
    private Thread? _sender;
    private long _queuedBytes;
    private int _stopped;

    /// <summary>How long finishing waits for the viewer to take the last buckets.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(1);

    public void Begin(PictureLayout layout)
    {
        _channels = [["R", "G", "B", "A"], .. layout.Layers.Select(layer => layer.ChannelNames())];
        Enqueue(TevPackets.Create(name, layout.Width, layout.Height, [.. _channels.SelectMany(names => names)]));
        _sender = new Thread(Send) { IsBackground = true, Name = "preview" };
        _sender.Start();
    }

    public void Write(PixelRect bucket, int layer, ReadOnlySpan<Vector4> pixels)
    {
        if (Volatile.Read(ref _stopped) == 0 && !bucket.IsEmpty && Volatile.Read(ref _queuedBytes) < MostQueuedBytes)
            Enqueue(TevPackets.Update(name, _channels[layer], bucket, pixels[..(int)bucket.Area].ToArray()));
    }

    public void Finish()
    {
        _queue.Writer.TryComplete();
        if (_sender is not null && !_sender.Join(Patience))
            Stop("is not answering");
        Dispose();
    }

    public void Dispose()
    {
        Stop(null);
        _socket.Dispose();
    }

    private void Enqueue(byte[] packet)
    {
        Interlocked.Add(ref _queuedBytes, packet.Length);
        _queue.Writer.TryWrite(packet);
    }

    private void Send()
    {
        bool connected = false;
        try
        {
            _socket.Connect(host, port);
            connected = true;
            while (_queue.Reader.WaitToReadAsync().AsTask().Result)
            {
                while (_queue.Reader.TryRead(out byte[]? packet))
                {
                    _socket.Send(packet);
                    Interlocked.Add(ref _queuedBytes, -packet.Length);
                }
            }
        }
        catch (Exception failure) when (failure is SocketException or ObjectDisposedException or ArgumentException or NotSupportedException)
        {
            Stop(connected ? "has gone away" : "is not listening");
        }
    }

    private void Stop(string? why)
    {
        _queue.Writer.TryComplete();
        if (Interlocked.Exchange(ref _stopped, 1) == 0 && why is not null)
            warn?.Invoke($"the viewer at {host}:{port} {why}; carrying on without a preview");
    }
}
