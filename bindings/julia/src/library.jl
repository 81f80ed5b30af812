# Finding the library, and turning its statuses into exceptions.

library_file(kernel) = Sys.isapple(kernel) ? "librootbound.0.dylib" : "librootbound.so.0"

const LIBRARY = library_file(Sys.KERNEL)

# Calls go through the handle that __init__ opened: a name would be looked up anew, and each
# system's loader has its own rules for that.
const HANDLE = Ref(C_NULL)

"The address of one of the library's functions, looked up on first use."
macro address(name)
    known = Ref(C_NULL)
    return :($known[] == C_NULL ? ($known[] = Libdl.dlsym(HANDLE[], $name)) : $known[])
end

"As `@ccall`, for one of the library's functions."
macro library(typed_call)
    call, result = typed_call.args
    name, arguments = call.args[1], call.args[2:end]
    values, types = first.(getfield.(arguments, :args)), last.(getfield.(arguments, :args))
    return esc(:(ccall(@address($(QuoteNode(name))), $result, ($(types...),), $(values...))))
end

function library_candidates()
    chosen = get(ENV, "ROOTBOUND_LIBRARY", "")
    isempty(chosen) || return [chosen]
    checkout = normpath(@__DIR__, "..", "..", "..")
    built = isfile(joinpath(checkout, "include", "rootbound.h")) ? [joinpath(checkout, "build")] : []
    return joinpath.([built; ""; joinpath(homedir(), ".local", "lib"); "/usr/local/lib"], LIBRARY)
end

function open_library()
    candidates = library_candidates()
    failures = String[]
    for path in candidates
        try
            HANDLE[] = Libdl.dlopen(path)
            # The newest function in use: a library that lacks it is too old.
            Libdl.dlsym(HANDLE[], :rootbound_signal_count)
            return
        catch failure
            failure isa ErrorException || rethrow()
            push!(failures, "  $path: " * last(split(failure.msg, '\n')))
        end
    end
    error("""
        rootbound cannot load its C library. Tried:
        $(join(failures, '\n'))
        In rootbound's source tree, run `make && make install PREFIX=~/.local`,
        or set ROOTBOUND_LIBRARY to the path of $LIBRARY.""")
end

"""
    rootbound.library_version() -> VersionNumber

The version of the C library in use.
"""
library_version() = VersionNumber(unsafe_string(@library rootbound_version()::Cstring))

"""
    LimitError <: Exception

A call passed one of the library's limits on size, or its `time_limit` or `memory_limit`.
`limit` says which: `:degree`, `:coefficient`, `:precision`, `:steps`, `:terms`, `:threads`,
`:memory`, `:time`, `:count`, or `:undecided` for the bits of enclosed coefficients.
"""
struct LimitError <: Exception
    limit::Symbol
    msg::String
end

Base.showerror(io::IO, e::LimitError) = print(io, "LimitError: ", e.msg)

const Status = Int32
const TIME_LIMIT = Status(20)
const CANCELLED = 21
const INTERNAL = 22
const LIMITS = Dict(13 => :degree, 14 => :coefficient, 15 => :precision, 16 => :steps, 17 => :terms,
                    18 => :threads, 19 => :memory, 20 => :time, 25 => :undecided, 30 => :count)

# Under this key of its task's storage, a callback leaves the exception for which it cancelled.
const CANCELLED_BY = :rootbound_cancelled_by

check(status::Status) = status == 0 ? nothing : throw(exception(status))

@noinline function exception(status::Status)
    status == CANCELLED && return pop!(task_local_storage(), CANCELLED_BY, InterruptException())
    message = unsafe_string(@library rootbound_status_message(status::Status)::Cstring)
    haskey(LIMITS, status) && return LimitError(LIMITS[status], message)
    return status == INTERNAL ? ErrorException(message) : ArgumentError(message)
end

"Call `f(out)`, check the status it returns, and give the `T` it wrote to `out`."
function output(f, ::Type{T}) where {T}
    out = Ref{T}()
    check(f(out))
    return out[]
end
