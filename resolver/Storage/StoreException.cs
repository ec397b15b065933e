using System.IO;

namespace NanoResolver;

/// <summary>Abandons an operation on the store. It never reaches a caller, who gets the reason.</summary>
internal sealed class StoreException : IOException
{
    private readonly Reason _reason;

    private StoreException(Reason reason) => _reason = reason;

    internal static void Require(bool condition) => Require(condition, Reason.StoreDamaged);

    internal static void Require(bool condition, Reason otherwise)
    {
        if (!condition)
        {
            throw new StoreException(otherwise);
        }
    }

    internal static Reason ReasonOf(IOException error) => error is StoreException known ? known._reason : Reason.FlashError;
}
