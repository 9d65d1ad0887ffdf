// The paper's timing experiment.
#pragma once

namespace kerrangles::demonstration {

/// Prints, as CSV, the CPU seconds that `qk` to `bl` and the way back take on each of `count` random orbits.
void print_timings(int count);

}  // namespace kerrangles::demonstration
