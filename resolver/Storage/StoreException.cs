using System.IO;

namespace NanoResolver;

/// <summary>Abandons an operation on the store. It never reaches a caller, who gets the reason.</summary>
internal sealed class StoreException : IOException
{
    internal readonly Reason Reason;
    internal readonly Limit Limit;

    internal StoreException(Reason reason, Limit limit = Limit.None)
    {
        Reason = reason;
        Limit = limit;
    }

    internal static void Require(bool condition, Reason otherwise = Reason.StoreDamaged)
    {
        if (!condition)
        {
            throw new StoreException(otherwise);
        }
    }

    internal static void RequireWithin(Limit limit, bool isWithin)
    {
        if (!isWithin)
        {
            throw new StoreException(Reason.LimitExceeded, limit);
        }
    }

    internal static Reason ReasonOf(IOException error) => error is StoreException known ? known.Reason : Reason.FlashError;
}
