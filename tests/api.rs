//! The Rust API. tests/installs/ uses it as a dependent does.

use rootbound::rug::{Integer, Rational};
use rootbound::{
    Error, ErrorKind, Method, Options, Polynomial, Root, complex_roots, isolate, real_roots,
};
use std::cmp::Ordering::*;
use std::ops::ControlFlow;
use std::time::Duration;

fn kind<T>(result: Result<T, Error>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn every_kind_of_coefficient_gives_the_same_roots() {
    let expected = Ok(vec![0.5, 3.0]);
    assert_eq!(real_roots(&[3.0, -7.0, 2.0]), expected);
    assert_eq!(real_roots(&[1.5f32, -3.5, 1.0, 0.0]), expected);
    assert_eq!(real_roots(&vec![3, -7, 2]), expected);
    assert_eq!(
        real_roots(&[3i128 << 100, -7 << 100, 2 << 100][..]),
        expected
    );
    assert_eq!(real_roots(&[3, -7, 2].map(Integer::from)), expected);
    assert_eq!(
        real_roots(&[(1, 2), (-7, 6), (1, 3)].map(Rational::from)),
        expected
    );
    assert_eq!(real_roots(&[(3, 0), (-7, 0), (2, 0)]), expected);
    assert_eq!(real_roots("2x^2 + 3 = 7x"), expected);
    assert_eq!(
        real_roots(&"3 -7 2".parse::<Polynomial>().unwrap()),
        expected
    );
    let descending = Options::new().descending(true);
    assert_eq!(descending.real_roots(&[0, 2, -7, 3]), expected);
    assert_eq!(descending.real_roots("2 -7 3"), expected);
    assert_eq!(descending.real_roots_many(&[2.0, -7.0, 3.0], 3), expected);
    assert_eq!(
        descending.complex_roots(&[(0.0, 0.5), (1.0, 0.0)]),
        Ok(vec![(0.0, 2.0)])
    );
}

#[test]
fn real_roots_are_isolated_narrowed_and_compared() {
    let (p, options) = ("(x^2 - 2)(3x - 1)^2", &Options::new());
    let roots = Options::new()
        .bits(100)
        .exact_rationals(true)
        .isolate(p)
        .unwrap();
    assert_eq!(
        roots.iter().map(Root::multiplicity).collect::<Vec<_>>(),
        [1, 2, 1]
    );
    assert!(roots[1].lo() == roots[1].hi() && *roots[1].lo() == Rational::from((1, 3)));
    assert!(Rational::from(roots[2].hi() - roots[2].lo()) << 100 <= *roots[2].lo());
    assert_eq!(roots[2].to_f64(options), Ok(2f64.sqrt()));
    assert_eq!(roots[0].to_decimal(4, options).unwrap(), "-1.414e+0");
    let others = isolate("x^4 - 4").unwrap();
    let orders = roots
        .iter()
        .map(|root| root.compare(&others[1], options).unwrap());
    assert!(orders.eq([Less, Less, Equal]));
    let signs = ["x^2 - 2", "1 - x", "x", "0"].map(|q| others[1].sign_of(q, options).unwrap());
    assert_eq!(signs, [Equal, Less, Greater, Equal]);
    let within = Options::new()
        .range(Some((-2).into()), Some(1.into()))
        .vas_cf(true);
    assert_eq!(
        [within.count(p), within.positive(true).count(p)],
        [Ok(2), Ok(1)]
    );
}

#[test]
fn complex_roots_are_rounded_isolated_and_counted() {
    let (p, options) = (&[2, 1, 2, 1], &Options::new());
    assert_eq!(
        complex_roots(p).unwrap(),
        [(-2.0, 0.0), (0.0, -1.0), (0.0, 1.0)]
    );
    assert_eq!(options.count_half_plane(p, Rational::ZERO), Ok([1, 2, 0]));
    assert_eq!(
        options.count_disc(p, Rational::ONE, &(0.into(), 1.into())),
        Ok([1, 0, 2])
    );
    let root = &options.isolate_complex("(x^2 + 2)^3").unwrap()[1];
    assert_eq!(
        (root.to_f64(), root.multiplicity()),
        ((0.0, 2f64.sqrt()), 3)
    );
    assert!(*root.real() == [0, 0] && root.imaginary()[0].clone().square() < 2);
    assert_eq!(root.to_decimal(3, options).unwrap().1, "1.41e+0");
    let rows = options
        .complex_roots_many(&[4.0, 0.0, 1.0, 1.0, 1.0, 0.0], 3)
        .unwrap();
    assert!(rows[..3] == [(0.0, -2.0), (0.0, 2.0), (-1.0, 0.0)] && rows[3].0.is_nan());
}

#[test]
fn every_method_bounds_the_roots() {
    let p = "(x - 1)(x - 2)(x + 3)";
    for method in Method::all() {
        let options = Options::new().method(method.to_string().parse().unwrap());
        let (lo, hi) = options.real_bounds(p).unwrap();
        assert!(lo < -3 && hi > 2 && options.upper_bound(p) == Ok(hi));
        assert!(options.lower_bound(p).unwrap().unwrap() < 1);
        assert_eq!(options.lower_bound("x + 1"), Ok(None));
    }
    let bound = Options::new()
        .knuth(true)
        .tolerance(1e-3)
        .modulus_bound("x - 3 - 4i")
        .unwrap();
    assert!(bound > 5 && bound <= 5.005);
}

#[test]
fn errors_say_what_and_where() {
    use ErrorKind::*;
    let new = Options::new;
    let error = real_roots("x +\n y").unwrap_err();
    assert_eq!((error.kind(), error.position()), (Invalid, Some((2, 2))));
    assert_eq!(
        error.to_string(),
        format!("line 2, column 2: {}", error.message())
    );
    let error = new().real_roots_many(&[1.0, 1.0, 0.0, 0.0], 2).unwrap_err();
    assert_eq!((error.kind(), error.row()), (ZeroPolynomial, Some(1)));
    assert_eq!(kind(real_roots(&[0u8; 0])), Some(ZeroPolynomial));
    let invalid = [
        kind(real_roots(&[f64::NAN, 1.0])),
        kind(real_roots("x - i")),
        kind("best".parse::<Method>()),
        kind(new().real_roots_many(&[1.0; 3], 2)),
        kind(new().real_roots_many(&[], 0)),
        kind(new().range(Some(1.into()), Some(0.into())).count("x")),
        kind(new().tolerance(0.0).modulus_bound("x")),
        kind(new().count_disc("x", &(-1).into(), &Default::default())),
        kind(Root::from(Rational::new()).to_decimal(0, &new())),
    ];
    assert_eq!(invalid, [Some(Invalid); 9]);
    let too_large = [
        kind(real_roots("x^100001")),
        kind(real_roots(&[Integer::from(1) << 5_000_000, 1.into()])),
        kind(new().bits(u64::MAX).isolate("x")),
        kind(new().threads(1000).count("x")),
    ];
    assert_eq!(too_large, [Some(TooLarge); 4]);
}

#[test]
fn limits_and_a_panic_end_a_long_call() {
    let run = |options: Options| kind(options.count("(x + 1/3)^10000"));
    assert_eq!(
        run(Options::new().time_limit(Duration::ZERO)),
        Some(ErrorKind::TimeLimit)
    );
    assert_eq!(
        run(Options::new().memory_limit(1 << 20)),
        Some(ErrorKind::MemoryLimit)
    );
    assert_eq!(
        run(Options::new().progress(|_| ControlFlow::Break(()))),
        Some(ErrorKind::Cancelled)
    );
    let panic = std::panic::catch_unwind(|| run(Options::new().progress(|_| panic!("mine"))));
    assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"mine"));
}

#[test]
fn results_and_options_cross_threads() {
    fn shared<T: Send + Sync + 'static>(value: T) -> T {
        std::thread::spawn(move || value).join().unwrap()
    }
    let options = shared(Options::new().threads(2));
    assert_eq!(shared(options.isolate("x^2 - 2")).unwrap().len(), 2);
    assert_eq!(shared(options.isolate_complex("x^3 - 2")).unwrap().len(), 3);
}
