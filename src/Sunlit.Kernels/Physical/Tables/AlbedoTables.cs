namespace Sunlit.Kernels.Physical.Tables;

/// <summary>
/// Slices of two functions, by the root of the view's cosine across and by roughness down. A row holds the first function at one
/// column and the next, and then the second.
/// </summary>
internal readonly record struct AlbedoTable(Table<Row> Rows, int Size);

/// <summary>How much light each lobe scatters. A table is empty unless the scene needs it.</summary>
internal struct AlbedoTables
{
    public const int IndexSlices = 12;

    /// <summary>Glass is sliced by the fourth root of its reflectance seen straight on, up to this: an index of 4.6.</summary>
    public const float LargestContrast = 0.8f;

    public const int StretchSlices = 6;
    public const int AzimuthSlices = 6;

    /// <summary>A white GGX lobe, and the part of it that Schlick's fifth power weighs.</summary>
    public AlbedoTable Specular;

    /// <summary>The same by the greater roughness: for each ratio of the lesser to it, each azimuth up to a right angle.</summary>
    public AlbedoTable Anisotropic;

    /// <summary>Reflection and refraction together: going into the denser side, and coming out.</summary>
    public AlbedoTable Glass;

    public AlbedoTable Sheen;
}
