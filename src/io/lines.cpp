#include "io/lines.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <string_view>
#include <system_error>
#include <utility>

#include "kerrangles/errors.hpp"

namespace kerrangles::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t signature_length = 4;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// Without a byte-order mark, the zero bytes of the first two characters tell.
const char* wide_encoding(std::string_view start) {
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (start.size() < signature_length) return nullptr;
  if (start[0] && !start[1] && start[2] && !start[3]) return "UTF-16LE";
  if (!start[0] && start[1] && !start[2] && start[3]) return "UTF-16BE";
  return nullptr;
}

const char* binary_format(std::string_view start) {
  if (start.starts_with("PK\x03\x04")) return "a spreadsheet or zip archive";
  if (start.starts_with("\xD0\xCF\x11\xE0")) return "a spreadsheet";
  if (start.starts_with("\x1F\x8B")) return "compressed with gzip";
  if (start.starts_with("\x93NUM")) return "a NumPy array";
  if (start.starts_with("\x89HDF")) return "an HDF5 file";
  if (start.starts_with("PAR1")) return "a Parquet file";
  if (start.starts_with("BZh") ||
      start.starts_with("\xFD"
                        "7zX") ||
      start.starts_with("\x28\xB5\x2F\xFD")) {
    return "compressed";
  }
  if (start.starts_with("ARROW1")) return "an Arrow or Feather file";
  if (start.starts_with("SIMPLE  =")) return "a FITS file";
  if (start.starts_with("MATLAB 5.0 MAT") || start.starts_with("MATLAB 7.3 MAT")) return "a MATLAB file";
  if (start.starts_with("SQLite format 3")) return "an SQLite database";
  if (start.starts_with("%PDF")) return "a PDF document";
  if (start.size() > 1 && start[0] == '\x80' && start[1] >= 2 && start[1] <= 5) return "a Python pickle";
  return nullptr;
}

InputError long_line(const std::string& name, std::size_t number) {
  return InputError(
      fmt::format("{}, line {}: longer than the limit of {} bytes", name, number, max_line_length));
}

}  // namespace

class Lines::Buffer {
 public:
  Buffer(std::string file_name, int descriptor, bool owned)
      : name(std::move(file_name)), descriptor_(descriptor), owned_(owned) {
    struct stat status {};
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  }
  Buffer(std::string file_name, std::string text)
      : name(std::move(file_name)), raw_(std::move(text)), size_(raw_.size()), bytes_read_(raw_.size()) {}
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() {
    if (owned_) close(descriptor_);
    if (decoder_) iconv_close(*decoder_);
  }

