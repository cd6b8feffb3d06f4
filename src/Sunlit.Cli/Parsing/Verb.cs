namespace Sunlit.Cli.Parsing;

/// <summary>Something that sunlit does. Its flags are applied first, and then it is run with the words that are left.</summary>
internal abstract class Verb
{
    /// <summary>What follows the flags in the usage line, such as <c>SCENE</c>.</summary>
    public abstract string Operands { get; }

    /// <summary>Asked for once. <c>-v</c> and <c>--help</c> are added to every verb.</summary>
    public abstract FlagGroup[] DeclareFlags();

    public abstract ExitStatus Run(string[] operands);

    /// <summary>Refuses any number of operands but that of <paramref name="names"/>.</summary>
    protected static void Expect(string[] operands, params string[] names)
    {
        if (operands.Length < names.Length)
            throw new UsageException($"no {names[operands.Length]} is named");
        if (operands.Length > names.Length)
        {
            string expected = names.Length == 0 ? "only flags" : string.Join(" and ", names.Select(name => "one " + name));
            throw new UsageException($"expected {expected}, but found '{string.Join("', '", operands)}'");
        }
    }
}
