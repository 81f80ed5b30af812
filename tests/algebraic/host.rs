//! A host behind the C ABI. It hides integer polynomials, so that each of its answers has a twin.

#![allow(clippy::undocumented_unsafe_blocks)]

use crate::common::naive::{Poly, multiply, poly, primitive};
use rootbound::control::Meter;
use rootbound::ffi::constants::*;
use rootbound::ffi::number::*;
use rootbound::ffi::options::*;
use rootbound::ffi::status::*;
use rootbound::ffi::{chart::*, enclosed::*, hosted::*, numeral::*, predicates::*, questions::*};
use rootbound::poly::{gcd, squarefree};
use rug::{Integer, Rational};
use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::ptr::{null, null_mut};

/// Sets of questions that a host answers: bit k stands for the kind k.
pub const EVERYTHING: u32 = 31;
pub const NO_GCD: u32 = EVERYTHING - (1 << ROOTBOUND_ASK_GCD);

thread_local! {
    /// Polynomials given to the library and not yet released.
    static LIVE: Cell<usize> = const { Cell::new(0) };
}

struct Secret {
    p: Poly,
    is_plain: bool,
    knows: u32,
}

fn hide(p: Poly, is_plain: bool, knows: u32) -> *mut c_void {
    LIVE.set(LIVE.get() + 1);
    Box::into_raw(Box::new(Secret { p, is_plain, knows })).cast()
}

unsafe extern "C" fn release(data: *mut c_void) {
    LIVE.set(LIVE.get() - 1);
    drop(unsafe { Box::from_raw(data.cast::<Secret>()) });
}

