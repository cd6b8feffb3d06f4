namespace Sunlit.Bench;

/// <summary>A program failed or gave a wrong answer, so its time does not count.</summary>
internal sealed class MeasurementException(string message) : Exception(message);
