# Finding the library, and turning its statuses into exceptions.

# Once __init__ has opened the file, the loader resolves this soname to it, wherever it lies.
const LIBRARY = "librootbound.so.0"

function library_candidates()
    chosen = get(ENV, "ROOTBOUND_LIBRARY", "")
    isempty(chosen) || return [chosen]
    checkout = normpath(@__DIR__, "..", "..", "..")
    built = isfile(joinpath(checkout, "include", "rootbound.h")) ? [joinpath(checkout, "build")] : []
    return joinpath.([built; ""; joinpath(homedir(), ".local", "lib"); "/usr/local/lib"], LIBRARY)
end

function __init__()
    candidates = library_candidates()
    failures = String[]
    for path in candidates
        try
            Libdl.dlsym(Libdl.dlopen(path), :rootbound_version)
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
        or set ROOTBOUND_LIBRARY to the path of librootbound.so.""")
end

"""
    rootbound.library_version() -> VersionNumber

The version of the C library in use.
"""
library_version() = VersionNumber(unsafe_string(@ccall LIBRARY.rootbound_version()::Cstring))

"""
    LimitError <: Exception

A call passed one of the library's limits on size, or its `time_limit` or `memory_limit`.
`limit` says which: `:degree`, `:coefficient`, `:precision`, `:steps`, `:terms`, `:threads`,
`:memory` or `:time`.
"""
struct LimitError <: Exception
    limit::Symbol
    msg::String
end

Base.showerror(io::IO, e::LimitError) = print(io, "LimitError: ", e.msg)

const Status = Int32
const FIRST_LIMIT = 13
const LIMITS = (:degree, :coefficient, :precision, :steps, :terms, :threads, :memory, :time)
const TIME_LIMIT = Status(20)
const CANCELLED = 21

check(status::Status) = status == 0 ? nothing : throw(exception(status))

@noinline function exception(status::Status)
    message = unsafe_string(@ccall LIBRARY.rootbound_status_message(status::Status)::Cstring)
    status < FIRST_LIMIT && return ArgumentError(message)
    status < CANCELLED && return LimitError(LIMITS[status-FIRST_LIMIT+1], message)
    return status == CANCELLED ? InterruptException() : ErrorException(message)
end

"Call `f(out)`, check the status it returns, and give the `T` it wrote to `out`."
function output(f, ::Type{T}) where {T}
    out = Ref{T}()
    check(f(out))
    return out[]
end
