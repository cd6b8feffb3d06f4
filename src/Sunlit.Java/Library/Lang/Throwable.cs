namespace Sunlit.Java.Library.Lang;

internal class Throwable(string? message, Throwable? cause) : Exception(message, cause)
{
    private readonly string? _message = message;

    public Throwable(string? message) : this(message, null) { }
    public Throwable(Throwable? cause) : this(cause?.ToString(), cause) { }
    public Throwable() : this(null, null) { }

    /// <summary>The .NET exception that this one stands for, if any.</summary>
    internal Exception? Origin { get; set; }

    public virtual string? getMessage() => _message;
    public Throwable? getCause() => (Throwable?)InnerException;
    public void printStackTrace() => Console.Error.WriteLine(ToString());

    public override string ToString() =>
        getMessage() is { } text ? $"{ClassNames.FullOf(GetType())}: {text}" : ClassNames.FullOf(GetType());
}
