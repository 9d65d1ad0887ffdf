#pragma once

#include <utility>

namespace kerrangles::detail {

/// For `static const auto& name = *lasting(...)`. A plain static is destroyed as the process exits, when the
/// caller's other threads may still be computing with it. tools/lint refuses those.
/// Keep no integer above 62 bits in one: FLINT disguises the pointer to it, so LeakSanitizer reports a leak
/// once the thread that made it has ended.
template <class T>
T* lasting(T value) {
  return new T(std::move(value));
}

}  // namespace kerrangles::detail
