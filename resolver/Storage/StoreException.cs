using System;

namespace NanoResolver;

/// <summary>Abandons an operation on the store. It never reaches a caller, who gets the reason.</summary>
internal sealed class StoreException : Exception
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

    /// <summary>Returns <see cref="Reason.None"/> for an exception that is not the store's to handle.</summary>
    internal static Reason ReasonOf(Exception error) =>
        error is StoreException known ? known._reason : error is System.IO.IOException ? Reason.FlashError : Reason.None;
}
