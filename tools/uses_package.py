"""What the tests of each way to install ask of the installed Python package."""

import kerrangles

angles = kerrangles.Orbit("0.9", "7", "0.5", "0.75").convert(("2.7", "1.8", "0.9"), "qk", "bl", digits=32)
print(*angles)
assert str(angles.Phi_r) == "2.1948551175645772645599605085102"
kerrangles.load_table("separatrix").check(kerrangles.separatrix, vectorized=True, max_ulp=0.5)
kerrangles.verify("digits_1000/separatrix")
assert kerrangles.REFERENCE_DATA.with_name("py.typed").exists()
assert (kerrangles.REFERENCE_DATA.with_name("wolfram") / "KerrAngles.wl").exists()
