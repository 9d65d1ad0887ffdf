// Every failure as a row of CSV, which `check --exec` can take as its table.
#pragma once

#include <optional>
#include <string>

#include "check/report.hpp"
#include "table/writer.hpp"

namespace kerrangles::check {

class FailureList {
 public:
  explicit FailureList(const std::string& path) : output_(path) {}

  void add(const Task& task, const Case& item);
  void commit(const Task& task);

 private:
  table::Writer& writer(const Task& task);

  table::Output output_;
  std::optional<table::Writer> writer_;
};

}  // namespace kerrangles::check
