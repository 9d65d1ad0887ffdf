#include "check/check.hpp"

#include <fmt/format.h>

#include <cmath>
#include <random>

#include "check/grade/histogram.hpp"
#include "check/grade/tally.hpp"
#include "check/run/candidate.hpp"
#include "check/run/plain_double.hpp"
#include "kerrangles/errors.hpp"
#include "support/catch.hpp"
#include "text/strings.hpp"

namespace kerrangles::check {
namespace {

/// A candidate in this process, as a Python callable is.
class Apoapsis final : public Candidate {
 public:
  std::vector<Answer> answer(std::span<const Cells> rows) override {
    std::vector<Answer> answers;
    for (const Cells& row : rows) {
      const double p = read_reply(row[1]).value;
      const double e = read_reply(row[2]).value;
      answers.push_back(e == 0.25 ? Answer{{}, Outcome::message, "unlucky"}
                                  : Answer{{fmt::format("{}", p / (1 - e))}});
    }
    return answers;
  }
  [[nodiscard]] std::vector<std::string> quantities() const override { return {"r_a"}; }
  [[nodiscard]] std::string name() const override { return "apoapsis"; }
};

TEST_CASE("a plain decimal is read as its nearest double, and nothing else is plain") {
  std::mt19937_64 engine(15);
  for (int trial = 0; trial < 2000; ++trial) {
    const double value = std::ldexp(static_cast<double>(engine()), static_cast<int>(engine() % 2050) - 1130);
    if (plain_double(fmt::format("{}", -value)) != -value ||
        plain_double(fmt::format("{:.30E}", value)) != value)
      FAIL(value);
  }
  CHECK(plain_double("9007199254740993.") == 9007199254740992.0);
  CHECK(plain_double(".90071992547409930000000000001e+16") == 9007199254740994.0);
  for (const char* text :
       {"", "-", ".", "e5", "+1", " 1", "1 ", "1e", "1e+", "1e+-1", "1,5", "0x1p3", "nan", "inf"})
    CHECK_FALSE(plain_double(text));
  CHECK(read_reply("1e999").failure == Outcome::infinite);
  CHECK(read_reply("1e99999999999999999999999").failure == Outcome::infinite);
  CHECK(read_reply("1e-99999999999999999999999").failure == Outcome::unreadable);
  CHECK_FALSE(read_reply("1e-400").failure);
  CHECK(std::signbit(read_reply("-0.0").value));
}

TEST_CASE("a candidate in this process is graded") {
  Apoapsis candidate;
  const Task task = Task::of("orbit");
  const sampling::Sampling sampling{task.space};
  CHECK(check_on_sample(task, candidate, sampling, 10).passed());
  CHECK(hunt(task, candidate, sampling, 60).reproducers.size() == 1);
  CHECK_FALSE(check_on_rows(task, candidate, {}).passed());

  const Report report =
      check_on_rows(task, candidate, {{"0", "9", "1/2", "1"}, {"0", "9", "1/4", "1"}, {"0"}});
  CHECK(report.headline() == "1 of 2 rows failed; 1 row with no reference");
  CHECK(report.worst.at(0).describe(16) == "the code reported an error: unlucky");
  CHECK(report.worst.at(0).replay == "kerrangles orbit -a 0 -p 9 -e 0.25 -x 1 --inputs binary64");
}

TEST_CASE("the page stays small for a million rows") {
#ifdef __SANITIZE_ADDRESS__
  constexpr std::size_t rows = 10'000;
#else
  constexpr std::size_t rows = 1'000'000;
#endif
  const Settings settings;
  Tally tally(Task::of("separatrix"), {"p_separatrix"}, {"everywhere", "row"}, settings);
  std::mt19937 random(1);
  const auto fraction = [&] {
    return 1 / (1 + std::pow(10, static_cast<double>(random() % 3200) / 100 - 16));
  };
  Trial trial{0, {"0", "0", "1"}, "generic", {{"6"}}};
  // Passes and failures of every size, all over the domain: the most that a plot can hold.
  while (++trial.number <= rows) {
    const ErrorBound error(static_cast<int>(100 + random() % 900), 1 - static_cast<long>(random() % 20));
    const Outcome outcome = random() % 50 == 0 ? Outcome::inaccurate : Outcome::passed;
    trial.point = {fraction(), 0, fraction(), -fraction()};
    trial.grades = {Grade{outcome, Measurement{outcome, {error, error, error, error}, error, error.log10()}}};
    tally.add(trial);
  }
  const Report report = tally.report();
  CHECK(report.rows == rows);
  CHECK(report.html().size() < 100'000);
}

TEST_CASE("figures keep their order and read back") {
  const std::vector<std::string> texts = {"0",    "9.99e-10000", "1.00e-3", "0.0100", "0.499",
                                          "1.00", "12.3",        "999",     "1.00e3", "inf"};
  for (std::size_t i = 0; i < texts.size(); ++i) {
    CHECK(ErrorBound::parse(texts[i]).str() == texts[i]);
    if (i > 0) CHECK(ErrorBound::parse(texts[i - 1]) < ErrorBound::parse(texts[i]));
  }
  for (const char* text : {"", "-1.00", "nan", "1e5", "1.00e", "1.00e99999999999", "1.234"}) {
    CHECK_THROWS_AS(ErrorBound::parse(text), InputError);
  }
}

TEST_CASE("percentiles are by nearest rank") {
  Histogram histogram;
  for (int i = 0; i < 200; ++i) histogram.add(ErrorBound(100 + i * 7 % 200, 2));
  CHECK(histogram.percentile(50).str() == "199");
  CHECK(histogram.percentile(99).str() == "297");
  CHECK(histogram.percentile(100).str() == "299");
}

TEST_CASE("users' text is made safe") {
  CHECK(text::printable("caf\xc3\xa9\t\x1b\xff\xc2\x9b\xed\xa0\x80\xc3") ==
        "caf\xc3\xa9 " + std::string(8, '?'));
  CHECK(text::printable("abcdef", 3) == "abc...");
  CHECK(text::escape_markup("<'&\">") == "&#60;&#39;&#38;&#34;&#62;");
  CHECK(text::shell_words(Cells{"-1e-3", "", "it's $x"}) == "-1e-3 '' 'it'\\''s $x'");
}

}  // namespace
}  // namespace kerrangles::check
