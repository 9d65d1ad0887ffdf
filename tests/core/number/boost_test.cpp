#include "kerrangles/boost.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

namespace mp = boost::multiprecision;

TEST_CASE("Boost numbers go in exactly") {
  CHECK(compare(from_boost(mp::mpfr_float_50(0.9)), 0.9) == 0);
  CHECK(compare(from_boost(mp::cpp_bin_float_quad(-0x1.8p-300)), -0x1.8p-300) == 0);
  CHECK(compare(from_boost(mp::cpp_dec_float_50("0.9")), "9/10") == 0);
  CHECK(compare(from_boost(mp::cpp_rational(-1, 3)), "-1/3") == 0);
  const mp::cpp_bin_float_quad third = mp::cpp_bin_float_quad(1) / 3;
  CHECK(compare(from_boost(third), "(2^114 - 1) / 3 / 2^114") == 0);
  CHECK_THROWS_AS(from_boost(std::numeric_limits<mp::cpp_bin_float_quad>::quiet_NaN()), InputError);
}

TEST_CASE("Boost numbers come out correctly rounded") {
  for (int denominator = 3; denominator < 60; denominator += 2) {
    const Value value = evaluate(Number(1) / denominator, 70);
    CHECK((to_boost<mp::mpfr_float_50>(value) == mp::mpfr_float_50(1) / denominator));
    CHECK((to_boost<mp::cpp_bin_float_quad>(value) == mp::cpp_bin_float_quad(1) / denominator));
  }
  CHECK((to_boost<mp::cpp_dec_float_50>(evaluate("0.9", 50)) == mp::cpp_dec_float_50("0.9")));
  CHECK_THROWS_AS(to_boost<mp::mpfr_float_50>(evaluate("pi", 20)), UndecidedError);
}

}  // namespace
}  // namespace kerrangles::detail::test
