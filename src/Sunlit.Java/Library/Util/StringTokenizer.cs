namespace Sunlit.Java.Library.Util;

internal sealed class StringTokenizer(string text, string separators)
{
    private readonly Queue<string> _tokens = new(text.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries));

    public StringTokenizer(string text) : this(text, " \t\n\r\f") { }

    public int countTokens() => _tokens.Count;
    public bool hasMoreTokens() => _tokens.Count > 0;
    public string nextToken() => _tokens.TryDequeue(out string? token) ? token : throw new NoSuchElementException();
}
