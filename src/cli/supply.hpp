#pragma once

#include "cli/driver.hpp"

namespace kerrangles::cli {

/// An input column, and the option whose value number `index` supplies it.
struct OwnSupply {
  std::string column;
  std::string option;
  std::size_t index = 0;
};

/// `supplies`, and those of a command's own options.
inline std::vector<Supply> with_own(std::vector<Supply> supplies, const Arguments& arguments,
                                    std::initializer_list<OwnSupply> own) {
  for (const auto& [column, option, index] : own) {
    supplies.push_back({column, option, std::nullopt});
    if (arguments.has(option)) supplies.back().text = arguments.values(option).at(index);
  }
  return supplies;
}

}  // namespace kerrangles::cli
