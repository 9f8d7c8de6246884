//! `f != 0` in a system.

use sigbasis_formats::{OutputFormat, ReadOptions, parse, write};

use crate::{read, refusal};

#[test]
fn conditions_are_read_in_each_spelling_and_follow_the_equations() {
    for text in
        ["x != y, x*y = 1", "x<>y\nx*y = 1", "[x*y - 1, x ≠ y]", "<x - y <> 0, x*y - 1>", "x,y\n0\nx!=y,\nx*y-1"]
    {
        assert_eq!(read(text), "x,y | 0 | x*y-1, x-y!=0", "{text}");
    }
    assert_eq!(read("x != 0, y != 1"), "x,y | 0 | x!=0, y-1!=0");
    assert_eq!(read("x,y\n0\nx!=0,\ny-1!=0\n"), "x,y | 0 | x!=0, y-1!=0");
}

#[test]
fn a_chain_is_refused_and_so_is_a_condition_where_the_format_has_none() {
    for text in ["x != y != 0", "x = y != 0"] {
        refusal(text, "one `!=`");
    }
    refusal("x != y = 0", "one `=`");
    refusal("x !=", "nothing follows");
    refusal("ring r = 0, (x,y), dp; ideal i = x != 0;", "no `!=`");
    refusal("7 2 1 1 1\n1\na!=0", "no `!=`");
}

#[test]
fn every_writer_keeps_a_condition_or_refuses() {
    for text in ["x,y\n7\nx*y - 1, x != 1, y != 2", "x,y\n7\nx != 1, y != 2"] {
        let system = parse(text, &ReadOptions::default()).unwrap();
        for &format in OutputFormat::ALL {
            let mut bytes = Vec::new();
            let result = write(&system, format, &mut bytes);
            let written: String = String::from_utf8(bytes).unwrap().split_whitespace().collect();
            match format {
                OutputFormat::Json => assert!(written.ends_with(r#""x+6!=0","y+5!=0"]}"#), "{written}"),
                OutputFormat::Latex => assert!(written.ends_with(r",\\&x+6\neq0,\\&y+5\neq0\end{align*}"), "{written}"),
                _ => assert!(result.unwrap_err().to_string().contains("`!=`") && written.is_empty()),
            }
        }
    }
}
