using System.Buffers.Binary;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>A glTF 2 file, text or binary: its JSON, its bytes, and the list of what a picture of it will lack.</summary>
internal sealed class GltfFile
{
    /// <summary>Those that are read, that say nothing of the picture, or whose textures name themselves when they are left out.</summary>
    private static readonly string[] Extensions =
    [
        "KHR_materials_anisotropy", "KHR_materials_clearcoat", "KHR_materials_diffuse_transmission", "KHR_materials_dispersion",
        "KHR_materials_emissive_strength", "KHR_materials_ior", "KHR_materials_iridescence", "KHR_materials_pbrSpecularGlossiness",
        "KHR_materials_sheen", "KHR_materials_specular", "KHR_materials_transmission", "KHR_materials_unlit", "KHR_materials_variants",
        "KHR_materials_volume", "KHR_animation_pointer", "KHR_lights_punctual", "KHR_mesh_quantization", "KHR_node_visibility",
        "KHR_texture_transform", "EXT_mesh_gpu_instancing", "EXT_texture_webp",
        GltfPacking.Draco, GltfPacking.Meshopt, GltfPacking.FirstMeshopt,
        "KHR_xmp", "KHR_xmp_json_ld", "KHR_node_hoverability", "KHR_node_selectability",
        "KHR_texture_basisu", "EXT_texture_avif", "MSFT_texture_dds",
    ];

    private readonly LeftOut _leftOut = new();

    public GltfFile(ByteSource source)
    {
        Path = source.Path;
        source.DecodeText();
        ReadOnlyMemory<byte> json = source.ReadToEnd(), binary = default;
        if (json.Span.StartsWith("glTF"u8))
            (json, binary) = Chunks(json, source);
        Root = GltfJson.Parse(json.Span, Path);
        if (Root["asset"]["version"] is { Exists: true } version && !version.Source.TrimStart('"').StartsWith('2'))
            throw source.Error($"the file is glTF {version.Source.Trim('"')}, and only glTF 2 can be read");
        foreach (GltfJson required in Root["extensionsRequired"].Items())
        {
            if (!Extensions.Contains(required.Text()))
                throw source.Error($"the model needs the extension {required.Text()}, which is not supported; export it without");
        }
        foreach (GltfJson used in Root["extensionsUsed"].Items())
        {
            if (!Extensions.Contains(used.Text()))
                LeaveOut($"the extension {used.Text()}");
        }
        Buffers = new GltfBuffers(Root, Path, binary);
    }

    public string Path { get; }
    public GltfJson Root { get; }
    public GltfBuffers Buffers { get; }

    public void LeaveOut(string what) => _leftOut.Add(what);

    public void ReportLeftOut(Action<Diagnostic> report) => _leftOut.Report("left out", new SourceLocation(Path), report);

    private static (ReadOnlyMemory<byte> Json, ReadOnlyMemory<byte> Binary) Chunks(ReadOnlyMemory<byte> bytes, ByteSource source)
    {
        const int HeaderSize = 12, ChunkHeaderSize = 8;
        uint Word(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.Span[offset..]);
        if (bytes.Length < HeaderSize + ChunkHeaderSize || Word(8) > bytes.Length)
            throw source.Error("the file is cut short");
        if (Word(4) != 2)
            throw source.Error($"the file is glTF {Word(4)}, and only glTF 2 can be read");
        ReadOnlyMemory<byte> json = default;
        for (int offset = HeaderSize; offset <= bytes.Length - ChunkHeaderSize;)
        {
            if (Word(offset) > bytes.Length - offset - ChunkHeaderSize)
                throw source.Error("the file is cut short inside a chunk");
            ReadOnlyMemory<byte> chunk = bytes.Slice(offset + ChunkHeaderSize, (int)Word(offset));
            if (bytes.Span[(offset + 4)..].StartsWith("BIN\0"u8))
                return (json, chunk);
            json = offset == HeaderSize ? chunk : json;
            offset += ChunkHeaderSize + chunk.Length;
            // Some writers pad a chunk without counting the padding, and some do not pad at all.
            int padded = (offset + 3) & ~3;
            if (padded <= bytes.Length - ChunkHeaderSize && bytes.Span[(padded + 4)..].StartsWith("BIN\0"u8))
                offset = padded;
        }
        return (json, default);
    }
}
