/* cc convert.c $(pkg-config --cflags --libs kerrangles) */
#include <kerrangles/kerrangles.h>
#include <stdio.h>

int main(void) {
  char text[KERRANGLES_TEXT_SIZE(3, 32)];
  double angles[3] = {2.7, 1.8, 0.9};
  if (kerrangles_convert_text("0.9", "7", "0.5", "0.75", "2.7", "1.8", "0.9", "qk", "bl", 32, text,
                              sizeof text) != KERRANGLES_OK ||
      kerrangles_convert(0.9, 7, 0.5, 0.75, angles, "qk", "bl", angles) != KERRANGLES_OK) {
    fprintf(stderr, "%s\n", kerrangles_last_error());
    return 1;
  }
  printf("%s\n%.17g %.17g %.17g\n", text, angles[0], angles[1], angles[2]);
  return 0;
}
