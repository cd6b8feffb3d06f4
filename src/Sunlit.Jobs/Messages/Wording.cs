using System.Globalization;

namespace Sunlit.Jobs.Messages;

/// <summary>Numbers as messages give them, whatever the locale.</summary>
internal static class Wording
{
    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Number(double number) => number.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>Gives "1 light" or "65,000 triangles".</summary>
    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    public static string Seconds(TimeSpan time) => time.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture) + " s";

    /// <summary>Hours, minutes and seconds, as Sunflow's log has them: <c>0:01:02.345</c>.</summary>
    public static string Clock(TimeSpan time) =>
        $"{Whole((long)time.TotalHours)}:{Digits(time.Minutes, 2)}:{Digits(time.Seconds, 2)}.{Digits(time.Milliseconds, 3)}";

    /// <summary>Gives <c>1:05</c>, or <c>2:01:05</c> from an hour up.</summary>
    public static string Countdown(double seconds)
    {
        long whole = (long)Math.Ceiling(seconds);
        string minutes = whole < 3600 ? Whole(whole / 60) : $"{Whole(whole / 3600)}:{Digits(whole / 60 % 60, 2)}";
        return $"{minutes}:{Digits(whole % 60, 2)}";
    }

    private static string Digits(long number, int count) => number.ToString("D" + Whole(count), CultureInfo.InvariantCulture);
}
