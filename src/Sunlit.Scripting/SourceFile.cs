using System.Text;

namespace Sunlit.Scripting;

internal static class SourceFile
{
    private const int MostBytes = 16 << 20;

    /// <summary>Reads UTF-8, or what a byte-order mark says, or else Windows' western encoding.</summary>
    public static string Read(string path)
    {
        try
        {
            if (new FileInfo(path).Length > MostBytes)
                throw new SceneException($"the file is over the limit of {MostBytes >> 20} MB of code", new SourceLocation(path));
            return File.ReadAllText(path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));
        }
        catch (DecoderFallbackException)
        {
            return File.ReadAllText(path, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new SceneException($"cannot read the file: {fault.Message}", new SourceLocation(path));
        }
    }
}