unsafe extern "C" fn ask(question: *const Question) -> c_int {
    let (question, meter) = (unsafe { &*question }, &Meter::unlimited());
    let secret = |data: *mut c_void| unsafe { &*data.cast::<Secret>() };
    let Secret { p, is_plain, knows } = secret(question.data);
    let set = |i: usize, radius: Rational| {
        let (lo, hi) = (&p[i] - radius.clone(), &p[i] + radius);
        unsafe { rootbound_box_set(question.r#box.as_mut(), i, lo.as_raw(), hi.as_raw()) }
    };
    let add = |q: Poly, is_plain, multiplicity| {
        let (len, data) = (q.len(), hide(q, is_plain, *knows));
        unsafe { rootbound_box_add(question.r#box.as_mut(), data, len, multiplicity) }
    };
    let (n, whole) = (question.n as usize, primitive(p.clone()));
    match question.kind {
        ROOTBOUND_ASK_ENCLOSE => {
            (0..p.len()).for_each(|i| _ = set(i, Rational::from((u8::from(!is_plain), 3)) >> n))
        }
        kind if knows >> kind & 1 == 0 => {}
        ROOTBOUND_ASK_ZERO if p[n] == 0 => _ = set(n, Rational::new()),
        ROOTBOUND_ASK_FACTORS if whole.len() > 1 => {
            for (factor, power) in squarefree(&whole, meter)
                .unwrap()
                .unwrap_or(vec![(whole, 1)])
            {
                // A factor comes twice if it can, so that they are not coprime.
                if power > 1 {
                    add(factor.clone(), factor.len() == 2, power - 1);
                }
                add(factor, false, 1);
            }
        }
        ROOTBOUND_ASK_NORM => _ = add(multiply(&whole, &poly(&[-2, 0, 1])), true, 1),
        ROOTBOUND_ASK_GCD => {
            let other = match question.coeffs.is_null() {
                true => &secret(question.other).p[..],
                false => unsafe {
                    std::slice::from_raw_parts(question.coeffs.cast::<Integer>(), question.len)
                },
            };
            let other = primitive(other.to_vec());
            add(gcd(&whole, &other, meter).unwrap().common, false, 1);
        }
        _ => {}
    }
    0
}

/// A handle that frees itself.
struct Owned<T>(*mut T, unsafe extern "C" fn(*mut T));

impl<T> Owned<T> {
    fn get(&self) -> Option<&T> {
        unsafe { self.0.as_ref() }
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        unsafe { self.1(self.0) }
    }
}

type Answer<T> = Result<T, Status>;

fn call<T>(mut out: T, function: impl FnOnce(*mut T) -> Status) -> Answer<T> {
    match function(&mut out) {
        ROOTBOUND_OK => Ok(out),
        status => Err(status),
    }
}

fn number(function: impl FnOnce(*mut *mut Real) -> Status) -> Answer<Owned<Real>> {
    call(null_mut(), function).map(|x| Owned(x, rootbound_number_free))
}

fn ends(x: Option<&Real>) -> [Rational; 2] {
    [rootbound_number_lo(x), rootbound_number_hi(x)]
        .map(|end| unsafe { &*end.cast::<Rational>() }.clone())
}

fn order(x: Option<&Real>, y: Option<&Real>) -> Answer<c_int> {
    call(0, |out| unsafe {
        rootbound_number_compare(x, y, null(), out)
    })
}

type Roots = Vec<(Owned<Real>, usize)>;

fn roots(
    len: usize,
    find: impl FnOnce(*mut *mut Real, *mut usize, *mut usize) -> Status,
) -> Answer<Roots> {
    let (mut roots, mut powers) = (vec![null_mut(); len], vec![0; len]);
    let count = call(0, |count| {
        find(roots.as_mut_ptr(), powers.as_mut_ptr(), count)
    })?;
    let roots = roots[..count]
        .iter()
        .map(|&x| Owned(x, rootbound_number_free));
    Ok(roots.zip(powers).collect())
}

/// Holds a host's answers against exact ones. Only a host that knows too little may leave one open.
struct Judge {
    must_decide: bool,
}

impl Judge {
    #[track_caller]
    fn decided<T>(&self, answer: Answer<T>) -> Option<T> {
        let status = answer.as_ref().err().copied();
        assert!(
            status.is_none_or(|status| status == ROOTBOUND_ERROR_UNDECIDED && !self.must_decide),
            "{status:?}"
        );
        answer.ok()
    }

    #[track_caller]
    fn same<T: PartialEq + std::fmt::Debug>(&self, answer: Answer<T>, expected: Answer<T>) {
        if let Some(answer) = self.decided(answer) {
            assert_eq!(Ok(answer), expected);
        }
    }

    /// x is hosted, and equals y, which is not.
    unsafe fn numbers(
        &self,
        [x, y]: [Option<&Real>; 2],
        polys: &[Poly],
        hosted: &[Owned<HostedPoly>],
    ) {
        self.same(order(x, y), Ok(0));
        let double = |x| {
            call(0.0, |out| unsafe {
                rootbound_number_double(x, null(), out)
            })
        };
        self.same(double(x), double(y));
        let floor = |x| {
            number(|out| unsafe {
                rootbound_number_round_to(x, null(), ROOTBOUND_ROUND_DOWN, null(), out)
            })
        };
        self.same(
            floor(x).map(|x| ends(x.get())),
            floor(y).map(|y| ends(y.get())),
        );
        let up = |x| {
            number(|out| unsafe { rootbound_number_round(x, 20, ROOTBOUND_ROUND_UP, null(), out) })
        };
        self.same(up(x).map(|x| ends(x.get())), up(y).map(|y| ends(y.get())));
        let exact = number(|out| unsafe { rootbound_number_exact(x, null(), out) }).unwrap();
        assert!(!self.must_decide || !rootbound_number_is_enclosed(exact.get()));
        assert_eq!(
            rootbound_number_is_enclosed(x),
            !rootbound_number_data(x).is_null()
        );
        self.same(order(exact.get(), y), Ok(0));
        for (q, hosted) in polys.iter().zip(hosted) {
            let (coeffs, len) = (q.as_ptr().cast(), q.len());
            let sign = |x| {
                call(0, |out| unsafe {
                    rootbound_number_sign_of(x, coeffs, len, null(), out)
                })
            };
            let value = |x| {
                call(0.0, |out| unsafe {
                    rootbound_number_evaluate(x, coeffs, len, null(), null(), out)
                })
            };
            self.same(sign(x), sign(y));
            self.same(value(x), value(y));
            for x in [x, y] {
                self.same(
                    call(0, |out| unsafe {
                        rootbound_hosted_sign(hosted.get(), x, null(), out)
                    }),
                    sign(y),
                );
                // A value on a tie between two doubles stays open, whatever the host knows.
                match call(0.0, |out| unsafe {
                    rootbound_hosted_evaluate(hosted.get(), x, null(), out)
                }) {
                    Err(ROOTBOUND_ERROR_UNDECIDED) if sign(y) != Ok(0) => {}
                    answer => self.same(answer, value(y)),
                }
            }
        }
    }

    unsafe fn charts(&self, polys: &[Poly], hosted: &[Owned<HostedPoly>], options: &Options) {
        let (coeffs, lens): (Vec<_>, Vec<_>) =
            polys.iter().map(|p| (p.as_ptr().cast(), p.len())).unzip();
        let (handles, width): (Vec<_>, _) = (hosted.iter().map(|p| p.0).collect(), polys.len());
        let exact = call(null_mut(), |out| unsafe {
            rootbound_sign_chart(coeffs.as_ptr(), lens.as_ptr(), width, options, out)
        });
        let found = call(null_mut(), |out| unsafe {
            rootbound_hosted_chart(handles.as_ptr(), width, options, out)
        });
        let own = |chart| {
            self.decided(chart)
                .map(|chart| Owned(chart, rootbound_chart_free))
        };
        let (Some(found), Some(exact)) = (own(found), own(exact)) else {
            return;
        };
        let charts = [found.get(), exact.get()];
        assert_eq!(
            rootbound_chart_len(charts[0]),
            rootbound_chart_len(charts[1])
        );
        for i in 0..rootbound_chart_len(charts[0]) {
            let [a, b] = charts.map(|chart| unsafe {
                std::slice::from_raw_parts(rootbound_chart_signs(chart, i), width)
            });
            assert_eq!(a, b);
            match charts.map(|chart| rootbound_chart_hi(chart, i)) {
                [None, None] => {}
                [x, y] => self.same(order(x, y), Ok(0)),
            }
        }
    }
}

/// Every call on these polynomials, hidden by a host that `knows` so much, in the range of
/// `options`. `ends` picks two of their hidden roots, by any numbers, to end another range.
/// Returns how many roots were decided.
pub fn check_hosted(polys: &[Poly], knows: u32, ends: [usize; 2], options: &mut Options) -> usize {
    let judge = Judge {
        must_decide: knows & NO_GCD == NO_GCD,
    };
    let mut decided = 0;
    let host = |p: &Poly| {
        let data = hide(p.clone(), false, knows);
        let made = call(null_mut(), |out| unsafe {
            rootbound_hosted_new(Some(ask), Some(release), data, p.len(), 4096, out)
        });
        Owned(made.unwrap(), rootbound_hosted_free)
    };
    let hosted: Vec<_> = polys.iter().map(host).collect();
    let mut all = Vec::new();
    for round in 0..2 {
        for (p, hidden) in polys.iter().zip(&hosted) {
            let len = p.len();
            let exact = roots(len, |a, b, c| unsafe {
                rootbound_numbers(p.as_ptr().cast(), len, options, a, b, c)
            });
            let found = roots(len, |a, b, c| unsafe {
                rootbound_hosted_numbers(hidden.get(), options, a, b, c)
            });
            let (Some(found), Some(exact)) = (judge.decided(found), judge.decided(exact)) else {
                continue;
            };
            let powers = |roots: &Roots| roots.iter().map(|root| root.1).collect::<Vec<_>>();
            assert_eq!(powers(&found), powers(&exact));
            let entries: Vec<_> = found
                .iter()
                .flat_map(|root| self::ends(root.0.get()))
                .collect();
            assert!(entries.is_sorted());
            decided += found.len();
            for ((x, _), (y, _)) in found.into_iter().zip(exact).filter(|_| round == 0) {
                unsafe { judge.numbers([x.get(), y.get()], polys, &hosted) };
                all.push([x, y]);
            }
        }
        unsafe { judge.charts(polys, &hosted, options) };
        if all.is_empty() {
            break;
        }
        let [[x, exact_x], [y, exact_y]] = ends.map(|pick| &all[pick % all.len()]);
        let expected = order(exact_x.get(), exact_y.get());
        judge.same(order(x.get(), y.get()), expected);
        let [lo, hi] = if expected == Ok(1) { [y, x] } else { [x, y] };
        judge.decided(call((), |_| {
            rootbound_options_set_range_numbers(Some(options), lo.get(), hi.get())
        }));
    }
    assert_eq!(
        unsafe { rootbound_options_set_range(Some(options), null(), null()) },
        ROOTBOUND_OK
    );
    drop((hosted, all));
    assert_eq!(LIVE.get(), 0);
    decided
}
