// What threads share. tools/sanitize-threads runs these under ThreadSanitizer.
#include <array>
#include <future>
#include <string>
#include <vector>

#include "io/pipeline.hpp"
#include "kerrangles/kerrangles.h"
#include "kerrangles/kerrangles.hpp"
#include "support/catch.hpp"

namespace kerrangles {
namespace {

constexpr unsigned threads = 4;

/// At several precisions, so that the orbit's cache is filled, hit and overwritten.
std::string answer(const Orbit& orbit, int row) {
  const int digits = 12 + 21 * (row % 7);
  const AngleSet from = row % 2 == 0 ? AngleSet::qk : AngleSet::bl;
  return orbit.convert({row, "1.8", "pi/3"}, from, AngleSet::mino, digits)[0].str() +
         orbit.quantities(digits)["Omega_r"].str();
}

std::vector<std::string> answers(const Orbit& orbit, int rows) {
  std::vector<std::string> all;
  all.reserve(rows);
  for (int row = 0; row < rows; ++row) all.push_back(answer(orbit, row));
  return all;
}

template <class Work>
auto in_each_thread(const Work& work) {
  std::array<std::future<decltype(work())>, threads> running;
  for (auto& one : running) one = std::async(std::launch::async, work);
  return running;
}

struct Item {
  int row = 0;
  std::string text;
};

io::Stages<Item> numbered(int rows, std::vector<std::string>& written) {
  return {.read = [rows, next = 0](Item& item) mutable { return (item.row = next++) < rows; },
          .write = [&](Item& item) { written.push_back(item.text); }};
}

TEST_CASE("threads that share an Orbit get what one thread gets") {
  const Orbit shared("0.9", "7", "0.5", "0.75");
  auto running = in_each_thread([&] { return answers(shared, 30); });
  const auto expected = answers(Orbit("0.9", "7", "0.5", "0.75"), 30);
  for (auto& one : running) CHECK(one.get() == expected);
}

TEST_CASE("threads that call for doubles get the same bits") {
  const auto doubles = [] {
    const std::array inputs{0.9, 7.0, 0.5, 0.75, 2.7, 1.8, 0.9, 0.9, 7.0, 0.5, 0.75, 1e30, 1.8, 0.9};
    std::array<double, 6> results{};
    kerrangles_compute("convert --from qk --to bl", 2, inputs.data(), 7, results.data(), 3, nullptr);
    return results;
  };
  for (auto& one : in_each_thread(doubles)) CHECK(one.get() == doubles());
}

TEST_CASE("the pipeline writes the rows of a shared Orbit in order") {
  const Orbit shared("0.9", "7", "0.5", "0.75");
  std::vector<std::string> written;
  std::size_t flushed = 0;
  io::Stages<Item> stages = numbered(150, written);
  stages.work = [&](Item& item) { item.text = answer(shared, item.row); };
  stages.flush = [&] { flushed = written.size(); };
  io::run_pipeline(stages, threads);
  CHECK(written == answers(shared, 150));
  CHECK(flushed == written.size());
}

TEST_CASE("a pipeline that fails has written just the rows before") {
  constexpr int failing = 15'000;
  std::vector<std::string> written;
  io::Stages<Item> stages = numbered(2 * failing, written);
  stages.ready = [count = 0]() mutable { return ++count % 100 != 0; };
  stages.work = [](Item& item) {
    if (item.row >= failing) throw InputError("planted");
    item.text = std::to_string(item.row);
  };
  CHECK_THROWS_AS(io::run_pipeline(stages, threads), InputError);
  REQUIRE(written.size() == failing);
  CHECK(written.back() == std::to_string(failing - 1));
}

// Hidden. ThreadSanitizer must report it, which shows that it is watching.
TEST_CASE("a planted race", "[.]") {
  int unguarded = 0;
  for (auto& one : in_each_thread([&] { return ++unguarded; })) CHECK(one.get() > 0);
}

}  // namespace
}  // namespace kerrangles
