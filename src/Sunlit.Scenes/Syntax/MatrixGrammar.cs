using Pidgin;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Statements;
using static Sunlit.Scenes.Syntax.Grammar;

namespace Sunlit.Scenes.Syntax;

/// <summary><c>row</c> or <c>col</c> and sixteen numbers, or operations in braces, of which the first is applied first.</summary>
internal static class MatrixGrammar
{
    public const string NotAffine = "a matrix's last row must be 0 0 0 1; are 'row' and 'col' mixed up?";

    public static readonly Parser<Token, Value> Rows = Entries(1, 4);
    public static readonly Parser<Token, Value> Columns = Entries(4, 1);

    public static readonly Parser<Token, Value> Operations = Open.Then(new KeyTable("a transform")
    {
        SkipsUnknown = true,
        Seed = Value.Of(Transform.Identity),
        Combine = (earlier, later) => Value.Of(later.Matrix * earlier.Matrix),
        ["translate"] = new FixedNumbers(3, n => Value.Of(Transform.Translation(new Vec3(n[0], n[1], n[2])))),
        ["scale"] = new FixedNumbers(3, n => Value.Of(Transform.Scale(new Vec3(n[0], n[1], n[2])))),
        ["scaleu"] = new FixedNumbers(1, n => Value.Of(Transform.Scale(n[0]))),
        ["scalex"] = new FixedNumbers(1, n => Value.Of(Transform.Scale(new Vec3(n[0], 1f, 1f)))),
        ["scaley"] = new FixedNumbers(1, n => Value.Of(Transform.Scale(new Vec3(1f, n[0], 1f)))),
        ["scalez"] = new FixedNumbers(1, n => Value.Of(Transform.Scale(new Vec3(1f, 1f, n[0])))),
        ["rotatex"] = new FixedNumbers(1, n => Value.Of(Transform.Rotation(Vec3.UnitX, n[0]))),
        ["rotatey"] = new FixedNumbers(1, n => Value.Of(Transform.Rotation(Vec3.UnitY, n[0]))),
        ["rotatez"] = new FixedNumbers(1, n => Value.Of(Transform.Rotation(Vec3.UnitZ, n[0]))),
        ["rotate"] = new FixedNumbers(4, n => Value.Of(Transform.Rotation(new Vec3(n[0], n[1], n[2]), n[3]))),
    });

    private static readonly Parser<Token, Value> ByRows = Name.Then(Rows);
    private static readonly Parser<Token, Value> ByColumns = Name.Then(Columns);

    public static readonly Parser<Token, Value> Matrix = new Chosen((reading, token) =>
        token.Kind == TokenKind.Open ? Operations
        : token.Is("row") ? ByRows
        : token.Is("col") ? ByColumns
        : throw reading.Unexpected(token, "'row', 'col' or '{'"));

    /// <summary>Gives null if the last row is not 0 0 0 1, rounding aside.</summary>
    public static Transform? FromEntries(ReadOnlySpan<float> entries, int columnStride = 1, int rowStride = 4)
    {
        static Vec3 Column(ReadOnlySpan<float> from, int stride) => new(from[0], from[stride], from[2 * stride]);
        for (int column = 0; column < 4; column++)
        {
            if (!(MathF.Abs(entries[3 * rowStride + column * columnStride] - (column == 3 ? 1f : 0f)) <= 1e-3f))
                return null;
        }
        return new Transform(
            Column(entries, rowStride),
            Column(entries[columnStride..], rowStride),
            Column(entries[(2 * columnStride)..], rowStride),
            Column(entries[(3 * columnStride)..], rowStride));
    }

    private static Parser<Token, Value> Entries(int columnStride, int rowStride) =>
        new FixedNumbers(16, entries => FromEntries(entries, columnStride, rowStride) is { } matrix ? Value.Of(matrix) : default)
            .Step((reading, value) => value.Reference is null ? throw new SceneException(NotAffine, reading.ValueLocation) : value);
}
