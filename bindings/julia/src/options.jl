# Keywords as `rootbound_options`, and Ctrl-C.

const Name = Union{AbstractString,Symbol}

for (name, T) in (:algorithm => UInt32, :bound => UInt32, :positive => Bool, :bits => UInt64,
                  :exact_rationals => Bool, :threads => UInt32, :memory_limit => Csize_t,
                  :time_limit => Cdouble, :graeffe_steps => UInt32, :tolerance => Cdouble)
    symbol = QuoteNode(Symbol(:rootbound_options_set_, name))
    @eval $(Symbol(:set_, name))(options, value) =
        check(ccall(($symbol, LIBRARY), Status, (Options, $T), options, value))
end

# The library calls this about every 20 ms. A deferred Ctrl-C is thrown and caught in here, so it
# never unwinds through the library; the safepoint also lets other threads collect garbage.
function poll(::Cdouble, ::Ptr{Cvoid})::Cint
    try
        reenable_sigint(GC.safepoint)
        return 0
    catch
        return 1
    end
end

"Call `f(options)` with the given limits set and Ctrl-C deferred to `poll`."
function with_limits(f; threads = 1, time_limit = Inf, memory_limit = nothing)
    time_limit isa Real || throw(ArgumentError("time_limit must be a number of seconds"))
    callback = @cfunction(poll, Cint, (Cdouble, Ptr{Cvoid}))
    return disable_sigint() do
        options = output(out -> @ccall(LIBRARY.rootbound_options_new(out::Ptr{Options})::Status), Options)
        try
            check(@ccall LIBRARY.rootbound_options_set_callback(
                options::Options, callback::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})::Status)
            set_threads(options, natural(UInt32, "threads", threads; least = 1))
            set_time_limit(options, time_limit)
            if memory_limit !== nothing
                set_memory_limit(options, natural(Csize_t, "memory_limit", memory_limit; least = 1))
            end
            f(options)
        finally
            @ccall LIBRARY.rootbound_options_free(options::Options)::Cvoid
        end
    end
end

function set_interval(options, interval)
    interval isa Union{Tuple,AbstractVector} && length(interval) == 2 ||
        throw(ArgumentError("interval must be a pair (a, b), got $(repr(interval))"))
    a, b = interval
    lo = a === nothing || isequal(a, -Inf) ? nothing : exact(a)
    hi = b === nothing || isequal(b, Inf) ? nothing : exact(b)
    header(q) = q === nothing ? Ptr{Mpq}(C_NULL) : Ref(Mpq(q))
    GC.@preserve lo hi check(@ccall LIBRARY.rootbound_options_set_range(
        options::Options, header(lo)::Ptr{Mpq}, header(hi)::Ptr{Mpq})::Status)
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
    while (name = @ccall LIBRARY.rootbound_method_name(length(names)::UInt32)::Cstring) != C_NULL
        push!(names, unsafe_string(name))
    end
    return names
end

function method_number(name)
    out = Ref{UInt32}()
    known = name isa Name && 0 == @ccall LIBRARY.rootbound_method_from_name(
        String(name)::Cstring, out::Ptr{UInt32})::Status
    return known ? out[] : choice("method", name, bound_methods())
end

"Call `f(coefficients, options)` for a search of the real roots of `p`."
function with_search(f, p; interval = nothing, positive::Bool = false, algorithm = "auto",
                     bound = "lmq+lq", limits...)
    return with_limits(; limits...) do options
        interval === nothing || set_interval(options, interval)
        set_positive(options, positive)
        set_algorithm(options, choice("algorithm", algorithm, ("auto", "vas-cf")))
        set_bound(options, method_number(bound))
        with_coefficients(q -> f(q, options), p, options)
    end
end
