#pragma once

#include <nanobind/nanobind.h>

#include <string>
#include <vector>

namespace kerrangles::python {

/// Runs `kerrangles check` with these words, and returns its status. In place of the program of --exec it
/// grades `make_candidate(outputs)`, which has the methods answer(rows), quantities() and name().
int check_callable(const nanobind::list& words, const nanobind::callable& make_candidate);

}  // namespace kerrangles::python
