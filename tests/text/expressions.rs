use crate::common::rng::Rng;
use crate::{all_fail, all_give, parts};
use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn expressions_as_people_type_and_paste_them() {
    all_give(&[
        ("x^3 - 7x + 7", "7 -7 0 1"),
        ("x**2 - 0.6*x + .09", "9/100 -3/5 1"),
        ("x³ − 7·x + 7 = 0", "7 -7 0 1"),
        ("2 λ² – 3×λ == 10⁻¹", "-1/10 -3 2"),
        ("(t-1)(t+2)t", "0 -2 1 1"),
        ("x(x - 1) = 2", "-2 -1 1"),
        ("x(x) = 4", "-4 0 1"),
        ("[rate_1 + 1]^{2} / 4", "1/4 1/2 1/4"),
        ("1/2x^2 - x/3 + 1e-2", "1/100 -1/3 1/2"),
        ("-x^2 + 2^-2 + 2^3^2x - -1", "5/4 512 -1"),
        ("1.5E+2x − 2.5e−1", "-1/4 150"),
        ("3.*x.^2 - 1.", "-1 0 3"),
        ("0e99999999999 + 0^0x + 0x^5", "0 1"),
        ("p(x) = x^2 - 2;", "-2 0 1"),
        ("y := x^2 - 2 = 1", "-3 0 1"),
        ("x = 3", "-3 1"),
        ("x^2\n  - 2 # and a remark", "-2 0 1"),
        ("x\n- 2", "-2 1"),
        ("x^3\n-2\n-3", "-5 0 0 1"),
        ("rate\n- rate^2", "0 1 -1"),
        ("\"x^2 - 2\",,", "-2 0 1"),
        ("2e + e^2", "0 2 1"),
        ("d^2+2d+1", "1 2 1"),
        ("2d+1", "1 2"),
        ("7", "7"),
        ("(1 + 2)/4", "3/4"),
    ]);
}

#[test]
fn the_imaginary_unit() {
    all_give(&[
        ("z^2 + (1+2i)z - I", "0 1 1 | -1 2 0"),
        ("(x - i)(x + i)", "1 0 1"),
        ("x/(1+2j) + 1/im", "0 1/5 | -1 -2/5"),
        ("(i x + 1)^3", "1 0 -3 0 | 0 3 0 -1"),
        ("x = 2i", "0 1 | -2 0"),
        ("i x", "0 0 | 0 1"),
        ("1+2i", "1 | 2"),
        ("i^2 - 2", "-2 0 1"),
        ("(i - 1)(i + 1)", "-1 0 1"),
        ("2j - 3", "-3 2"),
        ("j^2 -i", "0 0 1 | -1 0 0"),
    ]);
}

#[test]
fn faults_have_a_place_and_a_cause() {
    all_fail(&[
        ("", 0, 0, "no polynomial"),
        ("# nothing\n", 0, 0, "no polynomial"),
        ("x² + y", 1, 6, "second name, `y`"),
        ("x^2 +\r\n\r\n  * 3", 3, 3, "`*` stands where a term"),
        ("x^2 +", 1, 6, "ends where a term"),
        ("2(x + 1", 1, 2, "never closed"),
        ("(x + 1]", 1, 7, "`)` should be"),
        ("x + 1)", 1, 6, "`)` stands"),
        ("1/x", 1, 2, "dividing by the variable"),
        ("x/(2 - 2)", 1, 2, "by zero"),
        ("x + 0^-1", 1, 6, "by zero"),
        ("x^0.5", 1, 2, "integer"),
        ("x^i", 1, 2, "integer"),
        ("x⁻¹", 1, 2, "negative power"),
        ("2^x", 1, 2, "in an exponent"),
        ("xⁿ - 1", 1, 2, "`ⁿ`"),
        ("x^2 - sqrt(2)", 1, 7, "function"),
        ("x - NaN", 1, 5, "finite"),
        ("x^2 > 2", 1, 5, "inequality"),
        ("x = 1 = 2", 1, 7, "`=`"),
        ("x^2 - 0,25", 1, 8, "decimal point"),
        ("(x+1)2", 1, 6, "operator is missing"),
        ("1 000 x", 1, 3, "operator is missing"),
        ("x^2/2! + 1", 1, 6, "`!`"),
        ("x - 5%", 1, 6, "`%`"),
        ("x^2 - 2\nx^3 - 1", 2, 1, "second polynomial"),
        ("x^2 - 2;\nx^3 - 1;", 2, 1, "second polynomial"),
        ("e^2+2e+1", 1, 5, "ambiguous"),
        ("x\u{1b}[2J", 1, 2, "`\\u{1b}`"),
    ]);
}

/// An expression as we may be given it, and as PARI takes it.
fn expression(rng: &mut Rng, depth: usize) -> [String; 2] {
    let n = 1 + rng.below(99);
    if depth == 0 {
        return match rng.below(5) {
            0 => [format!("{n}.25e-1"), format!("({n}25/1000)")],
            1 => [format!("({n}i)"), format!("({n}*I)")],
            2 => [n.to_string(), n.to_string()],
            _ => ["x".into(), "x".into()],
        };
    }
    let shorter = rng.below(depth);
    let ([a, p], [b, q]) = (expression(rng, depth - 1), expression(rng, shorter));
    match rng.below(8) {
        0 => [format!("{a} + {b}"), format!("{p} + {q}")],
        1 => [format!("{a} − {b}"), format!("{p} - {q}")],
        2 => [format!("{a}·{b}"), format!("{p}*{q}")],
        3 => [format!("({a})[{b}]"), format!("({p})*({q})")],
        4 => [format!("({a})**{}", n % 4), format!("({p})^{}", n % 4)],
        5 => [format!("(-({a})²)"), format!("(-({p})^2)")],
        6 => [format!("{a}/({n} - i)"), format!("{p}/({n} - I)")],
        _ => [format!("{a}/{n} x^{n}"), format!("{p}/{n}*x^{n}")],
    }
}

#[test]
fn random_expressions_expand_as_in_pari() {
    let rng = &mut Rng(19);
    let cases: Vec<_> = (0..600).map(|round| expression(rng, round % 8)).collect();
    let line = |[_, p]: &[String; 2]| {
        format!("v = Vecrev({p} + x^9999/7); show(real(v)); show(imag(v));\n")
    };
    let script =
        "show(v) = for(k = 1, #v, if(v[k], print1(k - 1, \":\", v[k], \" \"))); print();\n";
    let script = script.to_string() + &cases.iter().map(line).collect::<String>();
    let mut gp = Command::new("gp");
    let gp = gp.args(["-q", "-f", "-s", "64M"]).stdin(Stdio::piped());
    let mut gp = (gp.stdout(Stdio::piped()).spawn()).expect("this test needs Debian's pari-gp");
    let mut input = gp.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap();
    let mut lines = output.lines();
    for [text, _] in cases {
        for part in parts(format!("{text} + x^9999/7"), false).unwrap() {
            let terms = part.iter().enumerate().filter(|term| !term.1.is_zero());
            let ours: String = terms.map(|(k, c)| format!("{k}:{c} ")).collect();
            assert_eq!(Some(&*ours), lines.next(), "{text}");
        }
    }
}
