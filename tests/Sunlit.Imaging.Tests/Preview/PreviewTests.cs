using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Numerics;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Preview;

namespace Sunlit.Imaging.Tests.Preview;

/// <summary>Each test plays the viewer itself, on a loopback port that the system picks and that it holds throughout.</summary>
public sealed class PreviewTests
{
    [Test]
    public async Task TheViewerCanRebuildEveryChannel()
    {
        using Socket viewer = Bind();
        viewer.Listen();
        Task<byte[]> received = Task.Run(() =>
        {
            using var connection = new NetworkStream(viewer.Accept(), ownsSocket: true);
            using var bytes = new MemoryStream();
            connection.CopyTo(bytes);
            return bytes.ToArray();
        });
        ConcurrentQueue<string> warnings = [];
        Samples.Render(SinkFor(viewer, warnings, TimeSpan.FromMinutes(1)), new PictureLayout(50, 40, layers: [PictureLayer.Depth]), 16);

        Dictionary<string, float[]> channels = Rebuild(await received);
        Vector4[] Layer(int layer) => Samples.PixelsOf(new PixelRect(0, 0, 50, 40), (x, y) => Samples.Pixel(x, y, layer));
        Assert.That(channels.Keys, Is.EqualTo(new[] { "R", "G", "B", "A", "depth.Z" }));
        for (int channel = 0; channel < 4; channel++)
            Assert.That(channels["RGBA"[channel..(channel + 1)]], Is.EqualTo(Layer(0).Select(pixel => pixel[channel])));
        Assert.That(channels["depth.Z"], Is.EqualTo(Layer(1).Select(pixel => pixel.X)));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void WithNobodyListeningItWarnsOnce()
    {
        using Socket silent = Bind();
        ConcurrentQueue<string> warnings = [];
        Samples.Render(SinkFor(silent, warnings, TimeSpan.FromMinutes(1)), new PictureLayout(50, 40));
        Assert.That(warnings.Single(), Does.Contain("is not listening"));
    }

    [Test]
    public async Task AViewerThatGoesAwayDoesNotStopTheRender()
    {
        using Socket viewer = Bind();
        viewer.Listen();
        Task leaving = Task.Run(() =>
        {
            using Socket connection = viewer.Accept();
            connection.Receive(new byte[1]);
        });
        ConcurrentQueue<string> warnings = [];
        Samples.Render(SinkFor(viewer, warnings, TimeSpan.FromMinutes(1)), new PictureLayout(1500, 1500), 128);
        await leaving;
        Assert.That(warnings.Single(), Does.Contain("has gone away"));
    }

    [Test]
    public void AViewerThatNeverReadsDoesNotStallTheRender()
    {
        using Socket viewer = Bind();
        viewer.Listen();
        ConcurrentQueue<string> warnings = [];
        Samples.Render(SinkFor(viewer, warnings, TimeSpan.Zero), new PictureLayout(1500, 1500), 128);
        Assert.That(warnings.Single(), Does.Contain("is not answering"));
    }

    private static Socket Bind()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private static PreviewSink SinkFor(Socket viewer, ConcurrentQueue<string> warnings, TimeSpan patience) =>
        new("127.0.0.1", ((IPEndPoint)viewer.LocalEndPoint!).Port, "scène", warnings.Enqueue) { Patience = patience };

    private static Dictionary<string, float[]> Rebuild(byte[] stream)
    {
        Dictionary<string, float[]> channels = [];
        int width = 0;
        for (var packets = new ByteReader(stream); !packets.Rest.IsEmpty;)
        {
            var packet = new ByteReader(packets.Take(packets.Int32() - 4));
            int type = packet.Take(2)[0];
            Assert.That((type, packet.TextUntil(0)), Is.EqualTo((width == 0 ? 4 : 6, "scène")));
            if (type == 6)
            {
                Update(packet, channels, width);
                continue;
            }
            width = packet.Int32();
            int height = packet.Int32();
            for (int count = packet.Int32(); count > 0; count--)
                channels[packet.TextUntil(0)] = new float[width * height];
        }
        return channels;
    }

    private static void Update(ByteReader packet, Dictionary<string, float[]> channels, int width)
    {
        float[][] targets = new float[packet.Int32()][];
        for (int channel = 0; channel < targets.Length; channel++)
            targets[channel] = channels[packet.TextUntil(0)];
        var area = new PixelRect(packet.Int32(), packet.Int32(), packet.Int32(), packet.Int32());
        ReadOnlySpan<byte> offsets = packet.Take(8 * targets.Length);
        ReadOnlySpan<byte> strides = packet.Take(8 * targets.Length);
        for (int channel = 0; channel < targets.Length; channel++)
        {
            for (int i = 0; i < area.Area; i++)
            {
                long at = BitConverter.ToInt64(offsets[(8 * channel)..]) + i * BitConverter.ToInt64(strides[(8 * channel)..]);
                int pixel = (area.Y + i / area.Width) * width + area.X + i % area.Width;
                targets[channel][pixel] = BitConverter.ToSingle(packet.Rest[(4 * (int)at)..]);
            }
        }
    }
}
