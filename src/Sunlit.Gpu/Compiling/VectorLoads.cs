using System.Text.RegularExpressions;
using Sunlit.Gpu.Kernel;

namespace Sunlit.Gpu.Compiling;

/// <summary>Makes <see cref="Quad.ReadAligned"/> one load. ILGPU writes four, since it cannot be told how a pointer is aligned.</summary>
internal static partial class VectorLoads
{
    /// <summary>The load also goes through the cache for memory that does not change.</summary>
    public static string InPtx(string source) => PtxLoads().Replace(
        source,
        "${head}cvta.to.global.u64\t${at}, ${at};\n\tld.global.nc.v4.b32\t{${a}, ${b}, ${c}, ${d}}, [${at}];");

    public static string InOpenCl(string source) => OpenClBody().Replace(
        source,
        "${head}\n\tint4 words = *(__generic int4*)${at};\n\t${type} quad = { words.x, words.y, words.z, words.w };\n\treturn quad;\n}");

    [GeneratedRegex(
        @"(?<head> ReadAligned_\d+\([^)]*\)\s*\{[^}]*?)ld\.b32\s+(?<a>%r\d+), \[(?<at>%rd\d+)\];\s+ld\.b32\s+(?<b>%r\d+), \[\k<at>\+4\];"
        + @"\s+ld\.b32\s+(?<c>%r\d+), \[\k<at>\+8\];\s+ld\.b32\s+(?<d>%r\d+), \[\k<at>\+12\];")]
    private static partial Regex PtxLoads();

    [GeneratedRegex(@"(?<head>(?<type>struct \w+) ReadAligned_\d+\([^)]*?(?<at>\w+)\s*\)\s*\{)(?s:.*?)\n\}")]
    private static partial Regex OpenClBody();
}
