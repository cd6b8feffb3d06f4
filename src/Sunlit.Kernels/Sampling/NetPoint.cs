namespace Sunlit.Kernels.Sampling;

/// <summary>A point of the unit square, as two binary fractions of 32 digits.</summary>
internal readonly record struct NetPoint(uint X, uint Y);
