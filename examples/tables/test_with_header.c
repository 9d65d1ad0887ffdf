/* Tests C code against a table made to order, as a C header:
 *
 *   kerrangles table --from qk --to mino -a 0 --regions all --rows 150 --sensitivity --output golden.h
 *   cc -I. examples/tables/test_with_header.c -lm -o test_with_header && ./test_with_header
 */
#include <float.h>
#include <stdio.h>

#include "golden.h"
#include "my_code.h"

int main(void) {
  int failures = 0;
  for (int index = 0; index < golden_qk_to_mino_count; ++index) {
    const struct golden_qk_to_mino_row* row = &golden_qk_to_mino[index];
    const double error = fabs(my_q_r(row->p, row->e, row->psi) - row->q_r);
    const double tolerance = 8 * (row->q_r_sensitivity + DBL_EPSILON * fabs(row->q_r));
    if (error <= tolerance) continue; /* NaN fails. */
    printf("row %d (%s): error %g, tolerance %g\n", index, row->region, error, tolerance);
    ++failures;
  }
  printf("%d rows, %d failures\n", golden_qk_to_mino_count, failures);
  return failures > 0;
}
