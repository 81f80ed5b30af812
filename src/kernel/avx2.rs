//! AVX2 with FMA: four lanes.

use super::Kernel;
use super::lanes::{EXPONENT_BIAS, Floats, LOW_HALF_UNIT, Mask, ROUGH_BIAS, Words, operations};
use std::arch::x86_64::*;

#[target_feature(enable = "avx2,fma")]
pub(super) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<F64s, U64s>()
}

#[derive(Clone, Copy)]
struct F64s(__m256d);

#[derive(Clone, Copy)]
struct U64s(__m256i);

#[derive(Clone, Copy)]
struct Flags(__m256d);

impl Mask for Flags {
    operations! {
        fn and(self, other: Self) -> Self { Self(_mm256_and_pd(self.0, other.0)) }
        fn or(self, other: Self) -> Self { Self(_mm256_or_pd(self.0, other.0)) }
        fn unless(self, other: Self) -> Self { Self(_mm256_andnot_pd(other.0, self.0)) }
        fn bits(self) -> u32 { _mm256_movemask_pd(self.0) as u32 }
    }
}

impl Floats for F64s {
    type Mask = Flags;
    const WIDTH: usize = 4;

    operations! {
        fn splat(value: f64) -> Self { Self(_mm256_set1_pd(value)) }
        fn load(from: &[f64]) -> Self { Self(_mm256_loadu_pd(from[..4].as_ptr())) }
        fn store(self, to: &mut [f64]) { _mm256_storeu_pd(to[..4].as_mut_ptr(), self.0) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_pd(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_pd(self.0, other.0)) }
        fn mul(self, other: Self) -> Self { Self(_mm256_mul_pd(self.0, other.0)) }
        fn min(self, other: Self) -> Self { Self(_mm256_min_pd(self.0, other.0)) }
        fn max(self, other: Self) -> Self { Self(_mm256_max_pd(self.0, other.0)) }
        fn mul_add(self, factor: Self, addend: Self) -> Self {
            Self(_mm256_fmadd_pd(self.0, factor.0, addend.0))
        }
        fn abs(self) -> Self { Self(_mm256_andnot_pd(_mm256_set1_pd(-0.0), self.0)) }
        fn exp2(self) -> Self {
            let biased = _mm256_castpd_si256(self.add(Self::splat(EXPONENT_BIAS)).0);
            Self(_mm256_castsi256_pd(_mm256_slli_epi64::<52>(biased)))
        }
        fn div(self, other: Self) -> Self { Self(_mm256_div_pd(self.0, other.0)) }
        fn sqrt(self) -> Self { Self(_mm256_sqrt_pd(self.0)) }
        fn product_error(self, other: Self, product: Self) -> Self {
            Self(_mm256_fmsub_pd(self.0, other.0, product.0))
        }
        fn rough_log2(self) -> Self {
            let top = _mm256_srli_epi64::<32>(_mm256_castpd_si256(self.0));
            let biased = _mm256_or_si256(top, _mm256_set1_epi64x(LOW_HALF_UNIT as i64));
            Self(_mm256_castsi256_pd(biased)).sub(Self::splat(ROUGH_BIAS))
        }
        fn rough_exp2(self) -> Self {
            let biased = _mm256_castpd_si256(self.add(Self::splat(ROUGH_BIAS)).0);
            Self(_mm256_castsi256_pd(_mm256_slli_epi64::<32>(biased)))
        }
        fn between(self, other: Self) -> Self {
            let sum = _mm256_add_epi64(_mm256_castpd_si256(self.0), _mm256_castpd_si256(other.0));
            Self(_mm256_castsi256_pd(_mm256_srli_epi64::<1>(sum)))
        }
        fn below(self, other: Self) -> Flags { Flags(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0)) }
        fn equal(self, other: Self) -> Flags { Flags(_mm256_cmp_pd::<_CMP_EQ_OQ>(self.0, other.0)) }
        fn select(mask: Flags, yes: Self, no: Self) -> Self {
            Self(_mm256_blendv_pd(no.0, yes.0, mask.0))
        }
        fn sums(self) -> [f64; 2] {
            let pair = _mm_add_pd(_mm256_castpd256_pd128(self.0), _mm256_extractf128_pd::<1>(self.0));
            std::mem::transmute::<__m128d, [f64; 2]>(pair)
        }
    }
}

impl Words for U64s {
    const WIDTH: usize = 4;

    operations! {
        fn splat(value: u64) -> Self { Self(_mm256_set1_epi64x(value as i64)) }
        fn load(from: &[u64]) -> Self { Self(_mm256_loadu_si256(from[..4].as_ptr().cast())) }
        fn store(self, to: &mut [u64]) { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), self.0) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_epi64(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_epi64(self.0, other.0)) }
        fn and(self, other: Self) -> Self { Self(_mm256_and_si256(self.0, other.0)) }
        fn mul_low(self, other: Self) -> Self { Self(_mm256_mul_epu32(self.0, other.0)) }
        fn shift_right(self, bits: u32) -> Self {
            Self(_mm256_srl_epi64(self.0, _mm_cvtsi32_si128(bits as i32)))
        }
        fn slide_up(self, below: Self) -> Self {
            let straddle = _mm256_permute2x128_si256::<0x21>(below.0, self.0);
            Self(_mm256_alignr_epi8::<8>(self.0, straddle))
        }
        fn load_digits(limbs: &[u64], index: usize) -> Self {
            let from = &limbs[3 * index..];
            let count = _mm256_set1_epi64x(from.len() as i64);
            let present = _mm256_cmpgt_epi64(count, _mm256_setr_epi64x(0, 1, 2, 3));
            let packed = _mm256_maskload_epi64(from.as_ptr().cast(), present);
            let halves = _mm256_setr_epi32(0, 1, 1, 2, 3, 4, 4, 5);
            let offsets = _mm256_setr_epi64x(0, 16, 0, 16);
            Self(_mm256_srlv_epi64(_mm256_permutevar8x32_epi32(packed, halves), offsets))
        }
    }
}
