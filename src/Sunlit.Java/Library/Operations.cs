using System.Reflection;
using System.Runtime.CompilerServices;
using Sunlit.Java.Library.Lang;
using Sunlit.Java.Library.Util;

namespace Sunlit.Java.Library;

/// <summary>What translated code calls where C#'s own operation would differ from Java's.</summary>
internal static class Operations
{
    private static readonly ConditionalWeakTable<Exception, Throwable> StandIns = [];

    // .NET saturates as Java does, but the C# compiler does not when it folds a constant.
    public static int ToInt(double value) => (int)value;

    public static long ToLong(double value) => (long)value;

    // The most negative number over -1 overflows quietly in Java, and throws in .NET.
    public static int Divide(int a, int b) => b == -1 ? -a : a / b;

    public static long Divide(long a, long b) => b == -1 ? -a : a / b;
    public static int Remainder(int a, int b) => b == -1 ? 0 : a % b;
    public static long Remainder(long a, long b) => b == -1 ? 0 : a % b;

    public static T Keep<T>(T value, out T copy) => copy = value;

    public static T[] NewArray<T>(int length) => new T[Checked(length)];

    public static Array NewArrays(Type type, params ReadOnlySpan<int> lengths)
    {
        var array = Array.CreateInstanceFromArrayType(type, Checked(lengths[0]));
        for (int i = 0; lengths.Length > 1 && i < array.Length; i++)
            array.SetValue(NewArrays(type.GetElementType()!, lengths[1..]), i);
        return array;
    }

    public static IEnumerable<object?> Each(Iterable items)
    {
        for (Iterator each = items.iterator(); each.hasNext();)
            yield return each.next();
    }

    public static int HashOf(object? item) => item is string text ? text.hashCode() : item?.GetHashCode() ?? 0;

    public static int Compare(object? a, object? b) => a is string text ? text.compareTo((string)b!) : ((Comparable)a!).compareTo(b);

    /// <summary>The exception that Java would have thrown. Null for one of Sunlit's own, which the user's code must not catch.</summary>
    public static Throwable? AsThrowable(Exception fault)
    {
        Throwable? thrown = fault switch
        {
            Throwable own => own,
            NullReferenceException or ArgumentNullException => new NullPointerException(),
            IndexOutOfRangeException => new ArrayIndexOutOfBoundsException(),
            ArgumentOutOfRangeException => new IndexOutOfBoundsException(),
            DivideByZeroException => new Lang.ArithmeticException("/ by zero"),
            InvalidCastException or ArrayTypeMismatchException => new ClassCastException(),
            InsufficientExecutionStackException => new StackOverflowError(),
            OutOfMemoryException => new Error("out of memory"),
            System.IO.FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException =>
                new IO.FileNotFoundException(fault.Message),
            System.IO.IOException or ObjectDisposedException => new IO.IOException(fault.Message),
            ArgumentException => new IllegalArgumentException(fault.Message),
            TypeInitializationException or InvalidOperationException when fault.InnerException is { } inner => AsThrowable(inner),
            _ => null,
        };
        if (thrown is null || thrown == fault)
            return thrown;

        // It keeps the place of the fault, in case it is thrown again.
        thrown.Origin = fault;
        return StandIns.GetValue(fault, _ => thrown);
    }

    private static int Checked(int length) => length >= 0 ? length : throw new NegativeArraySizeException(JavaString.valueOf(length));

    internal static object Construct(Type type) =>
        type.GetConstructor([])?.Invoke(BindingFlags.DoNotWrapExceptions, null, null, null)
        ?? throw new SceneException("the class needs a constructor with no parameters");
}
