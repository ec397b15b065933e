using CsCheck;
using NanoResolver.Fuzz;

namespace NanoResolver.Integration;

/// <summary>The fuzz target's invariants, on a fixed set of inputs that is quick enough for every run.</summary>
[TestClass]
public sealed class FuzzTargetTests
{
    private static readonly byte[][] Seeds = [.. ReplyTarget.Seeds()];

    [TestMethod]
    public void Reply_cut_at_any_byte_keeps_the_invariants()
    {
        foreach (byte[] seed in Seeds.Where(seed => seed.Length < 400))
        {
            for (int length = 2; length <= seed.Length; length++)
            {
                ReplyTarget.Check(seed[..length]);
            }
        }
    }

    [TestMethod]
    public void Endless_chain_of_huge_tcp_replies_in_tiny_pieces_keeps_the_invariants()
    {
        const ReplyTarget.Mode Mode = ReplyTarget.Mode.A | ReplyTarget.Mode.Tcp | ReplyTarget.Mode.TcpInPieces | ReplyTarget.Mode.RepeatLastReply;

        // Each reply makes the question an alias of "x." and itself.
        ReplyTarget.Check([.. ReplyTarget.Input(Mode, reply => reply.Record(null, WireQuery.Cname, [1, (byte)'x', 0xC0, 12])), .. new byte[60_000]]);
    }

    [TestMethod]
    public void Reply_with_damaged_bytes_keeps_the_invariants() =>
        Gen.Select(Gen.OneOfConst(Seeds), Gen.Select(Gen.Int[0, 99_999], Gen.Byte).Array[1, 4]).Check(3000, sample =>
        {
            byte[] input = [.. sample.Item1];
            foreach ((int place, byte value) in sample.Item2)
            {
                input[place % input.Length] = value;
            }

            ReplyTarget.Check(input);
        });
}
