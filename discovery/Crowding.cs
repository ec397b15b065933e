using System;
using System.Collections;
using NanoResolver.Platform;

namespace NanoResolver.Discovery;

/// <summary>Finds out whether a full reply has left PTR records out, and gets as many of them as can be got.</summary>
/// <remarks>
/// Avahi follows each PTR record with the instance's own records, drops what exceeds 512 bytes without saying so, and refuses
/// known answers in a one-shot query. But it answers the last question first, and puts a record that an earlier one asks for
/// after that. So a follow-up that names the known instances before the PTR question makes room for the others.
/// </remarks>
internal sealed class Crowding
{
    /// <summary>The query to send next, or null.</summary>
    internal byte[]? FollowUp;

    /// <summary>Beyond this place in a reply, the longest PTR record has no room.</summary>
    private const int CrowdedBytes = Message.PlainBytes - (12 + 1 + DnsName.MaxLabel + 2);

    private const int MaxFollowUps = 32;
    private const int TypeAny = 255;
    private const int QuestionTailBytes = 4;

    private readonly byte[] _service;
    private readonly int _id;

    /// <summary>The responders that have been sent a follow-up.</summary>
    private Responder? _responders;

    private int _unsettled;
    private int _followUps;
    private bool _hasGivenUp;

    internal Crowding(byte[] service, int id)
    {
        _service = service;
        _id = id;
    }

    internal bool MayBeShort => _hasGivenUp || _unsettled != 0;

    /// <summary>Tells whether a reply may have left answers out.</summary>
    internal static bool MayConcern(LinkReply reply) => reply.LacksAnswers || MayBeFull(reply);

    internal void Note(LinkReply reply, Peer from)
    {
        ArrayList instances = new();
        int takenBytes = ReadInstances(reply, instances, out bool hasNew);

        // Every responder answers a follow-up, but only the one whose instances it names gains room by it.
        bool isForAnother = reply.Questions > 1 && instances.Count != 0 && !reply.NameIs(Message.HeaderBytes, (byte[])instances[0]!, 0);
        Responder? responder = Find(from);
        if (instances.Count == 0 || isForAnother || responder != null && responder.IsSettled)
        {
            return;
        }

        _hasGivenUp |= reply.LacksAnswers;
        bool isCrowded = MayBeFull(reply) && takenBytes > CrowdedBytes;
        if (isCrowded && hasNew)
        {
            // A host may reply once for each of its interfaces. The reply to a new try starts over, in case a follow-up was lost.
            bool isRepeat = responder != null && reply.Questions > 1 && instances.Count <= responder.Named;
            if (isRepeat)
            {
                return;
            }

            if (_followUps < MaxFollowUps && WriteFollowUp(instances))
            {
                responder ??= Add(from);
                responder.Named = instances.Count;
                return;
            }
        }

        _hasGivenUp |= isCrowded;
        if (responder != null)
        {
            responder.IsSettled = true;
            _unsettled--;
        }
    }

    /// <summary>Only a reply to the asker alone, which repeats the question, is kept to 512 bytes.</summary>
    private static bool MayBeFull(LinkReply reply) => reply.Questions != 0 && reply.Length > CrowdedBytes && reply.Length <= Message.PlainBytes;

    private static int WriteTail(byte[] query, int at, int type)
    {
        Bytes.Write16(query, at, type);
        Bytes.Write16(query, at + 2, Message.ClassInternet);
        return at + QuestionTailBytes;
    }

    private Responder? Find(Peer peer)
    {
        Responder? responder = _responders;
        while (responder != null && !responder.Peer.Matches(peer))
        {
            responder = responder.Next;
        }

        return responder;
    }

    private Responder Add(Peer peer)
    {
        _responders = new Responder { Peer = peer, Next = _responders };
        _unsettled++;
        return _responders;
    }

    /// <summary>Lists the instances that a reply names. Returns how many of its bytes were taken when a further one would have had its turn.</summary>
    /// <param name="reply">The reply.</param>
    /// <param name="instances">Receives the names.</param>
    /// <param name="hasNew">The question did not name them all.</param>
    private int ReadInstances(LinkReply reply, ArrayList instances, out bool hasNew)
    {
        int answersEnd = 0;
        int pointersEnd = 0;
        hasNew = false;
        for (reply.Rewind(); reply.NextRecord() && reply.IsAnswer;)
        {
            answersEnd = reply.Position;
            if (reply.IsPointerOf(_service))
            {
                pointersEnd = reply.Position;
                hasNew = hasNew || !reply.IsAsked(reply.DataAt);
                instances.Add(reply.NameAt(reply.DataAt));
            }
        }

        return hasNew ? answersEnd : pointersEnd;
    }

    /// <summary>Each instance after the first is one label and a pointer to the rest of the first. Returns false if they do not fit.</summary>
    private bool WriteFollowUp(ArrayList instances)
    {
        byte[] first = (byte[])instances[0]!;
        int length = Message.HeaderBytes + first.Length + _service.Length + QuestionTailBytes * 2;
        for (int i = 1; i < instances.Count; i++)
        {
            length += 1 + ((byte[])instances[i]!)[0] + 2 + QuestionTailBytes;
        }

        if (length > Message.PlainBytes || !WireName.IsLocal(first))
        {
            return false;
        }

        byte[] query = new byte[length];
        int at = Message.WriteQuery(query, _id, 0, first, 0, first.Length, TypeAny);
        Bytes.Write16(query, Message.QuestionCountAt, instances.Count + 1);
        for (int i = 1; i < instances.Count; i++)
        {
            byte[] instance = (byte[])instances[i]!;
            int labelBytes = 1 + instance[0];
            Array.Copy(instance, 0, query, at, labelBytes);
            Bytes.Write16(query, at + labelBytes, MessageReader.Pointer << 8 | Message.HeaderBytes + 1 + first[0]);
            at = WriteTail(query, at + labelBytes + 2, TypeAny);
        }

        Array.Copy(_service, 0, query, at, _service.Length);
        WriteTail(query, at + _service.Length, Message.TypePtr);
        FollowUp = query;
        _followUps++;
        return true;
    }

    private sealed class Responder
    {
        internal Peer Peer = null!;
        internal Responder? Next;

        /// <summary>How many instances its last follow-up named.</summary>
        internal int Named;

        /// <summary>It has no more to give.</summary>
        internal bool IsSettled;
    }
}
