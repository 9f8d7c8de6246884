//! Finds the joint angles that bring a planar arm with links of length 2 and 1 to the point (3/2, 2).
//!
//! `c1`, `s1`, `c2` and `s2` are the cosines and sines of the two angles. Each real solution is a posture.

use sigbasis::{Options, Order, Result, Ring};

fn main() -> Result<()> {
    let arm = Ring::new(["c1", "s1", "c2", "s2"], 0, Order::Grevlex)?.system([
        "2*c1 + (c1*c2 - s1*s2) = 3/2",
        "2*s1 + (s1*c2 + c1*s2) = 2",
        "c1^2 + s1^2 = 1",
        "c2^2 + s2^2 = 1",
    ])?;
    let postures = arm.roots_with(&Options::new().certify(true))?;
    // The elbow bends one way or the other.
    assert_eq!(postures.solutions().len(), 2);
    for posture in postures.solutions() {
        let [c1, s1, c2, s2] = [0, 1, 2, 3].map(|i| posture.coordinates()[i].real().to_f64());
        let (shoulder, elbow) = (s1.atan2(c1), s2.atan2(c2));
        assert!((2.0 * shoulder.cos() + (shoulder + elbow).cos() - 1.5).abs() < 1e-12);
        println!("shoulder {:.1}°, elbow {:.1}°", shoulder.to_degrees(), elbow.to_degrees());
    }
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
