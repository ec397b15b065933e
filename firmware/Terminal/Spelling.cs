using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>Finds the word that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    private const int MostSlips = 3;
    private const int LettersPerSlip = 3;

    /// <summary>Returns <c>" Did you mean 'word'?"</c>, or an empty string if none is near. What follows an '=' is no part of a word.</summary>
    internal static string Suggest(string typed, IList known)
    {
        string stem = StemOf(typed);
        int allowed = stem.Length / LettersPerSlip;
        int fewest = (allowed < MostSlips ? allowed : MostSlips) + 1;
        string? nearest = null;
        for (int i = 0; i < known.Count; i++)
        {
            string word = ((string)known[i]!).Split('=')[0];
            int slips = CountSlips(stem, StemOf(word));
            if (slips < fewest && word.Length > 0 && word != typed)
            {
                fewest = slips;
                nearest = word;
            }
        }

        return nearest == null ? string.Empty : " Did you mean '" + nearest + "'?";
    }

    private static string StemOf(string word) => word.Split('=')[0].TrimStart('-').ToLower();

    private static int CountSlips(string typed, string word)
    {
        if (typed.Length > word.Length + MostSlips)
        {
            return int.MaxValue;
        }

        // To stop early is one slip, however much is missing.
        return typed != word && word.StartsWith(typed) ? 1 : EditDistance(typed.ToCharArray(), word.ToCharArray());
    }

    /// <summary>How many letters must be added, dropped, changed, or swapped with a neighbour. A row has it for each start of <paramref name="b"/>.</summary>
    private static int EditDistance(char[] a, char[] b)
    {
        byte[] row = new byte[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
        {
            row[j] = (byte)j;
        }

        byte[] above = row;
        for (int i = 1; i <= a.Length; i++)
        {
            byte[] twoAbove = above;
            above = row;
            row = new byte[b.Length + 1];
            row[0] = (byte)i;
            for (int j = 1; j <= b.Length; j++)
            {
                int change = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                int least = Least(change, Least(above[j], row[j - 1]) + 1);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                row[j] = (byte)(isSwap ? Least(least, twoAbove[j - 2] + 1) : least);
            }
        }

        return row[b.Length];
    }

    private static int Least(int a, int b) => a < b ? a : b;
}
