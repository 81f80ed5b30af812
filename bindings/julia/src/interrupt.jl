# Ctrl-C, on every thread.
#
# Julia throws its InterruptException on the first thread only. Before that, it runs SIGINT's handler
# once, to learn whether a debugger wants the signal. So the library's counter is put in front of
# that handler, and calls on the other threads watch the count.

const SIGINT = Cint(2)

# Room for a `struct sigaction`, whose first word is the handler on Linux and on macOS.
const SIGACTION_WORDS = 32

# SIG_DFL and SIG_IGN are 0 and 1: no handler runs, and a counter would change what Ctrl-C does.
const SIG_IGN = Ptr{Cvoid}(1)

const COUNTING = Threads.Atomic{Bool}(false)

function start_counting()
    action = fill(C_NULL, SIGACTION_WORDS)
    @ccall sigaction(SIGINT::Cint, C_NULL::Ptr{Cvoid}, action::Ptr{Cvoid})::Cint
    action[1] > SIG_IGN || return
    action[1] = c"signal_counter"(Ptr{Cvoid}, action[1])
    @ccall sigaction(SIGINT::Cint, action::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})::Cint
    return
end

"How often Ctrl-C has been counted. It stays 0 on the first thread, which Julia itself interrupts."
function interrupts()
    Threads.threadid() == 1 && return UInt(0)
    COUNTING[] || Threads.atomic_xchg!(COUNTING, true) || start_counting()
    return c"signal_count"(UInt64) % UInt
end

"""
Whether Ctrl-C has come since `interrupts()` was `before`. A deferred one is thrown and caught in
here, so it never unwinds through the library; the safepoint also lets other threads collect garbage.
"""
function interrupted(before::UInt)
    try
        reenable_sigint(GC.safepoint)
        return interrupts() != before
    catch
        return true
    end
end

# The library calls this about every 20 ms.
poll(::Cdouble, before::Ptr{Cvoid})::Cint = interrupted(UInt(before))
