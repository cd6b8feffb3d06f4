using Sunlit.Scenes.Diagnostics;

namespace Sunlit.Scenes.Statements;

/// <summary>A named value, and where it was written. A name that starts with @ is a hint for the binder, which no file holds.</summary>
internal readonly record struct Parameter(string Name, Value Value, SourceLocation Location = default);
