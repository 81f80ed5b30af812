# Keywords as `rootbound_options`.

const Name = Union{AbstractString,Symbol}

for (name, T) in (:algorithm => UInt32, :bound => UInt32, :positive => Bool, :bits => UInt64,
                  :exact_rationals => Bool, :threads => UInt32, :memory_limit => Csize_t,
                  :time_limit => Cdouble, :graeffe_steps => UInt32, :tolerance => Cdouble)
    symbol = QuoteNode(Symbol(:rootbound_options_set_, name))
    @eval $(Symbol(:set_, name))(options, value) =
        check(ccall(@address($symbol), Status, (Options, $T), options, value))
end

"A `rootbound_options`, with what `checkpoint` needs."
struct Call
    options::Options
    interrupts::UInt
    start_ns::UInt64
    time_limit::Float64
end

Base.unsafe_convert(::Type{Options}, call::Call) = call.options

"Many short calls make a long one, and the library checks its limits in none: call this between them."
function checkpoint(call::Call)
    interrupted(call.interrupts) && throw(InterruptException())
    isfinite(call.time_limit) || return
    left = call.time_limit - (time_ns() - call.start_ns) / 1e9
    return left < 0 ? check(TIME_LIMIT) : set_time_limit(call, left)
end

"Call `f(::Call)` with the given limits set and Ctrl-C deferred to `poll`."
function with_limits(f; threads = 1, time_limit = Inf, memory_limit = nothing)
    time_limit isa Real || throw(ArgumentError("time_limit must be a number of seconds"))
    callback = @cfunction(poll, Cint, (Cdouble, Ptr{Cvoid}))
    before = interrupts()
    return disable_sigint() do
        options = output(out -> @library(rootbound_options_new(out::Ptr{Options})::Status), Options)
        try
            check(@library rootbound_options_set_callback(
                options::Options, callback::Ptr{Cvoid}, Ptr{Cvoid}(before)::Ptr{Cvoid})::Status)
            set_threads(options, natural(UInt32, "threads", threads; least = 1))
            set_time_limit(options, time_limit)
            if memory_limit !== nothing
                set_memory_limit(options, natural(Csize_t, "memory_limit", memory_limit; least = 1))
            end
            with_bits_supplied(f, Call(options, before, isfinite(time_limit) ? time_ns() : 0, time_limit))
        finally
            @library rootbound_options_free(options::Options)::Cvoid
        end
    end
end

range_end(x) = exact(x)

"The two ends of `interval`, with `nothing` for an infinite one."
function finite_ends(interval)
    interval isa Union{Tuple,AbstractVector} && length(interval) == 2 ||
        throw(ArgumentError("interval must be a pair (a, b), got $(repr(interval))"))
    finite(x, infinity) = x === nothing || isequal(x, infinity) ? nothing : range_end(x)
    return finite(first(interval), -Inf), finite(last(interval), Inf)
end

set_range(options, lo::Union{Nothing,Exact}, hi::Union{Nothing,Exact}) = with_mpq(lo) do a
    with_mpq(hi) do b
        check(@library rootbound_options_set_range(options::Options, a::Ptr{Mpq}, b::Ptr{Mpq})::Status)
    end
end

"The position, from 0, of `name` among `names`."
function choice(kind, name, names)
    index = name isa Name ? findfirst(==(String(name)), names) : nothing
    index === nothing && throw(ArgumentError("unknown $kind $(repr(name)); choose from $(join(names, ", "))"))
    return UInt32(index - 1)
end

"""
    rootbound.bound_methods() -> Vector{String}

The names that `method` and `bound` accept, the default first.
"""
function bound_methods()
    names = String[]
    while (name = @library rootbound_method_name(length(names)::UInt32)::Cstring) != C_NULL
        push!(names, unsafe_string(name))
    end
    return names
end

function method_number(name)
    out = Ref{UInt32}()
    known = name isa Name && 0 == @library rootbound_method_from_name(
        String(name)::Cstring, out::Ptr{UInt32})::Status
    return known ? out[] : choice("method", name, bound_methods())
end

"Call `f(options)` with options that say where and how to look for real roots."
function with_query(f; interval = nothing, positive::Bool = false, algorithm = "auto",
                    bound = "lmq+lq", limits...)
    return with_limits(; limits...) do options
        range = interval === nothing ? nothing : finite_ends(interval)
        range === nothing || set_range(options, range...)
        set_positive(options, positive)
        set_algorithm(options, choice("algorithm", algorithm, ("auto", "vas-cf")))
        set_bound(options, method_number(bound))
        GC.@preserve range f(options)
    end
end

"Call `f(coefficients, options)` for a search of the real roots of `p`."
with_search(f, p; keywords...) =
    with_query(options -> with_coefficients(q -> f(q, options), p, options); keywords...)
