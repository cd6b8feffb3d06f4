namespace Sunlit.Java.Library.Lang;

internal sealed class Character(char own) : Comparable
{
    internal char Value => own;

    public static Character valueOf(char letter) => new(letter);
    public static string toString(char letter) => letter.ToString();
    public static bool isDigit(char letter) => char.IsDigit(letter);
    public static bool isLetter(char letter) => char.IsLetter(letter);
    public static bool isLetterOrDigit(char letter) => char.IsLetterOrDigit(letter);
    public static bool isWhitespace(char letter) => char.IsWhiteSpace(letter);
    public static bool isUpperCase(char letter) => char.IsUpper(letter);
    public static bool isLowerCase(char letter) => char.IsLower(letter);
    public static char toUpperCase(char letter) => char.ToUpperInvariant(letter);
    public static char toLowerCase(char letter) => char.ToLowerInvariant(letter);
    public static int getNumericValue(char letter) => digit(letter, 36);

    public static int digit(char letter, int radix)
    {
        int value = char.IsAsciiDigit(letter) ? letter - '0' : char.IsAsciiLetter(letter) ? toLowerCase(letter) - 'a' + 10 : -1;
        return value < radix ? value : -1;
    }

    public char charValue() => Value;
    public int compareTo(object? other) => Value - ((Character)other!).Value;
    public override bool Equals(object? obj) => obj is Character other && other.Value == Value;
    public override int GetHashCode() => Value;
    public override string ToString() => toString(Value);
}
