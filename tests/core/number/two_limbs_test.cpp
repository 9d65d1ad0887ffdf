#include "number/two_limbs.hpp"

#include <bit>

#include "core/helpers.hpp"

namespace kerrangles::detail::test {
namespace {

/// Balls of one or two limbs, rich in the runs of equal bits that make carries, borrows and cancellation.
class ShortBalls {
 public:
  explicit ShortBalls(std::uint64_t seed) : engine_(seed) {}

  Real ball() {
    const WorkingPrecision precision(128);
    Real x;
    arb_set_ui(x.get(), limb() | 1UL << 63);
    x = ldexp(x, 64);
    arb_add_ui(x.get(), x.get(), limb(), 128);
    x = ldexp(x, (below(2) == 0 ? below(4) : below(140)) - 128);
    return with_radius(below(2) == 0 ? x : -x);
  }

  /// One that shares many leading bits with x, of either sign.
  Real beside(const Real& x) {
    Real y;
    arb_add(y.get(), x.get(), ldexp(ball(), -below(200)).get(), 128);
    return with_radius(below(2) == 0 ? midpoint(y) : -midpoint(y));
  }

  long below(long count) { return static_cast<long>(engine_() % static_cast<std::uint64_t>(count)); }

 private:
  std::uint64_t limb() {
    const std::uint64_t ones = ~0UL;
    const std::array choices{
        0UL, 1UL, ones, ones << below(64), ones >> below(64), 1UL << below(64), engine_(), engine_()};
    return choices.at(below(choices.size()));
  }

  Real with_radius(Real x) {
    if (below(3) == 0) return x;
    const long exponent = below(2) == 0 ? below(8) - 160 : below(400) - 300;
    mag_set_ui_2exp_si(arb_radref(x.get()), limb() >> 34, exponent);
    return x;
  }

