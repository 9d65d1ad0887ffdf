/* The code under test: the Mino angle q_r of a Schwarzschild orbit, by the arithmetic-geometric mean. */
#ifndef MY_CODE_H
#define MY_CODE_H

#include <math.h>

static inline double my_q_r(double p, double e, double psi) {
  double low = sqrt(p - 6 - 2 * e), high = sqrt(p - 6 + 2 * e);
  double angle = psi / 2;
  for (int step = 0; step < 10; ++step) {
    const double s = sin(angle), c = cos(angle), mean = (low + high) / 2;
    angle += angle + atan((high - low) * s * c / (low * c * c + high * s * s));
    high = sqrt(low * high);
    low = mean;
  }
  return ldexp(angle, -9);
}

#endif
