using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Binding;

/// <summary>Hears of each statement that took effect, with its parameters converted and their files found.</summary>
/// <param name="result">What the statement declared, if anything.</param>
internal delegate void AcceptedStatement(in Statement statement, ParameterList parameters, object? result);