  std::mt19937_64 engine_;
};

struct ShortOperation {
  const char* name;
  bool (*quick)(arb_ptr, arb_srcptr, arb_srcptr);
  void (*general)(arb_ptr, arb_srcptr, arb_srcptr, long);
  Real (*in_use)(const Real&, const Real&);
};

const std::array<ShortOperation, 3> short_operations{
    {{"+", two_limbs::add<>, arb_add, [](const Real& x, const Real& y) { return x + y; }},
     {"-", two_limbs::subtract<>, arb_sub, [](const Real& x, const Real& y) { return x - y; }},
     {"*", two_limbs::multiply<>, arb_mul, [](const Real& x, const Real& y) { return x * y; }}}};

/// Sums and products take their extremes at the ends, and these have far fewer bits than the precision here.
bool holds_every_corner(const ShortOperation& operation, const Real& x, const Real& y, const Real& result) {
  const WorkingPrecision precision(4096);
  for (const Real& left : {lower_end(x), upper_end(x)}) {
    for (const Real& right : {lower_end(y), upper_end(y)}) {
      Real corner;
      operation.general(corner.get(), left.get(), right.get(), WorkingPrecision::bits());
      if (!contains(result, corner)) return false;
    }
  }
  return true;
}

bool is_like_arbs(const ShortOperation& operation, const Real& x, const Real& y, const Real& result) {
  Real expected;
  operation.general(expected.get(), x.get(), y.get(), two_limbs::bits);
  const Magnitude slack = Magnitude(1U) + Magnitude::power_of_two(-26);
  const auto mantissa = MAG_MAN(arb_radref(result.get()));
  return arf_equal(arb_midref(result.get()), arb_midref(expected.get())) != 0 &&
         (mantissa == 0 || std::bit_width(mantissa) == MAG_BITS) &&
         radius(result) <= radius(expected) * slack && radius(expected) <= radius(result) * slack;
}

TEST_CASE("two-limb sums and products hold every exact result, and are as narrow as Arb's") {
  constexpr int trials = 100'000;
  const WorkingPrecision precision(two_limbs::bits);
  for (const ShortOperation& operation : short_operations) {
    ShortBalls balls(128);
    int taken = 0;
    int exact = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const Real x = balls.ball();
      const Real y = balls.below(3) == 0 ? balls.beside(x) : balls.ball();
      Real result;
      const bool done = operation.quick(result.get(), x.get(), y.get());
      if (done ? !holds_every_corner(operation, x, y, result) || !is_like_arbs(operation, x, y, result)
               : !is_zero(result)) {
        FAIL("trial " << trial << ": " << ball_text(x, 45) << operation.name << ball_text(y, 45));
      }
      if (done && arb_equal(result.get(), operation.in_use(x, y).get()) == 0)
        FAIL("two ways differ at " << trial);
      taken += static_cast<int>(done);
      exact += static_cast<int>(done && arb_is_exact(result.get()) != 0);
    }
    INFO(operation.name);
    CHECK(taken > trials * 3 / 4);
    CHECK(exact > trials / 200);
  }
}

/// With Arb's midpoint and nearly its radius, and around the results at the ends of both balls.
template <class Operation>
bool is_sound_and_narrow(const Operation& arbs, const Real& x, const Real& y, const Real& result) {
  const Real expected = arbs(x, y, two_limbs::bits);
  const WorkingPrecision precision(1024);
  for (const Real& left : {lower_end(x), upper_end(x)}) {
    for (const Real& right : {lower_end(y), upper_end(y)}) {
      if (!contains(result, arbs(left, right, 1024))) return false;
    }
  }
  const auto mantissa = MAG_MAN(arb_radref(result.get()));
  // Arb shortens the midpoint of a wider result.
  return (accurate_bits(expected) < 104 ||
          arf_equal(arb_midref(result.get()), arb_midref(expected.get())) != 0) &&
         (mantissa == 0 || std::bit_width(mantissa) == MAG_BITS) &&
         radius(result) <= radius(expected) * (Magnitude(1U) + Magnitude::power_of_two(-25));
}

TEST_CASE("two-limb quotients, roots and magnitudes hold every exact result, and are as narrow as Arb's") {
  const auto quotient = [](const Real& x, const Real& y, long bits) {
    Real result;
    arb_div(result.get(), x.get(), y.get(), bits);
    return result;
  };
  const auto root = [](const Real& x, const Real&, long bits) {
    Real result;
    arb_sqrt(result.get(), x.get(), bits);
    return result;
  };
  constexpr int trials = 30'000;
  ShortBalls balls(129);
  int quotients = 0;
  int roots = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const Real x = ldexp(balls.ball(), balls.below(2) * balls.below(9));
    const Real y = balls.below(3) == 0 ? balls.beside(x) : balls.ball();
    Real divided, rooted;
    Magnitude size;
    const bool has_quotient = two_limbs::divide(divided.get(), x.get(), y.get());
    const bool has_root = two_limbs::square_root(rooted.get(), x.get());
    Real bound;
    if (!two_limbs::magnitude(size.get(), x.get())) arb_get_mag(size.get(), x.get());
    arf_set_mag(arb_midref(bound.get()), size.get());
    if ((has_quotient ? !is_sound_and_narrow(quotient, x, y, divided) : !is_zero(divided)) ||
        (has_root ? !is_sound_and_narrow(root, x, 1, rooted) : !is_zero(rooted)) ||
        arb_le(abs(x).get(), bound.get()) == 0) {
      FAIL("trial " << trial << ": " << ball_text(x, 45) << " and " << ball_text(y, 45));
    }
    quotients += static_cast<int>(has_quotient);
    roots += static_cast<int>(has_root);
  }
  CHECK(quotients > trials / 3);
  CHECK(roots > trials / 5);
}

