//! Finds the equation of a curve from its parametrisation, by eliminating the parameter.
//!
//! The folium of Descartes is `x = 3t / (1 + t^3)`, `y = 3t^2 / (1 + t^3)`.

use sigbasis::{Result, System};

fn main() -> Result<()> {
    let folium = System::parse("x*(1 + t^3) = 3*t, y*(1 + t^3) = 3*t^2")?.eliminate(["t"])?;
    folium.polynomials().for_each(|equation| println!("{equation} = 0"));
    assert_eq!(*folium, System::parse("x^3 + y^3 = 3*x*y")?);
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
