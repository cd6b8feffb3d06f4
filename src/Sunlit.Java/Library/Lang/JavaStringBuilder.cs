namespace Sunlit.Java.Library.Lang;

internal sealed class JavaStringBuilder : StringBuffer
{
    public JavaStringBuilder() { }
    public JavaStringBuilder(string start) : base(start) { }
    public JavaStringBuilder(int capacity) : base(capacity) { }
}
