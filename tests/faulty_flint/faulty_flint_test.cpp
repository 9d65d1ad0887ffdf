// This program replaces two functions of FLINT and MPFR by those of builds that are in use.
#include <dlfcn.h>

#include <future>

#include "kerrangles/kerrangles.hpp"
#include "number/real.hpp"
#include "support/catch.hpp"

extern "C" {

#ifdef KERRANGLES_STATIC_FLINT
// The linker's --wrap chooses these names.
#define FAULTY(name) __wrap_##name
decltype(arb_div) __real_arb_div;  // NOLINT
#else
#define FAULTY(name) name
#endif

/// As in FLINT 3.0 to 3.2 with fft_small.
void FAULTY(arb_div)(arb_t quotient, const arb_t x, const arb_t y, slong bits) {
#ifdef KERRANGLES_STATIC_FLINT
  const auto sound = __real_arb_div;
#else
  static const auto sound = reinterpret_cast<decltype(&arb_div)>(dlsym(RTLD_NEXT, "arb_div"));
#endif
  if (bits >= 24'000 && arf_is_zero(arb_midref(x)) != 0 && arb_is_exact(y) == 0)
    return arb_indeterminate(quotient);
  sound(quotient, x, y, bits);
}

int FAULTY(mpfr_buildopt_tls_p)(void) { return 0; }
}

using namespace kerrangles;

TEST_CASE("quotients of a ball around zero are right where FLINT's are not") {
  using detail::Real;
  const detail::WorkingPrecision precision(25'000);
  const Real third = Real(1) / 3;
  const detail::Magnitude tiny = detail::Magnitude::power_of_two(-24'990);
  Real raw;
  FAULTY(arb_div)(raw.get(), Real().get(), third.get(), 25'000);
  REQUIRE_FALSE(is_finite(raw));
  for (const Real& zero : {Real(), widened(Real(), tiny)}) {
    const Real right_angle = ldexp(Real::pi(), -1);
    for (const Real& small :
         {zero / third, tan(zero), asin(zero), atanh(zero), atan(zero), atan2(zero, third),
          acos(zero) - right_angle, atan2(-third, zero) + right_angle}) {
      CHECK((contains(small, Real()) && upper_bound(small) < ldexp(tiny, 4)));
    }
  }
  const Value omega_phi = Orbit("0.9", 10, "0.3", 1).quantities(7500)["Omega_phi"];
  CHECK(omega_phi.is_decided());
  CHECK(omega_phi.enclosure().overlaps(Orbit("0.9", 10, "0.3", 1).quantities(30)["Omega_phi"].enclosure()));
}

TEST_CASE("without thread-local storage, a second thread is refused") {
  CHECK(evaluate("1/4", 2).str() == "0.25");
  auto other = std::async(std::launch::async, [] { return evaluate("1/4", 2).str(); });
  std::string cause;
  try {
    other.get();
  } catch (const Error& error) {
    cause = error.what();
  }
  CHECK(cause.starts_with("MPFR was built without thread-local storage"));
}
