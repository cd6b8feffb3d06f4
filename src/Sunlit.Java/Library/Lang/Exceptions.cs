namespace Sunlit.Java.Library.Lang;

internal class JavaException(string? message, Throwable? cause) : Throwable(message, cause)
{
    public JavaException(string? message) : this(message, null) { }
    public JavaException(Throwable? cause) : this(cause?.ToString(), cause) { }
    public JavaException() : this(null, null) { }
}

internal class RuntimeException(string? message, Throwable? cause) : JavaException(message, cause)
{
    public RuntimeException(string? message) : this(message, null) { }
    public RuntimeException(Throwable? cause) : this(cause?.ToString(), cause) { }
    public RuntimeException() : this(null, null) { }
}

internal class Error(string? message) : Throwable(message)
{
    public Error() : this(null) { }
}

internal class StackOverflowError(string? message) : Error(message)
{
    public StackOverflowError() : this(null) { }
}

internal class InterruptedException(string? message) : JavaException(message)
{
    public InterruptedException() : this(null) { }
}

internal class ArithmeticException(string? message) : RuntimeException(message)
{
    public ArithmeticException() : this(null) { }
}

internal class NullPointerException(string? message) : RuntimeException(message)
{
    public NullPointerException() : this(null) { }
}

internal class ClassCastException(string? message) : RuntimeException(message)
{
    public ClassCastException() : this(null) { }
}

internal class IllegalArgumentException(string? message) : RuntimeException(message)
{
    public IllegalArgumentException() : this(null) { }
}

internal class IllegalStateException(string? message) : RuntimeException(message)
{
    public IllegalStateException() : this(null) { }
}

internal class IndexOutOfBoundsException(string? message) : RuntimeException(message)
{
    public IndexOutOfBoundsException() : this(null) { }
}

internal class NegativeArraySizeException(string? message) : RuntimeException(message)
{
    public NegativeArraySizeException() : this(null) { }
}

internal class UnsupportedOperationException(string? message) : RuntimeException(message)
{
    public UnsupportedOperationException() : this(null) { }
}

internal class ArrayIndexOutOfBoundsException(string? message) : IndexOutOfBoundsException(message)
{
    public ArrayIndexOutOfBoundsException() : this(null) { }
}

internal class NumberFormatException(string? message) : IllegalArgumentException(message)
{
    public NumberFormatException() : this(null) { }
}
