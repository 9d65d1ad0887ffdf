#include <array>
#include <cfenv>
#include <cmath>
#include <string>
#include <thread>

#include "kerrangles/kerrangles.h"
#include "kerrangles/kerrangles.hpp"
#include "support/catch.hpp"

namespace {

using Triple = std::array<double, 3>;
constexpr Triple start = {2.7, 1.8, 0.9};

bool error_has(const char* part) {
  return std::string(kerrangles_last_error()).find(part) != std::string::npos;
}

int convert_text(const char* a, int digits, char* text, std::size_t size) {
  return kerrangles_convert_text(a, "7", "0.5", "0.75", "2.7", "1.8", "0.9", "qk", "bl", digits, text, size);
}

}  // namespace

TEST_CASE("C: text is correctly rounded, and needs exactly its own size") {
  const std::string expected =
      "2.1948551175645772645599605085102,1.0197744401089996089268256454695,0."
      "074424597259527535065709378591667";
  std::vector<char> text(expected.size() + 1);
  REQUIRE(convert_text("0.9", 32, text.data(), text.size()) == KERRANGLES_OK);
  CHECK(text.data() == expected);
  CHECK(convert_text("0.9", 32, text.data(), text.size() - 1) == KERRANGLES_SHORT_BUFFER);
  CHECK(text[0] == '\0');
  CHECK(error_has(std::to_string(text.size()).c_str()));
  CHECK(kerrangles_separatrix_text("0", "0.5", "1", 3, text.data(), text.size()) == KERRANGLES_OK);
  CHECK(std::string(text.data()) == "7.00");
  CHECK(std::string(kerrangles_last_error()).empty());
  CHECK(kerrangles_version() == kerrangles::version());
}

TEST_CASE("C: doubles are exact inputs and nearest results, in place too") {
  using kerrangles::AngleSet;
  Triple angles = start;
  REQUIRE(kerrangles_convert(0.9, 7, 0.5, 0.75, angles.data(), "qk", "bl", angles.data()) == KERRANGLES_OK);
  const auto fine =
      kerrangles::Orbit(0.9, 7, 0.5, 0.75).convert({2.7, 1.8, 0.9}, AngleSet::qk, AngleSet::bl, 60);
  for (std::size_t i = 0; i < 3; ++i) CHECK(angles[i] == std::stod(fine[i].str()));
  double p = 0;
  CHECK(kerrangles_separatrix(0, 0.25, 1, &p) == KERRANGLES_OK);
  CHECK(p == 6.5);
}

TEST_CASE("C: the indices of an orbit's results are those of its columns") {
  const kerrangles::Names names = kerrangles::quantity_names();
  REQUIRE(names.size() == KERRANGLES_ORBIT_COUNT);
  CHECK(names[KERRANGLES_R_P] == "r_p");
  CHECK(names[KERRANGLES_K_Z] == "k_z");
  CHECK(names[KERRANGLES_UPSILON_R] == "Upsilon_r");
  std::array<double, KERRANGLES_ORBIT_COUNT> values{};
  REQUIRE(kerrangles_orbit(0, 6, 0, 1, values.data()) == KERRANGLES_OK);
  CHECK(values[KERRANGLES_LZ] == std::sqrt(12.0));
  CHECK(values[KERRANGLES_OMEGA_R] == 0);
  std::array<char, KERRANGLES_TEXT_SIZE(KERRANGLES_ORBIT_COUNT, 4)> text{};
  REQUIRE(kerrangles_orbit_text("0", "6", "0", "1", 4, text.data(), text.size()) == KERRANGLES_OK);
  CHECK(std::string(text.data()).starts_with("0.9428,3.464,0,"));
}

TEST_CASE("C: each failure has its status and its cause, and leaves no numbers") {
  Triple result{};
  const auto convert = [&](double a, double p, const double* angles, const char* to) {
    result = {};
    const int status = kerrangles_convert(a, p, 0.5, 0.75, angles, "qk", to, result.data());
    CHECK(std::isnan(result[2]));
    return status;
  };
  CHECK((convert(0.9, 2, start.data(), "bl") == KERRANGLES_NO_ORBIT && error_has("separatrix")));
  CHECK((convert(NAN, 7, start.data(), "bl") == KERRANGLES_BAD_INPUT && error_has("a: NaN")));
  CHECK((convert(0.9, 7, nullptr, "bl") == KERRANGLES_BAD_INPUT && error_has("angles is a null")));
  CHECK((convert(0.9, 7, start.data(), nullptr) == KERRANGLES_BAD_INPUT && error_has("to is a null")));
  CHECK((convert(0.9, 7, start.data(), "kepler") == KERRANGLES_BAD_INPUT && error_has("kepler")));
  CHECK(kerrangles_separatrix(0, 0, 1, nullptr) == KERRANGLES_BAD_INPUT);

  std::array<char, KERRANGLES_TEXT_SIZE(3, 32)> text{};
  CHECK(convert_text("[0.9 +/- 1e-10]", 32, text.data(), text.size()) == KERRANGLES_UNDECIDED);
  CHECK(std::string(text.data()).starts_with("[2.19485511"));
  CHECK(convert_text(nullptr, 32, text.data(), text.size()) == KERRANGLES_BAD_INPUT);
  CHECK(text[0] == '\0');
  CHECK((convert_text("0.9", 0, text.data(), text.size()) == KERRANGLES_BAD_INPUT && error_has("digits")));
  CHECK(convert_text("0.9", 32, nullptr, 100) == KERRANGLES_BAD_INPUT);

  std::thread([] { kerrangles_separatrix_text("0", "0", "1", 3, std::array<char, 9>().data(), 9); }).join();
  CHECK(error_has("text is a null"));
}

TEST_CASE("C: the caller's rounding mode neither matters nor changes") {
  Triple nearest{}, upward{};
  kerrangles_convert(0.9, 7, 0.5, 0.75, start.data(), "bl", "qk", nearest.data());
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
  kerrangles_convert(0.9, 7, 0.5, 0.75, start.data(), "bl", "qk", upward.data());
  const int flags = std::fetestexcept(FE_ALL_EXCEPT);
  const int mode = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(flags == 0);
  CHECK(mode == FE_UPWARD);
  CHECK(upward == nearest);
}
