# Finding the library, calling it, and turning its statuses into exceptions.

library_file(kernel) = Sys.isapple(kernel) ? "librootbound.0.dylib" : "librootbound.so.0"

const LIBRARY = library_file(Sys.KERNEL)

# Calls go through the handle that __init__ opened: a name would be looked up anew, and each
# system's loader has its own rules for that.
const HANDLE = Ref(C_NULL)

"`c\"name\"(R, arguments...)` calls the library's `rootbound_name`, which returns an `R`."
struct C{name} end

macro c_str(name)
    return C{Symbol(:rootbound_, name)}()
end

"The C arguments that a value stands for. A number goes as its own type, and all else by address."
spread(x) = (x,)
spread(::Nothing) = (C_NULL,)

joined() = ()
joined(x, rest::Vararg{Any,N}) where {N} = (spread(x)..., joined(rest...)...)

(f::C)(::Type{R}, arguments::Vararg{Any,N}) where {R,N} = foreign(f, R, joined(arguments...)...)

@generated function foreign(::C{name}, ::Type{R}, arguments...) where {name,R}
    known = Ref(C_NULL)
    address = :($known[] == C_NULL ? ($known[] = Libdl.dlsym(HANDLE[], $(QuoteNode(name)))) : $known[])
    types = (T <: Number ? T : Ptr{Cvoid} for T in arguments)
    return :(ccall($address, $R, ($(types...),), $((:(arguments[$i]) for i in eachindex(arguments))...)))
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
            Libdl.dlsym(HANDLE[], :rootbound_clusters)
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
library_version() = VersionNumber(unsafe_string(c"version"(Cstring)))

"""
    LimitError <: Exception

A call passed one of the library's limits on size, or its `time_limit` or `memory_limit`.
`limit` says which: `:degree`, `:coefficient`, `:precision`, `:steps`, `:terms`, `:threads`,
`:memory`, `:time`, `:count`, `:text`, or `:undecided` for the bits of enclosed coefficients.
"""
struct LimitError <: Exception
    limit::Symbol
    msg::String
end

Base.showerror(io::IO, e::LimitError) = print(io, "LimitError: ", e.msg)

const Status = Int32
const ZERO_POLYNOMIAL = 3
const TIME_LIMIT = Status(20)
const CANCELLED = 21
const INTERNAL = 22
const LIMITS = Dict(13 => :degree, 14 => :coefficient, 15 => :precision, 16 => :steps, 17 => :terms,
                    18 => :threads, 19 => :memory, 20 => :time, 25 => :undecided, 30 => :count, 32 => :text)

# Under this key of its task's storage, a callback leaves the exception for which it cancelled.
const CANCELLED_BY = :rootbound_cancelled_by

check(status::Status) = status == 0 ? nothing : throw(exception(status))

@noinline function exception(status::Status, message = unsafe_string(c"status_message"(Cstring, status)))
    status == CANCELLED && return pop!(task_local_storage(), CANCELLED_BY, InterruptException())
    haskey(LIMITS, status) && return LimitError(LIMITS[status], message)
    return status == INTERNAL ? ErrorException(message) : ArgumentError(message)
end

"Call a function that returns a status."
perform(f::C, arguments::Vararg{Any,N}) where {N} = check(f(Status, arguments...))

"The `T` that it writes to one more argument."
function ask(::Type{T}, f::C, arguments::Vararg{Any,N}) where {T,N}
    out = Ref{T}()
    perform(f, arguments..., out)
    return out[]
end

const Handle = Ptr{Cvoid}
