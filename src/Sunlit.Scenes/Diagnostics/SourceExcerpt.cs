namespace Sunlit.Scenes.Diagnostics;

/// <summary>A source line, clipped if it is long, and the offset in it of the character at fault.</summary>
public readonly record struct SourceExcerpt(string Text, int Caret);
