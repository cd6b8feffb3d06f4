using Sunlit.Rendering;

namespace Sunlit.Scripting.Compiling;

/// <summary>Keeps what was compiled, by its source and this build of Sunlit.</summary>
/// <param name="folder">Null keeps nothing on disk.</param>
internal sealed class CodeCache(string? folder)
{
    private const int MostInMemory = 32;
    private const int Version = 1;

    private static readonly string Build = $"{Environment.Version} " + string.Join(' ', OwnAssemblies.All
        .Select(assembly => assembly.ManifestModule.ModuleVersionId));

    private readonly Dictionary<string, CompiledCode> _recent = [];
    private readonly DiskCache _files = new(folder, ".compiled");

    public static CodeCache OfUser { get; } = new(DiskCache.UserFolder());

    /// <param name="source">Everything that the result depends on.</param>
    public CompiledCode Get(string source, Func<CompiledCode> compile)
    {
        string key = $"{Build}\n{source}";
        lock (_recent)
        {
            if (_recent.TryGetValue(key, out CompiledCode? code))
                return code;
            code = Parse(_files.Read(key));
            if (code is null)
            {
                code = compile();
                _files.Write(
                    key, [.. BitConverter.GetBytes(Version), .. BitConverter.GetBytes(code.Image.Length), .. code.Image, .. code.Symbols]);
            }
            if (_recent.Count == MostInMemory)
                _recent.Clear();
            return _recent[key] = code;
        }
    }

    /// <summary>The content is the version, the image's length, the image and the symbols.</summary>
    private static CompiledCode? Parse(byte[]? content) => content is { Length: >= 8 } && BitConverter.ToInt32(content) == Version
        ? new CompiledCode(content[8..(8 + BitConverter.ToInt32(content, 4))], content[(8 + BitConverter.ToInt32(content, 4))..])
        : null;
}
