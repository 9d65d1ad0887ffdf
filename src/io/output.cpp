#include "io/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

namespace kerrangles::io {
namespace {

constexpr std::size_t buffer_size = 1 << 16;

// Temporary files to delete if a signal ends the process.
std::array<std::atomic<const char*>, 16> unfinished_files;

void delete_unfinished_files(int signal_number) {
  for (auto& slot : unfinished_files) {
    if (const char* path = slot.load()) unlink(path);
  }
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void replace_unfinished(const char* old_path, const char* new_path) {
  for (auto& slot : unfinished_files) {
    const char* expected = old_path;
    if (slot.compare_exchange_strong(expected, new_path)) return;
  }
}

// A signal that the host ignores or handles, as nohup and Python do, is left alone.
void watch_signals() {
  for (const int signal_number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGXFSZ, SIGABRT}) {
    struct sigaction action {};
    if (sigaction(signal_number, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = delete_unfinished_files;
    sigaction(signal_number, &action, nullptr);
  }
}

/// Makes this thread's signals wait until the end of the scope.
class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

// /dev/stdout and its like lead to a file that the shell has open, which must not be replaced.
bool names_descriptor(const std::string& path) {
  return path.starts_with("/dev/fd/") || path.starts_with("/dev/std") || path.starts_with("/proc/");
}

// Unlike realpath, this follows a link to a file that does not exist yet.
std::string follow_links(std::filesystem::path path) {
  std::error_code not_a_link;
  for (int depth = 0; depth < 40 && !names_descriptor(path); ++depth) {
    const std::filesystem::path next = std::filesystem::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

}  // namespace

Output::Output(const std::string& path) : name_(path) {
  const std::string target = follow_links(path);
  if (path.empty() || path == "-" || target == "/dev/stdout") {
    name_ = "standard output";
    descriptor_ = STDOUT_FILENO;
    return;
  }
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail();
  if (names_descriptor(target) || (exists && !S_ISREG(status.st_mode))) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC | (S_ISREG(status.st_mode) ? O_APPEND : 0));
    if (descriptor_ < 0) fail();
  } else {
    open_beside(target);
    if (exists) fchmod(descriptor_, status.st_mode & 0777);
  }
  owned_ = true;
}

// In the same folder, because only a rename within one file system is atomic.
void Output::open_beside(const std::string& target) {
  target_ = target;
  watch_signals();
  // One that came after the file was made, and before it was listed, would leave it behind.
  const DeferredSignals deferred;
  const std::filesystem::path folder = std::filesystem::path(target).parent_path();
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = folder / fmt::format(".kerrangles-{}-{}.tmp", getpid(), attempt);
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) fail();
  }
  replace_unfinished(nullptr, temporary_.c_str());
}

Output::~Output() {
  if (owned_ && descriptor_ >= 0) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  replace_unfinished(temporary_.c_str(), nullptr);
}

void Output::write(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() >= buffer_size) drain();
}

void Output::flush() {
  if (temporary_.empty()) drain();
}

void Output::commit() {
  drain();
  // A network file system may report a full disk only at fsync or close.
  if (!temporary_.empty() && fsync(descriptor_) != 0 && errno != EINVAL) fail();
  if (owned_ && close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  replace_unfinished(temporary_.c_str(), nullptr);
  temporary_.clear();
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

void Output::drain() {
  for (std::string_view left = buffer_; !left.empty();) {
    const ssize_t count = ::write(descriptor_, left.data(), left.size());
    if (count >= 0) {
      left.remove_prefix(count);
    } else if (errno == EAGAIN) {
      pollfd request{descriptor_, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      fail();
    }
  }
  buffer_.clear();
}

void Output::fail() const {
  throw OutputError(fmt::format("cannot write {}: {}", name_, std::generic_category().message(errno)));
}

}  // namespace kerrangles::io