  bool next(std::string& line) {
    while (!holds_line() && !ended_) fill();
    if (begin_ == text_.size() && !cut) return false;
    line.assign(text_, begin_, end_ - begin_);
    if (std::exchange(cut, end_ - begin_ > max_line_length)) --number;
    if (cut) {
      begin_ = end_;
      ++number;
      return true;
    }
    after_cr_ = end_ < text_.size() && text_[end_] == '\r';
    begin_ = end_ = std::min(end_ + 1, text_.size());
    ++number;
    // On any line, since files get concatenated.
    if (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    return true;
  }

  bool ready() {
    if (size_) return true;
    while (!holds_line() && !ended_) {
      if (!wait(0)) return false;
      fill();
    }
    return true;
  }

  [[nodiscard]] std::optional<double> fraction_read() const {
    if (!size_ || *size_ == 0 || bytes_decoded_ == 0) return std::nullopt;
    const double used = 1 - static_cast<double>(text_.size() - begin_) / static_cast<double>(bytes_decoded_);
    return std::min(1.0, used * static_cast<double>(bytes_read_) / static_cast<double>(*size_));
  }

  std::string name;
  std::size_t number = 0;
  bool cut = false;

 private:
  // Moves end_ to the end of the current line, or of the text so far.
  bool holds_line() {
    if (after_cr_ && begin_ < text_.size()) {
      if (text_[begin_] == '\n') end_ = ++begin_;
      after_cr_ = false;
    }
    while (end_ < text_.size() && text_[end_] != '\n' && text_[end_] != '\r') ++end_;
    if (end_ - begin_ > max_line_length) {
      if (cut || text_[begin_] == '[' || text_[begin_] == '{') return true;
      throw long_line(name, number + 1);
    }
    return end_ < text_.size();
  }

  [[nodiscard]] bool wait(int milliseconds) const {
    pollfd request{descriptor_, POLLIN, 0};
    return poll(&request, 1, milliseconds) > 0;
  }

  void fill() {
    text_.erase(0, begin_);
    end_ -= std::exchange(begin_, 0);
    ended_ = descriptor_ < 0 || !read_more();
    if (!started_) {
      if (raw_.size() < signature_length && !ended_) return;
      start();
    }
    const std::size_t before = text_.size();
    if (decoder_) {
      decode(*decoder_);
    } else {
      text_ += raw_;
      raw_.clear();
    }
    bytes_decoded_ += text_.size() - before;
  }

  bool read_more() {
    std::array<char, 1 << 16> block;
    ssize_t count = 0;
    while ((count = read(descriptor_, block.data(), block.size())) < 0) {
      if (errno == EAGAIN) {
        static_cast<void>(wait(-1));
      } else if (errno != EINTR) {
        throw InputError(fmt::format("cannot read {}: {}", name, std::generic_category().message(errno)));
      }
    }
    raw_.append(block.data(), count);
    bytes_read_ += count;
    return count > 0;
  }

  void start() {
    started_ = true;
    if (const char* format = binary_format(raw_)) {
      throw InputError(fmt::format("{} is {}, not text; save it as CSV", name, format));
    }
    if (const char* encoding = wide_encoding(raw_)) {
      iconv_t decoder = iconv_open("UTF-8", encoding);
      if (reinterpret_cast<std::intptr_t>(decoder) == -1) {
        throw InputError(fmt::format("{} is {}, which this system cannot decode", name, encoding));
      }
      decoder_ = decoder;
    }
  }

  // A character cut by the end of a block stays in raw_.
  void decode(iconv_t decoder) {
    char* from = raw_.data();
    std::size_t from_left = raw_.size();
    std::size_t to_left = 2 * raw_.size();
    text_.resize(text_.size() + to_left);
    char* to = text_.data() + text_.size() - to_left;
    const bool stopped = iconv(decoder, &from, &from_left, &to, &to_left) == static_cast<std::size_t>(-1);
    if (stopped && (errno != EINVAL || ended_)) {
      throw InputError(fmt::format("{} starts as UTF-16 or UTF-32, but is damaged or cut short", name));
    }
    text_.resize(text_.size() - to_left);
    raw_.erase(0, raw_.size() - from_left);
  }

  int descriptor_ = -1;
  bool owned_ = false;
  std::optional<iconv_t> decoder_;
  std::string raw_;
  std::string text_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::optional<std::size_t> size_;
  std::size_t bytes_read_ = 0;
  std::size_t bytes_decoded_ = 0;
  bool started_ = false;
  bool ended_ = false;
  bool after_cr_ = false;
};

Lines Lines::open(const std::string& path) {
  if (path == "-") return Lines(std::make_unique<Buffer>("standard input", STDIN_FILENO, false));
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    throw InputError(fmt::format("cannot read {}: {}", path, std::generic_category().message(errno)));
  }
  return Lines(std::make_unique<Buffer>(path, descriptor, true));
}

Lines Lines::of_text(std::string text, std::string name) {
  return Lines(std::make_unique<Buffer>(std::move(name), std::move(text)));
}

Lines::Lines(std::unique_ptr<Buffer> buffer) : buffer_(std::move(buffer)) {}
Lines::Lines(Lines&& other) noexcept = default;
Lines& Lines::operator=(Lines&& other) noexcept = default;
Lines::~Lines() = default;

bool Lines::next(std::string& line) { return buffer_->next(line); }
bool Lines::is_cut() const { return buffer_->cut; }
void Lines::refuse_long_line() const { throw long_line(name(), number()); }
bool Lines::ready() { return buffer_->ready(); }
std::size_t Lines::number() const { return buffer_->number; }
const std::string& Lines::name() const { return buffer_->name; }
std::optional<double> Lines::fraction_read() const { return buffer_->fraction_read(); }

}  // namespace kerrangles::io
