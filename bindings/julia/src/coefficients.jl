# A polynomial as the array of mpz_t that the library reads.
#
# Each method lends out a private vector of the coefficients, so the collector keeps them even
# if another thread meanwhile stores into the caller's vector.

"Borrowed coefficients, valid inside `with_coefficients`."
struct Coefficients
    pointer::Ptr{Mpz}
    length::Csize_t
    # What they are to be multiplied by to give the caller's; null for 1.
    scale::Ptr{Mpq}
end

Coefficients(pointer, length) = Coefficients(pointer, length, C_NULL)

Base.unsafe_convert(::Type{Ptr{Mpz}}, p::Coefficients) = p.pointer
Base.cconvert(::Type{Ptr{Mpz}}, p::Coefficients) = p

"About the memory that a copy of `p` takes."
bytes(p::Coefficients) =
    mapfoldl(i -> sizeof(Mpz) + sizeof(Limb) * abs(unsafe_load(p.pointer, i).size), +, 1:p.length; init = 0)

copied(p::Coefficients) = BigInt[copied(p.pointer + (i - 1) * sizeof(Mpz)) for i in 1:p.length]

const Options = Ptr{Cvoid}
const Polynomial = Union{AbstractVector,Tuple}
const HardwareFloat = Union{Float16,Float32,Float64}
const Word = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64}

"Call `f(::Coefficients)` on `p`, or on an integer multiple of it. Needs Ctrl-C deferred."
with_coefficients(f, p::Tuple, options) = with_coefficients(f, Any[p...], options)

function with_coefficients(f, p::AbstractVector{<:Word}, options)
    limbs = Vector{Limb}(undef, length(p))
    headers = Vector{Mpz}(undef, length(p))
    for (i, c) in enumerate(p)
        limbs[i] = c < 0 ? -(c % Limb) : c % Limb
        headers[i] = Mpz(0, sign(c), pointer(limbs, i))
    end
    return GC.@preserve limbs headers f(Coefficients(pointer(headers), length(headers)))
end

function with_coefficients(f, p::AbstractVector{<:Integer}, options)
    integers = BigInt[c for c in p]
    return with_mpz(pointer -> f(Coefficients(pointer, length(integers))), integers)
end

function with_coefficients(f, p::AbstractVector{<:HardwareFloat}, options)
    doubles = Cdouble[c for c in p]
    poly = output(Ptr{Cvoid}) do out
        @library rootbound_poly_from_doubles(
            doubles::Ptr{Cdouble}, length(doubles)::Csize_t, out::Ptr{Ptr{Cvoid}})::Status
    end
    return consume(f, poly)
end

function with_coefficients(f, p::AbstractVector, options)
    rationals = Exact[exact(c) for c in p]
    poly = with_mpq(rationals) do pointer
        output(Ptr{Cvoid}) do out
            @library rootbound_poly_from_rationals_with(
                pointer::Ptr{Mpq}, length(rationals)::Csize_t, options::Options, out::Ptr{Ptr{Cvoid}})::Status
        end
    end
    return consume(f, poly)
end

"For where the zero polynomial is ordinary: the library's conversions refuse it, and integers need none."
zero_allowed(p::Polynomial) = all(c -> c isa Real && iszero(c), p) ? zeros(Int, length(p)) : p

"Call `f` on the coefficients of a `rootbound_poly`, then free it."
function consume(f, poly::Ptr{Cvoid})
    try
        pointer = @library rootbound_poly_coeffs(poly::Ptr{Cvoid})::Ptr{Mpz}
        len = @library rootbound_poly_len(poly::Ptr{Cvoid})::Csize_t
        return f(Coefficients(pointer, len, @library rootbound_poly_scale(poly::Ptr{Cvoid})::Ptr{Mpq}))
    finally
        @library rootbound_poly_free(poly::Ptr{Cvoid})::Cvoid
    end
end

"Call `f(re, im, length)` on the parts of an integer multiple of `p`; `im` is null for a real `p`."
function with_complex_coefficients(f, p::Polynomial, options)
    if !any(c -> c isa Complex, p)
        return with_coefficients(q -> f(q.pointer, Ptr{Mpz}(C_NULL), q.length), p, options)
    end
    # One conversion gives both parts the same multiplier.
    parts = Any[c isa Complex ? real(c) : c for c in p]
    append!(parts, Any[c isa Complex ? imag(c) : 0 for c in p])
    return with_coefficients(parts, options) do q
        f(q.pointer, q.pointer + length(p) * sizeof(Mpz), Csize_t(length(p)))
    end
end
