use crate::{all_fail, all_give, parts};

#[test]
fn lists_as_programs_and_spreadsheets_write_them() {
    let texts = [
        "-1.5 0 2",
        "-3/2, 0, 2",
        "-1.5,0,2,,\n,,,,\n",
        "[-1.5, 0, 2, 0,]",
        "(-1.5, 0, 2)",
        "{-1.5,0,2};",
        "p = [-1.5 0 2];",
        "[-1.5  0.\n  2. ]",
        "-1.5, 0,\n2",
        "\n−1.5\r\n\r\n0 # no linear term\r\n+2\r\n\u{1a}",
        "-1.5\r0\r2",
        "-1.5;;\n0;;\n;;\n2;;\n",
        "-1,5;0;2",
        "-1,5;\n0;\n2;\n",
        "-1,5\t0\t2,000\t\t\n",
        "-1.5,\t0,\t2",
        "\"-1,5\",\"0\",\"2\"",
        "\"-1.5\"\n\"0\"\n\"2\"",
        "-0.15D+01 0.0D0 2d0",
        "-1 - 1/2  0  2^1",
        "coefficient\n-1.5\n0\n2",
        "A report\n\"\"\ncoefficient\n-1.5\n0\n2",
        "```text\n-1.5 0 2\n```",
        "sep=;\nFit of 2024-03-01 (draft);;\n;;\na0;a1;a2\n-1,5;0;2",
        "x^0,x^1,x^2\n-1.5,0,2",
        "% MATLAB\n! Fortran\n// C\n-1.5\u{a0}0 2",
        "The polynomial of test 4:\n2x^2 - 1.5",
    ];
    all_give(&texts.map(|text| (text, "-3/2 0 2")));
    all_give(&[
        ("[(1+2j), (-0-1j), 3]", "1 0 3 | 2 -1 0"),
        ("(1+2j), (3+0j)", "1 3 | 2 0"),
        ("1 + 2i  3 - 4i", "1 3 | 2 -4"),
        ("[-1j, -2]", "0 -2 | -1 0"),
        ("1j\n-2\n-3", "0 -2 -3 | 1 0 0"),
        ("i\n2\n3", "0 2 3 | 1 0 0"),
        ("1 -2", "1 -2"),
        ("1,234,5", "1 234 5"),
    ]);
}

