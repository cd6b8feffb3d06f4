using System.Text;

namespace Sunlit.Java.Library.Lang;

internal class StringBuffer(string start)
{
    private readonly StringBuilder _text = new(start);

    public StringBuffer() : this("") { }
    public StringBuffer(int capacity) : this("") => _text.EnsureCapacity(capacity);

    public StringBuffer append(object? value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(char value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(char[] value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(bool value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(int value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(long value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(float value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer append(double value) => After(_text.Append(JavaString.valueOf(value)));
    public StringBuffer insert(int index, object? value) => After(_text.Insert(index, JavaString.valueOf(value)));
    public StringBuffer delete(int start, int end) => After(_text.Remove(start, Math.Min(end, _text.Length) - start));
    public StringBuffer deleteCharAt(int index) => After(_text.Remove(index, 1));
    public StringBuffer replace(int start, int end, string text) => delete(start, end).insert(start, text);
    public int length() => _text.Length;
    public char charAt(int index) => _text[index];
    public void setCharAt(int index, char letter) => _text[index] = letter;
    public void setLength(int length) => _text.Length = length;
    public int indexOf(string part) => ToString().indexOf(part);
    public string substring(int start) => ToString()[start..];
    public string substring(int start, int end) => ToString()[start..end];
    public override string ToString() => _text.ToString();

    public StringBuffer reverse()
    {
        string reversed = string.Concat(ToString().EnumerateRunes().Reverse());
        return After(_text.Clear().Append(reversed));
    }

    private StringBuffer After(StringBuilder _) => this;
}
