using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Statements;

/// <summary>Source code embedded in a scene, and the place of its first line.</summary>
internal sealed record CodeBlock(string Text, SourceLocation Location);