#[test]
fn only_a_list_can_descend() {
    let expected = parts("2x^2 - x", false);
    for text in ["0 2 -1 0", "x^2,x,1\n2,-1,0", "2x^2 - x", "dri 0 2 0 -1 2"] {
        assert_eq!(parts(text, true), expected);
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    all_fail(&[
        ("1,5\n2,25\n-3", 1, 3, "decimal commas"),
        ("0 -2\n1 0\n2 1", 1, 3, "table"),
        ("1,2,3,\n4,5,6,\n", 1, 3, "table"),
        ("1,5 2,5", 1, 5, "separators are mixed"),
        ("1,5, 2,5", 1, 1, "`1,5` is ambiguous"),
        ("2;1,234", 1, 3, "`1,234` is ambiguous"),
        ("1.234;2,5", 1, 7, "ambiguous"),
        ("\"1,234.5\",2", 1, 2, "ambiguous"),
        ("[1,2;3,4]", 1, 2, "ambiguous"),
        ("1,000,2", 1, 1, "thousands"),
        ("2 1\u{202f}234", 1, 3, "thousands"),
        ("1 234;2", 1, 3, "thousands"),
        ("1,,3", 1, 3, "missing"),
        (";1;3", 1, 1, "missing"),
        ("1\t\t3", 1, 3, "missing"),
        ("1,#N/A,3", 1, 3, "spreadsheet"),
        ("1,about 2,3", 1, 3, "`about` stands among"),
        ("c\n1.5-\n2\n3", 2, 4, "no number follows"),
        ("c\n-\n2\n3", 2, 1, "no number follows"),
        ("c\nn/a\n2\n3", 2, 3, "second name"),
        ("c\nabout 5\n2\n3", 2, 7, "operator is missing"),
        ("c\n\"\"\n2\n3", 2, 1, "missing"),
        ("a,b,c\n,2,3", 2, 1, "missing"),
        ("coefficient\n", 1, 1, "follows this header"),
        ("1,#REF!,3", 1, 3, "spreadsheet"),
        ("NaN\n1\n2", 1, 1, "finite"),
        ("1,(5),3", 1, 3, "minus"),
        ("2024-01-02\n1\n2", 1, 1, "date"),
        ("[ 1. +2.j  3. +0.j]", 1, 6, "commas"),
        ("[1, 2", 1, 6, "`]`"),
        ("[1, 2]\n[3, 4]", 2, 1, "end of the text"),
        ("a2,a1,a0\n1,0,-2", 1, 1, "descending"),
        ("x², x, 1\n1, 0, -2", 1, 1, "descending"),
        ("1\n2\nTotal", 2, 1, "second polynomial"),
        ("Terms: 1 2\n3 4", 1, 6, "`:`"),
    ]);
}

#[test]
fn every_encoding_gives_the_same() {
    let text = "x² − 2 # 𝑥\r\n";
    let marked = format!("\u{feff}{text}");
    let expected = parts("-2 0 1", false);
    for text in [text, &marked] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(parts(&bytes, false), expected);
        }
        assert_eq!(parts(text, false), expected);
    }
    for order in [u32::to_le_bytes, u32::to_be_bytes] {
        let bytes: Vec<_> = marked.chars().map(u32::from).flat_map(order).collect();
        assert_eq!(parts(bytes, false), expected);
    }
    assert_eq!(parts(b"Gr\xf6\xdfe\n# caf\xe9\n-2 0 1", false), expected);
    assert!(
        parts(b"x\xb2 - 2", false)
            .unwrap_err()
            .cause
            .contains("UTF-8")
    );
    // Long enough to be decoded in parts, with a character across each boundary.
    for pad in 0..3 {
        let long = " ".repeat(pad) + &"\u{2003}".repeat(50_000) + text;
        assert_eq!(parts(long, false), expected);
    }
}

#[test]
fn both_formats_of_mpsolve() {
    all_give(&[
        ("! a remark\ndri\n0\n2\n\n-2\n0 ! another\n1\n", "-2 0 1"),
        ("drq 0 1  1 3  -2 5", "1/3 -2/5"),
        ("srf\n15\n3\n2\n0 -1.5e1\n3 0.1\n", "-15 0 0 1/10"),
        ("dci 0 1  1 2  3 -4", "1 3 | 2 -4"),
        ("scq 0 2 1  2  1 2  -1 4", "0 0 1/2 | 0 0 -1/4"),
        (
            "Degree=2;\nReal;\nMonomial;\nRational;\n-1/3\n0\n1\n",
            "-1/3 0 1",
        ),
        (
            "Monomial; degree = 1; Precision=64; FloatingPoint;\n1 0.5\n2 0",
            "1 2 | 1/2 0",
        ),
        (
            "Degree=3;\nSparse; ! by terms\nReal;\nInteger;\n3 1\n0 -2",
            "-2 0 0 1",
        ),
        (
            "Chebyshev;\nDegree=2;\nComplex;\n0 1\n0 0\n1/2 0",
            "-1/2 0 1 | 1 0 0",
        ),
        ("A title\ndri 0 1 -1 1", "-1 1"),
        ("dri - 1", "-1 1"),
    ]);
    all_fail(&[
        ("Secular;\nDegree=1;\n1 2", 1, 1, "secular equation"),
        ("uri\n0\n5", 1, 1, "user's function"),
        ("dri 0 2 1 2", 1, 12, "after 2 of its 3 real"),
        ("dri 0 1 1 2 3", 1, 13, "more here"),
        ("dri 0 1 1,5 2", 1, 10, "`,`"),
        ("drq 0 0 1 0", 1, 11, "by zero"),
        ("sri 0 2 2 1 5 1 6", 1, 15, "given before"),
        ("sri 0 2 1 3 5", 1, 11, "above"),
        ("Degree=2;\n1\n2\n3", 4, 2, "imaginary part"),
        ("Real;\n1 2", 2, 1, "Degree=n"),
        ("Degree=1;\nReel;", 2, 1, "`Reel`"),
        ("dri 0 99999999999999999999 1", 1, 7, "degree is above"),
    ]);
}
