using System.Buffers.Binary;
using Sunlit.Imaging.Formats;
using Sunlit.Imaging.Formats.Png;
using Sunlit.Tests.Support;

namespace Sunlit.Imaging.Tests.Formats;

/// <summary>Any bytes give a picture or a plain refusal. Set SUNLIT_FUZZ_ROUNDS for a longer run.</summary>
public sealed class FuzzTests
{
    private static readonly string[] Seeds =
    [
        "assets/tiles.png", "assets/tiles.tga", "assets/tiles-rle.tga", "assets/tiles.hdr", "assets/tiles.bmp", "assets/tiles.jpg",
        "assets/tiles.webp",
        "written.png", "written.hdr", "written.igi", "written.exr", "none.exr", "rle.exr", "zips.exr", "piz.exr",
        "dwaa.exr", "pxr24.exr", "b44a.exr", "aces.exr", "ycc-full.exr", "multipart.exr",
    ];

    private static int Rounds => int.TryParse(Environment.GetEnvironmentVariable("SUNLIT_FUZZ_ROUNDS"), out int rounds) ? rounds : 600;

    [Test]
    public void DamagedFilesAreReadOrRefused([ValueSource(nameof(Seeds))] string name)
    {
        byte[] original = Load(name);
        var random = new Random(original.Length);
        int refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] file = Mutate(original, random);
            try
            {
                TextureImage image = PictureReader.Read(file, name);
                Assert.That(image.Bytes?.Length ?? image.Floats!.Length, Is.EqualTo(image.Width * image.Height));
            }
            catch (PictureReadException)
            {
                refused++;
            }
        }
        Assert.That(refused, Is.InRange(1, Rounds - 1), "the damage should be sometimes fatal and sometimes not");
    }

    [Test]
    public void AFileCutShortIsAlwaysRefused([ValueSource(nameof(Seeds))] string name)
    {
        byte[] file = Load(name);

        // A TGA may end with a footer that holds no pixels, and of several parts only the first is read.
        for (int length = 0; length < (name == "multipart.exr" ? file.Length / 2 : file.Length - 26); length += 1 + length / 20)
            Assert.Throws<PictureReadException>(() => PictureReader.Read(file.AsMemory(0, length), name), $"cut at {length}");
    }

    private static byte[] Load(string name)
    {
        if (name.StartsWith("assets", StringComparison.Ordinal))
            return File.ReadAllBytes(Repository.PathTo("tests", "Conformance", name));
        if (!name.StartsWith("written", StringComparison.Ordinal))
            return File.ReadAllBytes(ExrSampleTests.PathTo(name));
        using var folder = new ScratchFolder();
        Samples.Make(70, 9).Save(folder.PathTo(name), new OutputOptions { BitDepth = 16 });
        return File.ReadAllBytes(folder.PathTo(name));
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        int[] extremes = [0, 1, -1, 255, 65535, 65536, int.MaxValue, int.MinValue];
        byte[] file = [.. original];
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            // Headers are small, and are where most can go wrong.
            int reach = random.GetItems([32, 400, int.MaxValue], 1)[0];
            int at = random.Next(Math.Min(reach, file.Length - 4));
            if (random.Next(3) == 0)
                BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(at), extremes[random.Next(extremes.Length)]);
            else
                file[at] ^= (byte)(1 << random.Next(8));
        }
        if (file.AsSpan().StartsWith(PngFormat.Signature))
            RepairChecksums(file.AsSpan(PngFormat.Signature.Length));
        return file;
    }

    /// <summary>Otherwise no damage would get past them to the decoder.</summary>
    private static void RepairChecksums(Span<byte> chunks)
    {
        while (chunks.Length >= 12 && BinaryPrimitives.ReadInt32BigEndian(chunks) is >= 0 and var length && length <= chunks.Length - 12)
        {
            BinaryPrimitives.WriteUInt32BigEndian(chunks[(8 + length)..], PngFormat.Crc(chunks.Slice(4, 4 + length)));
            chunks = chunks[(12 + length)..];
        }
    }
}
