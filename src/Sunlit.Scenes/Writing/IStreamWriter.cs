using Sunlit.Scenes.Statements;

namespace Sunlit.Scenes.Writing;

/// <summary>Writes one form of the statement stream.</summary>
internal interface IStreamWriter
{
    void Write(string parameter, in Value value);

    void Write(in Statement statement);
}
