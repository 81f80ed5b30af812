//! The audit fails any of these that takes memory or time without asking.

use crate::parts;
use rootbound::error::Error;
use rug::Integer;

#[test]
fn what_is_too_large_is_refused() {
    for (text, error) in [
        ("x^1000001", Error::DegreeLimit),
        ("x^600000 x^600000", Error::DegreeLimit),
        ("(x^600000 + 1)(x^600000 + 2)", Error::DegreeLimit),
        ("x^9^9^3", Error::DegreeLimit),
        ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", Error::DegreeLimit),
        ("x - 9^9^9^9", Error::CoefficientLimit),
        ("x - 1e999999999999", Error::CoefficientLimit),
        ("x - 1e-1300000", Error::CoefficientLimit),
        ("x - (2^4000000)^4000000", Error::CoefficientLimit),
        ("x - 2^4000000 * 2^4000000", Error::CoefficientLimit),
        ("x/2^4000000 - 1/3^1000000", Error::CoefficientLimit),
        ("(x + 1)^100000", Error::TextLimit),
        ("((x + 1)^1000)^1000", Error::TextLimit),
        ("(x + 1)^1000 (x + 1e1000000)", Error::TextLimit),
        (&("(".repeat(400_001) + "x"), Error::TextLimit),
        (&("-".repeat(400_001) + "x"), Error::TextLimit),
        (&"1 ".repeat(1_000_002), Error::DegreeLimit),
        (&"7".repeat(1_300_000), Error::CoefficientLimit),
        ("x - x", Error::ZeroPolynomial),
    ] {
        let found = parts(text, false).err().map(|fault| fault.error);
        assert_eq!(
            found,
            Some(error),
            "{}",
            text.chars().take(40).collect::<String>()
        );
    }
}

#[test]
fn what_is_large_is_read() {
    let n = 100_000;
    let horner = "1+x*(".repeat(n) + "1" + &")".repeat(n);
    let terms: String = (0..=n).map(|k| format!("+x^{k}")).collect();
    for text in [horner, terms, "1\n".repeat(n + 1)] {
        assert!(parts(text, false).unwrap()[0] == vec![1; n + 1]);
    }
    assert_eq!(parts("x^1000000 - 1", false).unwrap()[0].len(), 1_000_001);
    let [p, _] = parts("(x^100 + 1)^3000", false).unwrap();
    assert_eq!(p[100_000], Integer::from(3000).binomial(1000));
    let [p, _] = parts("x - 1e1000000", false).unwrap();
    assert!(-p[0].clone() == Integer::from(Integer::u_pow_u(10, 1_000_000)));
}
