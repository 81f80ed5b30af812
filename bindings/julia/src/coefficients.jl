# A polynomial as the array of mpz_t that the library reads.
#
# Each method lends out a private vector of the coefficients, so the collector keeps them even
# if another thread meanwhile stores into the caller's vector.

"Borrowed coefficients, valid until their call ends."
struct Coefficients
    pointer::Ptr{Mpz}
    length::Int
    # What they are to be multiplied by to give the caller's; null for 1.
    scale::Ptr{Mpq}
end

spread(p::Coefficients) = (p.pointer, p.length)

"About the memory that a copy of `p` takes."
bytes(p::Coefficients) =
    mapfoldl(i -> sizeof(Mpz) + sizeof(Limb) * abs(unsafe_load(p.pointer, i).size), +, 1:p.length; init = 0)

const List = Union{AbstractVector,Tuple}
const Polynomial = Union{List,AbstractString}
const HardwareFloat = Union{Float16,Float32,Float64}
const Word = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64}

"Those of `p`, or of a positive integer multiple of it."
coefficients(p, call) = throw(ArgumentError("expected a vector or tuple of coefficients, or a string, got a $(typeof(p))"))
coefficients(p::Tuple, call) = coefficients(Any[p...], call)
coefficients(p::AbstractVector{<:Integer}, call) = Coefficients(lend(BigInt[c for c in p], call.kept), length(p), C_NULL)

function coefficients(p::AbstractVector{<:Word}, call)
    limbs = Limb[c < 0 ? -(c % Limb) : c % Limb for c in p]
    headers = Mpz[Mpz(0, sign(c), pointer(limbs, i)) for (i, c) in enumerate(p)]
    push!(call.kept, limbs, headers)
    return Coefficients(pointer(headers), length(headers), C_NULL)
end

coefficients(p::AbstractVector{<:HardwareFloat}, call) =
    converted(c"poly_from_doubles", call, Cdouble[widened(c) for c in p], length(p))

coefficients(p::AbstractVector, call) =
    converted(c"poly_from_rationals_with", call, lend(Exact[exact(c) for c in p], call.kept), length(p), call)

"What one of the library's conversions gives. They refuse the zero polynomial, which has a sign and a value."
function converted(f::C, call, values, len, options...)
    poly = Ref{Handle}()
    status = f(Status, values, len, options..., poly)
    status == ZERO_POLYNOMIAL && return coefficients(zeros(Int, len), call)
    check(status)
    return coefficients(poly[], call)
end

"`rootbound_text_error`"
struct TextError
    place::NTuple{2,Csize_t}
    message::NTuple{256,UInt8}
end

"A text of complex coefficients needs `is_complex`, and gives their `parts`."
function coefficients(text::AbstractString, call, is_complex = nothing)
    utf8, poly, error = codeunits(String(text))[:], Ref{Handle}(), Ref{TextError}()
    status = c"poly_from_text"(Status, utf8, length(utf8), false, call, poly, is_complex, error)
    status == ZERO_POLYNOMIAL && return coefficients([0], call)
    status == 0 || throw(exception(status, String(collect(Iterators.takewhile(!iszero, error[].message)))))
    return coefficients(poly[], call)
end

"Those of a `rootbound_poly`, which the call now owns."
function coefficients(poly::Handle, call)
    temporary(poly, c"poly_free", call)
    return Coefficients(c"poly_coeffs"(Ptr{Mpz}, poly), c"poly_len"(Int, poly), c"poly_scale"(Ptr{Mpq}, poly))
end

"The real parts of the coefficients, and then the imaginary ones."
parts(p::List) = [c isa Complex ? reim(c)[k] : (c, 0)[k] for k in 1:2 for c in p]

"The arguments `re, im, len` for an integer multiple of `p`; `im` is null for a real `p`."
function complex_coefficients(p::Polynomial, call)
    is_complex = Ref(p isa List && any(c -> c isa Complex, p))
    # One conversion gives both parts the same multiplier.
    q = p isa List ? coefficients(is_complex[] ? parts(p) : p, call) : coefficients(p, call, is_complex)
    len = q.length >> is_complex[]
    return q.pointer, is_complex[] ? q.pointer + len * sizeof(Mpz) : Ptr{Mpz}(C_NULL), len
end

function parts(text::AbstractString, call)
    re, im, len = complex_coefficients(text, call)
    return BigInt[part == C_NULL ? 0 : copied(part + i * sizeof(Mpz)) for part in (re, im) for i in 0:len-1]
end
