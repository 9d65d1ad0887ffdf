// Highway compiles this file once for each instruction set. Only its headers are used.
#include "lanes/arithmetic.hpp"

#include <array>

#include "lanes/processor.hpp"

#ifndef HWY_DISABLED_TARGETS
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// The bit after HWY_NEON is HWY_NEON_WITHOUT_AES, which older versions do not name.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_NEON | (HWY_NEON << 1) | HWY_EMU128 | HWY_SCALAR))
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lanes/arithmetic.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h.
#include <hwy/highway.h>

#include "lanes/operations.hpp"

HWY_BEFORE_NAMESPACE();
namespace kerrangles::detail::lanes::HWY_NAMESPACE {

constexpr std::size_t width = hn::MaxLanes(Tag());

HWY_INLINE Balls load(const Block& block, std::size_t i) {
  return {hn::Load(Tag(), block.high + i), hn::Load(Tag(), block.low + i), hn::Load(Tag(), block.radius + i)};
}

HWY_INLINE void store(Block& block, std::size_t i, Balls x) {
  hn::Store(x.high, Tag(), block.high + i);
  hn::Store(x.low, Tag(), block.low + i);
  hn::Store(x.radius, Tag(), block.radius + i);
}

HWY_INLINE Balls broadcast(const Enclosure& x) { return {all(x.high), all(x.low), all(x.radius)}; }

HWY_INLINE LaneBits bits_of(Mask mask, std::size_t i) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(Tag(), mask, bytes);
  return LaneBits{bytes[0]} << i;
}

HWY_INLINE Mask mask_of(LaneBits bits, std::size_t i) {
  const std::uint8_t bytes[8] = {static_cast<std::uint8_t>((bits >> i) & ((1U << width) - 1))};
  return hn::LoadMaskBits(Tag(), bytes);
}

template <Balls (*operation)(Balls)>
HWY_FLATTEN void unary(Block& result, const Block& x, std::size_t count) {
  for (std::size_t i = 0; i < count; i += width) store(result, i, operation(load(x, i)));
}

template <Balls (*operation)(Balls, Balls)>
HWY_FLATTEN void binary(Block& result, const Block& x, const Block& y, std::size_t count) {
  for (std::size_t i = 0; i < count; i += width) store(result, i, operation(load(x, i), load(y, i)));
}

template <Mask (*holds)(Balls)>
HWY_FLATTEN LaneBits test(const Block& x, std::size_t count) {
  LaneBits bits = 0;
  for (std::size_t i = 0; i < count; i += width) bits |= bits_of(holds(load(x, i)), i);
  return bits;
}

static void fill_block(Block& result, const Enclosure& value, std::size_t count) {
  const Balls balls = broadcast(value);
  for (std::size_t i = 0; i < count; i += width) store(result, i, balls);
}

static void scale_block(Block& result, const Block& x, double factor, std::size_t count) {
  for (std::size_t i = 0; i < count; i += width) store(result, i, scale(load(x, i), all(factor)));
}

static void select_block(Block& result, LaneBits chosen, const Block& x, const Block& y, std::size_t count) {
  for (std::size_t i = 0; i < count; i += width)
    store(result, i, select(mask_of(chosen, i), load(x, i), load(y, i)));
}

static void polynomial_block(Block& result, const Block& x, const Polynomial& polynomial, std::size_t count) {
  const auto [coefficients, terms, full, tail, limit] = polynomial;
  for (std::size_t i = 0; i < count; i += width) {
    const Balls at = load(x, i);
    Balls sum{all(0), all(0), all(tail)};
    for (std::size_t k = terms; k > full; --k)
      sum = short_horner_step(sum, at, broadcast(coefficients[k - 1]));
    store(result, i, known_where(magnitude(at) < all(limit), sum));
  }
  for (std::size_t k = full; k > 0; --k) {
    const Balls coefficient = broadcast(coefficients[k - 1]);
    for (std::size_t i = 0; i < count; i += width)
      store(result, i, add(multiply(load(result, i), load(x, i)), coefficient));
  }
}

static LaneBits less_block(const Block& x, const Block& y, std::size_t count) {
  LaneBits bits = 0;
  for (std::size_t i = 0; i < count; i += width) {
    const Balls gap = subtract(load(y, i), load(x, i));
    bits |= bits_of(hn::And(is_positive(gap), least_magnitude(gap) > all(0x1p-400)), i);
  }
  return bits;
}

