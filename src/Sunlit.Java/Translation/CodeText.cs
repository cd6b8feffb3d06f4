using System.Globalization;
using System.Text;

namespace Sunlit.Java.Translation;

/// <summary>C# in which every line says what line of Java it came from, for the compiler's errors and for stack traces.</summary>
internal sealed class CodeText
{
    private readonly StringBuilder _text = new();

    public void Line(SourceLocation at, string code) =>
        _text.Append(CultureInfo.InvariantCulture, $"#line {at.Line} \"{Translator.MappedFile}\"\n{code}\n");

    /// <summary>Adds a line that stands for nothing that the user wrote.</summary>
    public void Line(string code) => _text.Append("#line hidden\n").Append(code).Append('\n');

    public override string ToString() => _text.ToString();
}
