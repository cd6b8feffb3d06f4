using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.IO;

internal class IOException(string? message) : JavaException(message)
{
    public IOException() : this(null) { }
}

internal class FileNotFoundException(string? message) : IOException(message)
{
    public FileNotFoundException() : this(null) { }
}
