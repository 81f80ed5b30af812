# One call: its keywords as `rootbound_options`, and what lives as long as it does.

const Name = Union{AbstractString,Symbol}

struct Call
    options::Handle
    interrupts::UInt
    start_ns::UInt64
    time_limit::Float64
    # What the library is lent, and functions that free what it has made.
    kept::Vector{Any}
end

spread(call::Call) = (call.options,)

"`handle`, which `free` frees when the call ends."
temporary(handle::Handle, free::C, call::Call) = (push!(call.kept, () -> free(Cvoid, handle)); handle)

"Let go of all but the first `count` things kept."
function release(call::Call, count = 0)
    while length(call.kept) > count
        (last = pop!(call.kept)) isa Function && last()
    end
end

"`x` as an `mpq_t`, until the call ends."
rational(x, call::Call) = lend([exact(x)], call.kept)
rational(::Nothing, ::Call) = Ptr{Mpq}(C_NULL)

"Many short calls make a long one, and the library checks its limits in none: call this between them."
function checkpoint(call::Call)
    interrupted(call.interrupts) && throw(InterruptException())
    isfinite(call.time_limit) || return
    left = call.time_limit - (time_ns() - call.start_ns) / 1e9
    return left < 0 ? check(TIME_LIMIT) : perform(c"options_set_time_limit", call, left)
end

"Call `f(::Call)` with the given limits set and Ctrl-C deferred to `poll`."
function with_limits(f; threads = 1, time_limit = Inf, memory_limit = nothing)
    time_limit isa Real || throw(ArgumentError("time_limit must be a number of seconds"))
    callback = @cfunction(poll, Cint, (Cdouble, Ptr{Cvoid}))
    before = interrupts()
    return disable_sigint() do
        call = Call(ask(Handle, c"options_new"), before, isfinite(time_limit) ? time_ns() : 0, time_limit, [])
        try
            perform(c"options_set_callback", call, callback, Ptr{Cvoid}(before))
            perform(c"options_set_threads", call, natural(UInt32, "threads", threads; least = 1))
            perform(c"options_set_time_limit", call, call.time_limit)
            set_natural(c"options_set_memory_limit", call, "memory_limit", memory_limit)
            with_bits_supplied(f, call)
        finally
            c"options_free"(Cvoid, call)
            release(call)
        end
    end
end

set_natural(f::C, call, name, n) = n === nothing || perform(f, call, natural(UInt64, name, n; least = 1))

"The two ends of `interval` as rationals or `Algebraic`s, with `nothing` for an infinite one."
function finite_ends(interval)
    interval === nothing && return nothing, nothing
    interval isa Union{Tuple,AbstractVector} && length(interval) == 2 ||
        throw(ArgumentError("interval must be a pair (a, b), got $(repr(interval))"))
    finite(x, infinity) = x === nothing || x isa Plain && x == infinity ? nothing :
                          x isa Union{Located,AbstractIrrational} ? Algebraic(x) : exact(x)
    lo = finite(first(interval), -Inf)
    return lo, lo isa Algebraic && first(interval) === last(interval) ? lo : finite(last(interval), Inf)
end

set_range(call, lo::Union{Nothing,Exact}, hi::Union{Nothing,Exact}) =
    perform(c"options_set_range", call, rational(lo, call), rational(hi, call))

function set_range(call, lo, hi)
    push!(call.kept, lo, hi)
    perform(c"options_set_range_numbers", call, as_number(lo), as_number(hi))
end

"The position, from 0, of `name` among `names`."
function choice(kind, name, names)
    index = name isa Name ? findfirst(==(String(name)), names) : nothing
    index === nothing && throw(ArgumentError("unknown $kind $(repr(name)); choose from $(join(names, ", "))"))
    return UInt32(index - 1)
end

const METHODS = String[]

"""
    rootbound.bound_methods() -> Vector{String}

The names that `method` and `bound` accept, the default first.
"""
bound_methods() = copy(METHODS)

"Call `f(::Call)` with options that say where and how to look for real roots."
function with_query(f; interval = nothing, positive::Bool = false, algorithm = "auto", bound = "lmq+lq", limits...)
    lo, hi = finite_ends(interval)
    return with_limits(; limits...) do call
        interval === nothing || set_range(call, lo, hi)
        perform(c"options_set_positive", call, positive)
        perform(c"options_set_algorithm", call, choice("algorithm", algorithm, ("auto", "vas-cf")))
        perform(c"options_set_bound", call, choice("method", bound, METHODS))
        f(call)
    end
end