static double largest_in(const Block& x, LaneBits chosen, std::size_t count) {
  Vector most = all(0);
  for (std::size_t i = 0; i < count; i += width) {
    const Balls balls = load(x, i);
    most =
        hn::Max(most, hn::IfThenElseZero(hn::And(mask_of(chosen, i), is_finite(balls)), hn::Abs(balls.high)));
  }
  return hn::GetLane(hn::MaxOfLanes(Tag(), most));
}

// Guesses, which bound nothing.
HWY_INLINE Balls rough_add(Balls x, Balls y) { return point(x.high + y.high); }
HWY_INLINE Balls rough_subtract(Balls x, Balls y) { return point(x.high - y.high); }
HWY_INLINE Balls rough_multiply(Balls x, Balls y) { return point(x.high * y.high); }
HWY_INLINE Balls rough_divide(Balls x, Balls y) { return point(x.high / y.high); }
HWY_INLINE Balls rough_widen(Balls x, Balls /*error*/) { return point(x.high); }
HWY_INLINE Balls rough_sqrt(Balls x) { return point(hn::Sqrt(hn::Abs(x.high))); }

static void rough_scale(Block& result, const Block& x, double factor, std::size_t count) {
  for (std::size_t i = 0; i < count; i += width) store(result, i, point(load(x, i).high * all(factor)));
}

static void rough_polynomial(Block& result, const Block& x, const Polynomial& polynomial, std::size_t count) {
  for (std::size_t i = 0; i < count; i += width) {
    Vector sum = all(0);
    for (std::size_t k = polynomial.terms; k > 0; --k)
      sum = hn::MulAdd(sum, load(x, i).high, all(polynomial.coefficients[k - 1].high));
    store(result, i, point(sum));
  }
}

constexpr Arithmetic proven{.width = width,
                            .add = binary<add>,
                            .subtract = binary<subtract>,
                            .multiply = binary<multiply>,
                            .divide = binary<divide>,
                            .widen = binary<widen>,
                            .negate = unary<negate>,
                            .abs = unary<abs>,
                            .sqrt = unary<sqrt>,
                            .sqrt_nonnegative = unary<sqrt_nonnegative>,
                            .midpoint = unary<midpoint>,
                            .radius = unary<radius>,
                            .upper_bound = unary<upper_bound>,
                            .lower_bound = unary<lower_bound>,
                            .nearest_integer = unary<nearest_integer>,
                            .fill = fill_block,
                            .scale = scale_block,
                            .polynomial = polynomial_block,
                            .select = select_block,
                            .finite = test<is_finite>,
                            .zero = test<is_zero>,
                            .positive = test<is_positive>,
                            .negative = test<is_negative>,
                            .less = less_block,
                            .largest = largest_in};

constexpr Arithmetic roughened(Arithmetic table) {
  table.add = binary<rough_add>;
  table.subtract = binary<rough_subtract>;
  table.multiply = binary<rough_multiply>;
  table.divide = binary<rough_divide>;
  table.widen = binary<rough_widen>;
  table.sqrt = table.sqrt_nonnegative = unary<rough_sqrt>;
  table.scale = rough_scale;
  table.polynomial = rough_polynomial;
  return table;
}

/// Data, so that it can be reached without running any of this instruction set.
constexpr Arithmetic tables[2] = {proven, roughened(proven)};

}  // namespace kerrangles::detail::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kerrangles::detail::lanes {
namespace {

class Runnable {
 public:
  Runnable() {
#if HWY_ARCH_X86
    const X86Features features = x86_features();
    if (features.avx512) offer("avx512", HWY_CHOOSE_AVX3(tables));
    if (features.avx2) offer("avx2", HWY_CHOOSE_AVX2(tables));
    if (count_ == 2) sets_[0].narrower = &sets_[1];
#elif defined(HWY_CHOOSE_NEON_WITHOUT_AES)
    offer("neon", HWY_CHOOSE_NEON_WITHOUT_AES(tables));
#else
    offer("neon", HWY_CHOOSE_NEON(tables));
#endif
    offer("portable", HWY_CHOOSE_FALLBACK(tables));
  }

  [[nodiscard]] std::span<const InstructionSet> sets() const { return {sets_.data(), count_}; }

 private:
  void offer(std::string_view name, const Arithmetic (*tables)[2]) {
    if (tables != nullptr) sets_[count_++] = {name, &(*tables)[0], &(*tables)[1]};
  }

  std::array<InstructionSet, 3> sets_{};
  std::size_t count_ = 0;
};

}  // namespace

std::span<const InstructionSet> instruction_sets() {
  static const Runnable runnable;
  return runnable.sets();
}

}  // namespace kerrangles::detail::lanes
#endif