TEST_CASE("the integer root is GMP's, also beside squares and at the ends of its range") {
  using two_limbs::Limb;
  using two_limbs::Pair;
  std::mt19937_64 engine(131);
  int exact = 0;
  for (int trial = 0; trial < 200'000; ++trial) {
    const std::array bases{1UL << 63, ~0UL, ~0UL << (engine() % 64), engine() | 1UL << 63};
    const Limb base = bases.at(engine() % bases.size());
    const std::array<Pair, 6> rests{0, 1, 2 * Pair{base}, 2 * Pair{base} - 1, base, engine()};
    const Pair top = Pair{base} * base + rests.at(engine() % rests.size());
    const Limb next = engine() % 2 << 63;
    const std::array<mp_limb_t, 4> limbs{0, next, static_cast<Limb>(top), static_cast<Limb>(top >> 64)};
    std::array<mp_limb_t, 2> root{};
    const bool inexact = mpn_sqrtrem(root.data(), nullptr, limbs.data(), 4) != 0;
    if (two_limbs::floor_root(top, next) != std::pair(Pair{root[1]} << 64 | root[0], inexact))
      FAIL("trial " << trial);
    exact += static_cast<int>(!inexact);
  }
  CHECK(exact > 10'000);
}

TEST_CASE("signs, scaling and the arithmetic of bounds are Arb's") {
  ShortBalls balls(132);
  const WorkingPrecision precision(two_limbs::bits);
  for (int trial = 0; trial < 30'000; ++trial) {
    Real x = balls.ball();
    // A radius just below, at, or just above |midpoint|.
    if (balls.below(2) == 0) x = widened(midpoint(x), ldexp(lower_bound(midpoint(x)), balls.below(3) - 1));
    const long exponent = balls.below(400) - 200;
    Real shifted;
    arb_mul_2exp_si(shifted.get(), x.get(), exponent);

    const Magnitude left = radius(x);
    const Magnitude right = balls.below(2) == 0 ? radius(balls.ball()) : ldexp(left, balls.below(65) - 32);
    Magnitude sum;
    mag_add(sum.get(), left.get(), right.get());
    const auto integer = static_cast<unsigned>(balls.below(1L << balls.below(33)));
    Magnitude from_integer;
    mag_set_ui(from_integer.get(), integer);

    if (is_positive(x) != (arb_is_positive(x.get()) != 0) ||
        is_negative(x) != (arb_is_negative(x.get()) != 0) || !is_finite(x) ||
        arb_equal(ldexp(x, exponent).get(), shifted.get()) == 0 ||
        mag_equal((left + right).get(), sum.get()) == 0 ||
        (left < right) != (mag_cmp(left.get(), right.get()) < 0) ||
        (left <= right) != (mag_cmp(left.get(), right.get()) <= 0) ||
        mag_equal(Magnitude(integer).get(), from_integer.get()) == 0) {
      FAIL("trial " << trial << ": " << ball_text(x, 45));
    }
  }
  Real unbounded = 1;
  mag_inf(arb_radref(unbounded.get()));
  CHECK_FALSE((is_finite(unbounded) || is_positive(unbounded) || is_finite(Real::unknown())));
}

TEST_CASE("atanh at 128 bits holds its value at both ends, and keeps the digits of a small argument") {
  ShortBalls balls(133);
  for (int trial = 0; trial < 3000; ++trial) {
    const WorkingPrecision precision(two_limbs::bits);
    const Real x = ldexp(balls.ball(), -balls.below(200));
    const Real result = atanh(x);
    Real arbs;
    arb_atanh(arbs.get(), x.get(), two_limbs::bits);
    if (!is_finite(arbs)) continue;
    const WorkingPrecision finer(1024);
    if (!contains(result, atanh(lower_end(x))) || !contains(result, atanh(upper_end(x))))
      FAIL("trial " << trial << ": " << ball_text(x, 45));
    // Arb may use guard bits. Without them there are three roundings, each of up to 2^-127.
    if (accurate_bits(result) < std::min(accurate_bits(arbs) - 2, 124L))
      FAIL("trial " << trial << " has only " << accurate_bits(result) << " bits");
  }
}

TEST_CASE("a short decimal is read as the same number as with an exponent") {
  for (const std::string text :
       {"1", "-1", "5.", ".5", "-.5", "007.250", "999999999999999999", "9999999999999999999",
        "0.000000000000000001", "0.0000000000000000001", "-123456789.012345678", "1.000000000000000000000",
        "9223372036854775808", "0.0", "-0"}) {
    INFO(text);
    CHECK(compare(Number(text), Number(text + "e0")) == 0);
  }
  for (const char* text : {".", "-", "-.", "1.2.3", "1-", "1..2"}) CHECK_THROWS_AS(Number(text), InputError);
}

TEST_CASE("a two-limb ball rounds to the digits of its ends, also beside a tie or a power of ten") {
  ShortBalls balls(130);
  int decided = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    const int digits = 1 + static_cast<int>(balls.below(37));
    const Real ball = [&] {
      const WorkingPrecision precision(two_limbs::bits);
      if (balls.below(2) == 0) return ldexp(balls.ball(), balls.below(130));
      const Real near = pow(Real(10), digits - balls.below(2)) +
                        ldexp(Real(balls.below(41) - 20), -1) / (balls.below(2) == 0 ? 1 : 10);
      return balls.beside(near * pow(Real(10), -balls.below(60)));
    }();
    const auto found = round_to_digits(ball, digits);
    if (!found) continue;
    ++decided;
    // Fractions are rounded by MPFR.
    const WorkingPrecision precision(1024);
    if (found != round_to_digits(Rational::from_midpoint(lower_end(ball)), digits) ||
        found != round_to_digits(Rational::from_midpoint(upper_end(ball)), digits)) {
      FAIL("trial " << trial << ": " << ball_text(ball, 45) << " gives " << *found);
    }
  }
  CHECK(decided > 10'000);
}

TEST_CASE("terms too small to align still count in a two-limb radius") {
  // The larger radius has just 30 bits, and the sum of the midpoints is exact.
  const Real x = widened(Real(1), Magnitude::power_of_two(-40));
  const Real y = widened(Real(1), Magnitude::power_of_two(-300));
  Real sum;
  REQUIRE(two_limbs::add(sum.get(), x.get(), y.get()));
  CHECK(radius(x) < radius(sum));
}

TEST_CASE("at 128 bits, balls that are zero, long, huge, minute or not finite give what Arb gives") {
  const Real long_third = [] {
    const WorkingPrecision precision(192);
    return inverse(Real(3));
  }();
  const WorkingPrecision precision(two_limbs::bits);
  const Real third = inverse(Real(3));
  std::vector<Real> balls{0, 1, third, long_third, widened(Real(), 1U), Real::unknown(), third};
  mag_inf(arb_radref(balls.back().get()));
  balls.push_back(third);
  mag_mul_2exp_si(arb_radref(balls.back().get()), arb_radref(third.get()), WORD_MAX);
  // The exponent of a third is -1, so the first two are the limits of the short cut.
  for (const long exponent : {MAG_MAX_LAGOM_EXP + 1, MAG_MIN_LAGOM_EXP + 1, MAG_MIN_LAGOM_EXP + 200,
                              COEFF_MAX - 200, COEFF_MIN + 200}) {
    arb_mul_2exp_si(balls.emplace_back().get(), third.get(), exponent);
    balls.push_back(midpoint(balls.back()));
  }
  for (const ShortOperation& operation : short_operations) {
    for (std::size_t i = 0; i < balls.size(); ++i) {
      for (std::size_t j = 0; j < balls.size(); ++j) {
        INFO(i << operation.name << j);
        CHECK(is_like_arbs(operation, balls[i], balls[j], operation.in_use(balls[i], balls[j])));
      }
    }
  }
}

}  // namespace
}  // namespace kerrangles::detail::test
