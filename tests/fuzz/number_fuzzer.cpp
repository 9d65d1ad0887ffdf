// Any text is a number or an Error, and a number's own text means the same number.
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "kerrangles/kerrangles.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kerrangles;
  Precision precision(10);
  precision.max_bits = 512;
  std::optional<Number> number;
  Value value;
  try {
    number = Number(std::string_view(reinterpret_cast<const char*>(data), size));
    value = evaluate(*number, precision);
  } catch (const Error&) {
    return 0;
  }
  const Value again = evaluate(Number(number->str()), precision);
  if (!again.enclosure().overlaps(value.enclosure())) std::abort();
  if (value.is_decided() && again.is_decided() && again.str() != value.str()) std::abort();
  return 0;
}
