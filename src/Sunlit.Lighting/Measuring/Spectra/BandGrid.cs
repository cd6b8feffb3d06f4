using Sunlit.Kernels.Cpu.Metering;
using Sunlit.Scenes.Colors;

namespace Sunlit.Lighting.Measuring.Spectra;

/// <summary>
/// The bands that paths carry: first the picture's red, green and blue, and then slices of the spectrum, which are cut at the ends of
/// every band that is reported. Within a slice all is weighed by the scene's own light, so a narrow line counts at its true wavelength.
/// </summary>
internal sealed class BandGrid
{
    public const int Colors = 3;

    /// <summary>The usual bands for phytochrome (Smith 1982).</summary>
    public static readonly (double From, double To) Red = (655, 665), FarRed = (725, 735);

    private readonly List<Cell[]> _slices = [];
    private readonly Dictionary<SpectralCurve, double[]> _watts = [];

    public BandGrid(IEnumerable<SpectralColor> lights, IEnumerable<double> reportedEdges)
    {
        double[] wide = [280, 315, 350, 380, 800, 850, 900, 1000, 1100, 1200, 1300, 1400, 1500, 1700, 1900, 2100, 2300, 2500];
        double[] edges = [.. wide.Concat(Enumerable.Range(40, 39).Select(step => 10.0 * step))
            .Concat([Red.From, Red.To, FarRed.From, FarRed.To]).Concat(reportedEdges).Distinct().Order()];
        SpectralColor[] all =
            [.. lights.GroupBy(light => light.Curve).Select(same => new SpectralColor(same.Key, same.Sum(each => each.Scale)))];
        foreach ((double from, double to) in edges.Zip(edges.Skip(1)))
        {
            int count = (int)Math.Ceiling(to - from);
            double Edge(int cell) => double.Lerp(from, to, (double)cell / count);
            Cell[] cells = [.. Enumerable.Range(0, count).Select(cell =>
                new Cell(
                    Edge(cell), Edge(cell + 1), all.Sum(light => Math.Abs(light.Scale) * light.Curve.Sum(Edge(cell), Edge(cell + 1)))))];
            if (Array.Exists(cells, cell => cell.Watts > 0))
                _slices.Add(cells);
        }
    }

    public int Count => Colors + _slices.Count;

    /// <summary>For a surface: its colour passes as it is, and each slice takes these shares of the three channels.</summary>
    public Basis Surface(Func<double, Rgb> shares, Rgb[]? colors = null)
    {
        Basis basis = WithColors(colors ?? [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)]);
        for (int slice = 0; slice < _slices.Count; slice++)
        {
            Rgb sum = Rgb.Black;
            double total = _slices[slice].Sum(cell => cell.Watts);
            foreach (Cell cell in _slices[slice])
                sum += shares(cell.Middle) * (float)(cell.Watts / total);
            basis.Set(Colors + slice, sum);
        }
        return basis;
    }

    /// <summary>For a light of which each channel has its own spectrum, and whose colour is multiplied by the tint.</summary>
    public Basis Light(Rgb tint, params SpectralColor[] channels)
    {
        Basis basis = WithColors([new(tint.R, 0, 0), new(0, tint.G, 0), new(0, 0, tint.B)]);
        double[][] watts = Array.ConvertAll(channels, channel => Watts(channel.Curve));
        float In(int channel, int slice) => (float)(channels[channel].Scale * watts[channel][slice]);
        for (int slice = 0; slice < _slices.Count; slice++)
            basis.Set(Colors + slice, new Rgb(In(0, slice), In(1, slice), In(2, slice)));
        return basis;
    }

    /// <summary>What a watt in each band adds to a quantity that covers a range of wavelengths.</summary>
    public (int Band, double Weight)[] Quantity(double from, double to, Func<double, double> weight) =>
    [
        .. _slices.Index().Where(slice => slice.Item[0].Middle > from && slice.Item[0].Middle < to).Select(slice =>
            (Colors + slice.Index, slice.Item.Sum(cell => cell.Watts * weight(cell.Middle)) / slice.Item.Sum(cell => cell.Watts))),
    ];

    private Basis WithColors(Rgb[] colors)
    {
        var basis = new Basis(Count);
        for (int channel = 0; channel < Colors; channel++)
            basis.Set(channel, colors[channel]);
        return basis;
    }

    private double[] Watts(SpectralCurve curve) => _watts.TryGetValue(curve, out double[]? known)
        ? known
        : _watts[curve] = [.. _slices.Select(cells => curve.Sum(cells[0].From, cells[^1].To))];

    private readonly record struct Cell(double From, double To, double Watts)
    {
        public double Middle => (From + To) / 2;
    }
}
