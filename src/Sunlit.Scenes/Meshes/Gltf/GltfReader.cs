using System.Buffers.Binary;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;
using Sunlit.Scenes.Diagnostics;
using Sunlit.Scenes.Meshes.Input;

namespace Sunlit.Scenes.Meshes.Gltf;

/// <summary>Reads glTF 2, text or binary, as one mesh. No other reader touches SharpGLTF, so it is loaded only for these files.</summary>
internal static class GltfReader
{
    public static MeshData Read(ByteSource source, Action<Diagnostic> report, bool withMaterials)
    {
        source.DecodeText();
        byte[] bytes = source.ReadToEnd();
        var outline = GltfOutline.Read(Json(bytes, source), source);
        try
        {
            ReadContext context = ReadContext.Create(name => ReadCompanion(source.Path, name, outline, withMaterials ? report : null));
            // Strict validation refuses many files that every viewer shows. What we use is checked as it is used.
            context.Validation = ValidationMode.Skip;
            using var stream = new MemoryStream(bytes);
            ModelRoot model = IsBinary(bytes) ? context.ReadBinarySchema2(stream) : context.ReadTextSchema2(stream);
            return new GltfMeshBuilder(source.Path, withMaterials ? new GltfMaterials(source.Path, report) : null).Build(model);
        }
        catch (Exception error) when (error is not (SceneException or OutOfMemoryException))
        {
            // The library throws all kinds of exception at a damaged file.
            string reason = error is ModelException ? error.Message.Split('\n')[0].Trim().TrimEnd('.') : "its parts do not fit together";
            throw source.Error($"the glTF file is damaged: {reason}");
        }
    }

    private static bool IsBinary(ReadOnlySpan<byte> bytes) => bytes.StartsWith("glTF"u8);

    /// <summary>Finds the JSON, and checks the lengths of a binary file's chunks before the library allocates by them.</summary>
    private static ReadOnlyMemory<byte> Json(byte[] bytes, ByteSource source)
    {
        const int HeaderSize = 12, ChunkHeaderSize = 8;
        if (!IsBinary(bytes))
            return bytes;
        uint Word(long offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan((int)offset));
        if (bytes.Length < HeaderSize + ChunkHeaderSize || Word(8) > bytes.Length)
            throw source.Error("the file is cut short");
        if (Word(4) != 2)
            throw source.Error($"the file is glTF {Word(4)}, and only glTF 2 can be read");
        for (long offset = HeaderSize; offset + ChunkHeaderSize <= bytes.Length; offset += ChunkHeaderSize + Word(offset))
        {
            if (offset + ChunkHeaderSize + Word(offset) > bytes.Length)
                throw source.Error("the file is cut short inside a chunk");
        }
        return bytes.AsMemory(HeaderSize + ChunkHeaderSize, (int)Word(HeaderSize));
    }

    private static ArraySegment<byte> ReadCompanion(string owner, string name, GltfOutline outline, Action<Diagnostic>? report)
    {
        string? path = CompanionFile.Find(owner, Uri.UnescapeDataString(name)) ?? CompanionFile.Find(owner, name);
        if (outline.IsBuffer(name))
            return File.ReadAllBytes(path ?? throw new SceneException($"cannot find the buffer '{name}'", new SourceLocation(owner)));
        if (path is null)
            report?.Invoke(Diagnostic.Warning($"cannot find the texture '{name}', so the plain colour is used", new(owner)));
        return path is null || report is null ? GltfMaterials.NoPicture.ToArray() : File.ReadAllBytes(path);
    }
}
