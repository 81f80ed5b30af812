//! AVX-512: eight lanes.

use super::Kernel;
use super::lanes::{EXPONENT_BIAS, Floats, LOW_HALF_UNIT, Mask, ROUGH_BIAS, Words, operations};
use std::arch::x86_64::*;

#[target_feature(enable = "avx512f,avx512dq,avx2,fma")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<F64s, U64s>()
}

#[derive(Clone, Copy)]
struct F64s(__m512d);

#[derive(Clone, Copy)]
struct U64s(__m512i);

#[derive(Clone, Copy)]
struct Flags(__mmask8);

impl Mask for Flags {
    operations! {
        fn and(self, other: Self) -> Self { Self(_kand_mask8(self.0, other.0)) }
        fn or(self, other: Self) -> Self { Self(_kor_mask8(self.0, other.0)) }
        fn unless(self, other: Self) -> Self { Self(_kandn_mask8(other.0, self.0)) }
        fn bits(self) -> u32 { _cvtmask8_u32(self.0) }
    }
}

impl Floats for F64s {
    type Mask = Flags;
    const WIDTH: usize = 8;

    operations! {
        fn splat(value: f64) -> Self { Self(_mm512_set1_pd(value)) }
        fn load(from: &[f64]) -> Self { Self(_mm512_loadu_pd(from[..8].as_ptr())) }
        fn store(self, to: &mut [f64]) { _mm512_storeu_pd(to[..8].as_mut_ptr(), self.0) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_pd(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm512_sub_pd(self.0, other.0)) }
        fn mul(self, other: Self) -> Self { Self(_mm512_mul_pd(self.0, other.0)) }
        fn min(self, other: Self) -> Self { Self(_mm512_min_pd(self.0, other.0)) }
        fn max(self, other: Self) -> Self { Self(_mm512_max_pd(self.0, other.0)) }
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            Self(_mm512_fmadd_pd(self.0, factor.0, addend.0))
        }
        fn abs(self) -> Self { Self(_mm512_andnot_pd(_mm512_set1_pd(-0.0), self.0)) }
        fn exp2(self) -> Self {
            let biased = _mm512_castpd_si512(self.add(Self::splat(EXPONENT_BIAS)).0);
            Self(_mm512_castsi512_pd(_mm512_slli_epi64::<52>(biased)))
        }
        fn div(self, other: Self) -> Self { Self(_mm512_div_pd(self.0, other.0)) }
        fn sqrt(self) -> Self { Self(_mm512_sqrt_pd(self.0)) }
        fn product_error(self, other: Self, product: Self) -> Self {
            Self(_mm512_fmsub_pd(self.0, other.0, product.0))
        }
        fn rough_log2(self) -> Self {
            let top = _mm512_srli_epi64::<32>(_mm512_castpd_si512(self.0));
            let biased = _mm512_or_si512(top, _mm512_set1_epi64(LOW_HALF_UNIT as i64));
            Self(_mm512_castsi512_pd(biased)).sub(Self::splat(ROUGH_BIAS))
        }
        fn rough_exp2(self) -> Self {
            let biased = _mm512_castpd_si512(self.add(Self::splat(ROUGH_BIAS)).0);
            Self(_mm512_castsi512_pd(_mm512_slli_epi64::<32>(biased)))
        }
        fn between(self, other: Self) -> Self {
            let sum = _mm512_add_epi64(_mm512_castpd_si512(self.0), _mm512_castpd_si512(other.0));
            Self(_mm512_castsi512_pd(_mm512_srli_epi64::<1>(sum)))
        }
        fn below(self, other: Self) -> Flags { Flags(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0)) }
        fn equal(self, other: Self) -> Flags { Flags(_mm512_cmp_pd_mask::<_CMP_EQ_OQ>(self.0, other.0)) }
        fn select(mask: Flags, yes: Self, no: Self) -> Self {
            Self(_mm512_mask_blend_pd(mask.0, no.0, yes.0))
        }
        fn sums(self) -> [f64; 2] {
            let four = _mm256_add_pd(_mm512_castpd512_pd256(self.0), _mm512_extractf64x4_pd::<1>(self.0));
            let pair = _mm_add_pd(_mm256_castpd256_pd128(four), _mm256_extractf128_pd::<1>(four));
            std::mem::transmute::<__m128d, [f64; 2]>(pair)
        }
    }
}

impl Words for U64s {
    const WIDTH: usize = 8;

    operations! {
        fn splat(value: u64) -> Self { Self(_mm512_set1_epi64(value as i64)) }
        fn load(from: &[u64]) -> Self { Self(_mm512_loadu_si512(from[..8].as_ptr().cast())) }
        fn store(self, to: &mut [u64]) { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), self.0) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_epi64(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm512_sub_epi64(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm512_and_si512(self.0, other.0)) }
        fn mul_low(self, other: Self) -> Self { Self(_mm512_mul_epu32(self.0, other.0)) }
        fn shift_right(self, bits: u32) -> Self {
            Self(_mm512_srl_epi64(self.0, _mm_cvtsi32_si128(bits as i32)))
        }
        fn slide_up(self, below: Self) -> Self { Self(_mm512_alignr_epi64::<7>(self.0, below.0)) }
        fn load_digits(limbs: &[u64], index: usize) -> Self {
            let from = &limbs[6 * index..];
            let present = (1 << from.len().min(6)) - 1;
            let packed = _mm512_maskz_loadu_epi64(present, from.as_ptr().cast());
            let halves = _mm512_setr_epi32(0, 1, 1, 2, 3, 4, 4, 5, 6, 7, 7, 8, 9, 10, 10, 11);
            let offsets = _mm512_setr_epi64(0, 16, 0, 16, 0, 16, 0, 16);
            Self(_mm512_srlv_epi64(_mm512_permutexvar_epi32(halves, packed), offsets))
        }
    }
}
