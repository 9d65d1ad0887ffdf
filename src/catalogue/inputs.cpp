#include "catalogue/inputs.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <string>
#include <unordered_map>

#include "certify/domain.hpp"
#include "kerrangles/errors.hpp"
#include "number/access.hpp"
#include "text/quoting.hpp"

namespace kerrangles::catalogue {
namespace {

// Most files never repeat an orbit, and run fastest with little kept alive. So the cache starts small, and
// grows only when it is asked for an orbit that it has dropped, and that its largest size would have kept.
class OrbitCache {
 public:
  Orbit get(const Number& a, const Number& p, const Number& e, const Number& x, int digits) {
    key_.clear();
    for (const Number* number : {&a, &p, &e, &x}) key_.append(number->str()).push_back(';');
    if (const auto found = orbits_.find(key_); found != orbits_.end()) return found->second;

    Orbit orbit(a, p, e, x);
    const std::size_t hash = std::hash<std::string>()(key_);
    Seen& seen = seen_[hash % seen_.size()];
    const std::size_t most = std::clamp<std::size_t>(max_digits_kept / (digits + key_.size()), 4, max_orbits);
    const bool grows = seen.hash == hash && made_ - seen.made_before <= most;
    capacity_ = std::min(grows ? 2 * capacity_ : capacity_, most);
    seen = {hash, made_++};
    for (; order_.size() >= capacity_; order_.pop_front()) orbits_.erase(orbits_.find(*order_.front()));
    order_.push_back(&orbits_.emplace(key_, orbit).first->first);
    return orbit;
  }

 private:
  static constexpr std::size_t max_orbits = 256;
  static constexpr std::size_t max_digits_kept = 200'000;

  struct Seen {
    std::size_t hash = 0;
    std::size_t made_before = 0;
  };

  std::string key_;
  std::unordered_map<std::string, Orbit> orbits_;
  std::deque<const std::string*> order_;
  std::array<Seen, 4 * max_orbits> seen_{};
  std::size_t made_ = 0;
  std::size_t capacity_ = 8;
};

}  // namespace

const Number& Inputs::operator[](std::size_t index) const {
  if (index < numbers.size()) {
    if (const std::optional<Number>& number = numbers[index]) return *number;
  }
  throw InputError("input " + std::to_string(index + 1) + " is missing");
}

Orbit Inputs::orbit(const Precision& precision) const {
  thread_local OrbitCache cache;  // NOLINT(clang-diagnostic-exit-time-destructors)
  try {
    return cache.get((*this)[0], (*this)[1], (*this)[2], (*this)[3], precision.digits);
  } catch (const DomainError& error) {
    // Orbit keeps its released message for e = 1, word for word.
    const std::string message = error.what();
    if (!message.ends_with("e < 1") || !is_zero(detail::exact((*this)[2]) - 1)) throw;
    throw DomainError(message + detail::scatter_advice);
  }
}

InputMode parse_input_mode(std::string_view name) {
  if (name == "exact") return InputMode::exact;
  if (name == "binary64") return InputMode::binary64;
  throw InputError("inputs are exact or binary64, not " + text::in_quotes(name));
}

Number read_number(std::string_view column, std::string_view text, InputMode mode) {
  if (text.empty()) throw InputError(std::string(column) + " is empty");
  try {
    const Number number(text);
    return mode == InputMode::exact ? number : Number(number.to_double());
  } catch (const InputError& error) {
    throw InputError(std::string(column) + ": " + error.what());
  }
}

}  // namespace kerrangles::catalogue
