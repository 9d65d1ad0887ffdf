/* Connects a C function to `kerrangles check --exec`:
 *
 *     cc -DCONVERT=my_qk_to_bl tools/adapters/template.c my_code.c -lm -o candidate
 *     kerrangles check --from qk --to bl --exec ./candidate
 *
 * It serves any conversion, since three answers with no header are taken as the angles of --to. For a
 * function of another shape, change the declaration and the call. For orbit quantities, read four numbers,
 * and print a header such as "a,p,e,x,energy,Lz,Q" first.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef CONVERT
#define CONVERT convert
#endif

void CONVERT(double a, double p, double e, double x, double radial, double polar, double azimuthal,
             double* new_radial, double* new_polar, double* new_azimuthal);

enum { inputs = 7, outputs = 3 };

int main(void) {
  char line[8192];
  if (!fgets(line, sizeof line, stdin)) return EXIT_FAILURE; /* the header */
  while (fgets(line, sizeof line, stdin)) {
    double in[inputs];
    double out[outputs] = {NAN, NAN, NAN};
    char* cell = line;
    for (int i = 0; i < inputs; ++i) {
      in[i] = strtod(cell, &cell);
      if (*cell == ',') ++cell;
    }
    CONVERT(in[0], in[1], in[2], in[3], in[4], in[5], in[6], &out[0], &out[1], &out[2]);
    /* Repeating the inputs is optional, but finds the row behind a crash in fewer runs. */
    for (int i = 0; i < inputs; ++i) printf("%.17g,", in[i]);
    printf("%.17g,%.17g,%.17g\n", out[0], out[1], out[2]);
  }
  return EXIT_SUCCESS;
}
