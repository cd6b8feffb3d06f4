using System.Numerics;
using Sunlit.Imaging;
using Sunlit.Imaging.Comparison;
using Sunlit.Scenes;

namespace Sunlit.Jobs.Benchmarking;

/// <summary>How far in tone the blocks of the built-in picture are from the reference's.</summary>
internal sealed record PictureCheck(double Rms, double Worst)
{
    private const double MostRms = 0.005;
    private const double MostInOneBlock = 0.03;

    /// <summary>False for NaN too.</summary>
    public bool Passed => Rms <= MostRms && Worst <= MostInOneBlock;

    public override string ToString() => FormattableString.Invariant(
        $"it differs from the reference by {Rms:F4} overall (limit {MostRms}) and {Worst:F4} in the worst block (limit {MostInOneBlock})");
}

/// <summary>The built-in scene, and the test of its picture. The reference is Sunflow's own render, one pixel to a block.</summary>
internal static class BenchmarkScene
{
    public const string Name = "built-in";
    public const int Width = 640;
    public const int Height = 480;

    private const int BlockSide = 20;
    private const int Columns = Width / BlockSide;
    private const int Rows = Height / BlockSide;

    public static Scene Load() => ReadResource("still-life.sc", path => SceneLoader.Load(path).SceneOrThrow());

    /// <summary>Only at the scene's own size: the camera's framing shifts with the resolution, by up to a pixel.</summary>
    public static PictureCheck Check(Picture picture)
    {
        Picture reference = ReadResource("still-life.exr", Picture.Load);
        double squares = 0;
        double worst = 0;
        for (int block = 0; block < Columns * Rows; block++)
        {
            Vector4 mean = BlockMean(picture, block % Columns, block / Columns);
            for (int channel = 0; channel < 3; channel++)
            {
                double distance = float.IsFinite(mean[channel])
                    ? Math.Abs(Perception.Tone(mean[channel]) - Perception.Tone(reference.Pixels[block][channel]))
                    : double.PositiveInfinity;
                squares += distance * distance;
                worst = Math.Max(worst, distance);
            }
        }
        return new PictureCheck(Math.Sqrt(squares / (3 * Columns * Rows)), worst);
    }

    private static Vector4 BlockMean(Picture picture, int column, int row)
    {
        Vector4 sum = Vector4.Zero;
        for (int y = row * BlockSide; y < (row + 1) * BlockSide; y++)
        {
            foreach (Vector4 pixel in picture.Row(y).Slice(column * BlockSide, BlockSide))
                sum += pixel;
        }
        return sum / (BlockSide * BlockSide);
    }

    /// <summary>By way of a file, so that the benchmark's loading is that of any other scene.</summary>
    private static T ReadResource<T>(string name, Func<string, T> read)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sunlit-bench-");
        try
        {
            string path = Path.Combine(folder.FullName, name);
            using (Stream resource = typeof(BenchmarkScene).Assembly.GetManifestResourceStream(name)!)
            using (FileStream file = File.Create(path))
                resource.CopyTo(file);
            return read(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
