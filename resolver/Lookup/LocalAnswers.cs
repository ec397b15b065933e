using System;

namespace NanoResolver;

/// <summary>The answers that need no source: literals, loopback and the wildcard address.</summary>
internal static class LocalAnswers
{
    /// <summary>Answers with the address that the text spells. The text is also the official name.</summary>
    internal static Reason Literal(string text, int slots, Answer answer)
    {
        // The room for names serves as scratch space first.
        answer.Reset(0);
        byte[] data = answer.Data;
        int length = AddressText.Parse(text, data);
        int slot = length == 4 ? Slots.IPv4 : Slots.IPv6;
        if (length == 0 || (slots & slot) == 0)
        {
            return length == 0 ? Reason.BadAddress : Reason.WrongFamily;
        }

        answer.AddAddress(slot, data, 0, 0);

        // An address has at most 45 characters, so one label holds it, dots and all.
        length = text.Length;
        data[0] = (byte)length;
        for (int i = 0; i < length; i++)
        {
            data[i + 1] = (byte)text[i];
        }

        data[length + 1] = 0;
        answer.NameBytes = length + 2;
        answer.Source = AnswerSource.Literal;
        return Reason.None;
    }

    /// <summary>Gives the answer one address for each slot: loopback, or else all zeros.</summary>
    internal static Reason Own(int slots, bool loopback, Answer answer)
    {
        byte[] data = answer.Data;
        Array.Clear(data, answer.NameRoom, data.Length - answer.NameRoom);
        if (loopback && slots != Slots.IPv6)
        {
            data[answer.NameRoom] = 127;
            data[answer.NameRoom + 3] = 1;
        }

        data[answer.AddressAt(Slots.IPv6, 0) + 15] = loopback ? (byte)1 : (byte)0;
        answer.IPv4Count = slots & Slots.IPv4;
        answer.IPv6Count = slots >> 1;
        answer.Source = AnswerSource.Literal;
        return Reason.None;
    }

    internal static bool IsLoopback(byte[] address) =>
        address.Length == 4 ? address[0] == 127 : Bytes.AreZero(address, 0, 15) && address[15] == 1;

    internal static Reason LoopbackName(Answer answer)
    {
        answer.Source = AnswerSource.Literal;
        return answer.Ask("localhost");
    }
}
