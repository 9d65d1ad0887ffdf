// FLINT's generic rings would bring in all the rest of it. They are reached only to print their own elements,
// and to divide long polynomials, neither of which kerrangles does.
#include <stdio.h>
#include <stdlib.h>

#define LEFT_OUT(name)                                         \
  void name(void) {                                            \
    fputs("this FLINT was built without " #name "\n", stderr); \
    abort();                                                   \
  }

LEFT_OUT(gr_stream_init_file)
LEFT_OUT(gr_stream_init_str)
LEFT_OUT(gr_poly_write)
LEFT_OUT(gr_ore_poly_write)
LEFT_OUT(_gr_vec_write)
LEFT_OUT(_gr_mat_write)
LEFT_OUT(gr_ctx_init_fmpz)
LEFT_OUT(_gr_ctx_init_nmod)
LEFT_OUT(_gr_poly_divexact_basecase_bidirectional)
LEFT_OUT(_gr_poly_divrem_divconquer)
LEFT_OUT(_gr_poly_divrem_newton)
