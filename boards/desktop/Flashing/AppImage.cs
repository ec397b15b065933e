using System.Buffers.Binary;

namespace NanoResolver.Desktop;

/// <summary>An app image: its assemblies' .pe files end to end, each on a multiple of four bytes.</summary>
internal static class AppImage
{
    public const string Advice = "nano/build.sh builds it (docs/building.md); --image FILE names another.";

    // From CLR_RECORD_ASSEMBLY in nf-interpreter's nanoCLR_Types.h.
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int SizeAt = 100;
    private const int HeaderBytes = 124;

    private const byte Erased = 0xFF;

    /// <summary>
    /// Checks an image, and writes a copy that fills the partition. nanoff erases only what a file covers, and nanoCLR loads
    /// every assembly that it finds in the partition, those of an earlier app too. Returns the copy's path.
    /// </summary>
    public static string WritePadded(string path, int partitionBytes, string folder)
    {
        byte[] image = UserFiles.ReadBytes(path, partitionBytes);
        if (!image.AsSpan().StartsWith("NFMRK"u8))
        {
            throw BadImage(path, "is not a nanoFramework app image");
        }

        if (image.Length > partitionBytes)
        {
            throw new CommandFailure("ENOSPC", "ImageTooBig", $"The app image is over the board's {partitionBytes / 1024} KB.");
        }

        // The checksums are those of the format that nanoCLR 1 runs. An image whose first header is in another goes as it is.
        if (HasSoundHeader(image))
        {
            CheckAssemblies(path, image);
        }

        byte[] padded = new byte[partitionBytes];
        Array.Fill(padded, Erased);
        image.CopyTo(padded, 0);
        string copy = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "padded")).FullName, Path.GetFileName(path));
        File.WriteAllBytes(copy, padded);
        return copy;
    }

    private static void CheckAssemblies(string path, ReadOnlySpan<byte> rest)
    {
        int assemblies = 0;
        while (rest.ContainsAnyExcept(Erased, (byte)0))
        {
            int size = HasSoundHeader(rest) ? NumberAt(rest, SizeAt) : 0;
            if (size < HeaderBytes || size > rest.Length || Crc(rest[HeaderBytes..size]) != NumberAt(rest, BodyCrcAt))
            {
                throw BadImage(path, $"is cut short or damaged, in assembly {assemblies + 1}");
            }

            assemblies++;
            rest = rest[Math.Min((size + 3) / 4 * 4, rest.Length)..];
        }

        if (assemblies == 1)
        {
            throw BadImage(path, "is one assembly, without mscorlib and the others that an app needs");
        }
    }

    private static bool HasSoundHeader(ReadOnlySpan<byte> assembly)
    {
        if (assembly.Length < HeaderBytes || !assembly.StartsWith("NFMRK"u8))
        {
            return false;
        }

        byte[] header = assembly[..HeaderBytes].ToArray();
        header.AsSpan(HeaderCrcAt, sizeof(int)).Clear();
        return Crc(header) == NumberAt(assembly, HeaderCrcAt);
    }

    private static int NumberAt(ReadOnlySpan<byte> bytes, int offset) => BinaryPrimitives.ReadInt32LittleEndian(bytes[offset..]);

    /// <summary>nanoCLR's CRC-32 starts at zero and takes the high bit first, unlike the one in System.IO.Hashing.</summary>
    private static int Crc(ReadOnlySpan<byte> bytes)
    {
        const int Polynomial = 0x04C11DB7;
        int crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = crc < 0 ? (crc << 1) ^ Polynomial : crc << 1;
            }
        }

        return crc;
    }

    private static CommandFailure BadImage(string path, string problem) => new("EINVAL", "BadImage", $"'{path}' {problem}.", Advice);
}
