using System.Runtime.CompilerServices;
using System.Threading;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// The last failure of each thread that has no task buffer to hold it, since nanoFramework has no thread-local storage.
/// A note is reused once its thread has ended or succeeded. Only taking one needs the lock: a living thread's note is its own.
/// </summary>
internal sealed class ThreadErrors
{
    private const int FramesToTake = 5;

    private Note _first = new();

    internal Reason Of(Thread thread)
    {
        Note? note = Find(thread);
        return note == null ? Reason.None : note.Reason;
    }

    internal void Set(Thread thread, Reason reason)
    {
        Note? note = Find(thread);
        if (note != null)
        {
            note.Reason = reason;
            note.Thread = reason == Reason.None ? null : thread;
        }
        else if (reason != Reason.None)
        {
            // The failure to be noted is often a full heap.
            StackRoom.Nest(FramesToTake);
            Take(thread, reason);
        }
    }

    [MethodImpl(MethodImplOptions.Synchronized)]
    private void Take(Thread thread, Reason reason)
    {
        Note note = FindFree() ?? AddNote();
        note.Reason = reason;
        note.Thread = thread;

        // The next failure may be that the heap is full, so its note is made now.
        if (FindFree() == null)
        {
            AddNote();
        }
    }

    private Note? Find(Thread thread)
    {
        Note? note = _first;
        while (note != null && note.Thread != thread)
        {
            note = note.Next;
        }

        return note;
    }

    private Note? FindFree()
    {
        Note? note = _first;
        while (note != null && note.Thread is Thread { IsAlive: true })
        {
            note = note.Next;
        }

        return note;
    }

    private Note AddNote()
    {
        _first = new Note { Next = _first };
        return _first;
    }

    private sealed class Note
    {
        internal Thread? Thread;
        internal Reason Reason;
        internal Note? Next;
    }
}
