using Sunlit.Java.Library.Util;

namespace Sunlit.Java.Library.Lang;

internal interface Iterable
{
    [Yields(0)]
    Iterator iterator();
}

internal interface Comparable
{
    int compareTo(object? other);
}

internal interface Runnable
{
    void run();
}

internal interface Cloneable;
