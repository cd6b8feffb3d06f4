using Sunlit.Java.Library.Lang;

namespace Sunlit.Java.Library.Util;

internal class NoSuchElementException(string? message) : RuntimeException(message)
{
    public NoSuchElementException() : this(null) { }
}
