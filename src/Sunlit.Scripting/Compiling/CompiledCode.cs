namespace Sunlit.Scripting.Compiling;

/// <param name="Symbols">The portable PDB, which gives exceptions their lines.</param>
internal sealed record CompiledCode(byte[] Image, byte[] Symbols);
