#include "io/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace kerrangles::io {
namespace {

constexpr int bar_width = 20;
constexpr std::chrono::milliseconds redraw_interval{200};

void print_to_terminal(const std::string& text) { std::fwrite(text.data(), 1, text.size(), stderr); }

std::string clock_time(double seconds) {
  const auto whole = static_cast<long>(std::min(seconds + 0.5, 1e9));
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

std::string progress_line(std::size_t rows, std::optional<double> fraction, double seconds_left) {
  if (!fraction) return fmt::format("{} rows", rows);
  const double done = std::clamp(*fraction, 0.0, 1.0);
  std::string bar(static_cast<std::size_t>(done * bar_width), '#');
  bar.resize(bar_width, '-');
  const std::string line = fmt::format("[{}] {:3}%  {} rows", bar, static_cast<int>(100 * done), rows);
  return seconds_left >= 0 ? fmt::format("{}  {} left", line, clock_time(seconds_left)) : line;
}

Progress::Progress(bool wanted, double start)
    : enabled_(wanted && isatty(STDERR_FILENO) != 0), start_fraction_(start) {}

Progress::~Progress() { erase(); }

void Progress::update(std::size_t rows, std::optional<double> fraction) {
  if (!enabled_) return;
  const Clock::time_point now = Clock::now();
  if (now - drawn_ < redraw_interval) return;
  drawn_ = now;
  const double elapsed = std::chrono::duration<double>(now - start_).count();
  const double done = fraction.value_or(0);
  const double left = done > start_fraction_ ? elapsed * (1 - done) / (done - start_fraction_) : -1;
  print_to_terminal("\r" + progress_line(rows, fraction, left) + "\x1B[K");
  visible_ = true;
}

void Progress::message(std::string_view line) {
  erase();
  print_to_terminal(std::string(line) + '\n');
}

void Progress::erase() {
  if (visible_) std::fputs("\r\x1B[K", stderr);
  visible_ = false;
}

}  // namespace kerrangles::io
