using System.Diagnostics;
using System.Text.RegularExpressions;
using Sunlit.Imaging;
using Sunlit.Java.Library;
using Sunlit.Java.Library.Lang;
using Sunlit.Java.Translation;

namespace Sunlit.Java.Hosting;

/// <summary>Turns what the user's Java throws into an error at the line that threw it.</summary>
internal static class JavaFaults
{
    /// <summary>An error that has its place already, as from a shader further along a ray, is left as it is.</summary>
    public static bool NeedsPlace(Exception fault) => fault is not SceneException { Diagnostics: [{ Location.File: not null }, ..] };

    /// <param name="code">Where the code begins.</param>
    public static SceneException ToError(Exception fault, SourceLocation code)
    {
        while (fault is TypeInitializationException or InvalidOperationException && fault.InnerException is { } inner)
            fault = inner;
        StackFrame? frame = new StackTrace((fault as Throwable)?.Origin ?? fault, fNeedFileInfo: true).GetFrames()
            .FirstOrDefault(each => each.GetFileName() == Translator.MappedFile && each.GetFileLineNumber() > 0);
        string message = fault switch
        {
            SceneException error => error.Diagnostics[0].Message,
            PictureReadException => fault.Message,
            _ when Operations.AsThrowable(fault) is { } thrown => Describe(thrown.GetType(), thrown.getMessage()),
            _ => Describe(fault.GetType(), fault.Message),
        };
        return new SceneException(message, frame is null ? code : new SourceLocation(code.File, frame.GetFileLineNumber()));
    }

    /// <summary>Says an exception's class in words, as in "the code failed: null pointer".</summary>
    public static string Describe(Type exception, string? message)
    {
        string name = Regex.Replace(exception.Name, @"^Java|(Runtime)?(Exception|Error)?(_\d+)?$", "");
        string kind = Regex.Replace(name, "(?<=[a-z])(?=[A-Z])", " ").ToLowerInvariant();
        string?[] parts = ["the code failed", kind, message?.ReplaceLineEndings(" ").TrimEnd('.')];
        return string.Join(": ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }

    public static T Guard<T>(SourceLocation code, Func<T> run)
    {
        try
        {
            return run();
        }
        catch (Exception fault) when (NeedsPlace(fault))
        {
            throw ToError(fault, code);
        }
    }
}
