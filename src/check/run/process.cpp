#include "check/run/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <mutex>
#include <utility>

#include "io/lines.hpp"
#include "kerrangles/errors.hpp"
#include "text/strings.hpp"

#ifdef __APPLE__
// A library there cannot link to the variable.
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#else
extern char** environ;
#endif

namespace kerrangles::check {
namespace {

constexpr std::size_t error_lines_kept = 30;
std::mutex one_start_at_a_time;

[[noreturn]] void fail_to(std::string_view action) {
  throw Error(fmt::format("cannot {}: {}", action, std::strerror(errno)));
}

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {
    if (is_open()) fcntl(number_, F_SETFD, FD_CLOEXEC);
  }
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  ~Descriptor() { close(); }

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  void close() {
    if (is_open()) ::close(std::exchange(number_, -1));
  }

 private:
  int number_;
};

struct Channel {
  Descriptor ours, theirs;
};

/// `theirs` is the end to write to.
Channel open_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_to("open a pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// Programs flush each line to a terminal. Through a pipe a crash would take their buffered rows with it, and
/// the row at fault would have to be found by bisection.
Channel open_terminal() {
  Descriptor ours(posix_openpt(O_RDWR | O_NOCTTY));
  if (!ours.is_open() || grantpt(ours.number()) != 0 || unlockpt(ours.number()) != 0) return open_pipe();
  const char* const name = ptsname(ours.number());
  Descriptor theirs(name == nullptr ? -1 : open(name, O_RDWR | O_NOCTTY));
  termios mode{};
  if (!theirs.is_open() || tcgetattr(theirs.number(), &mode) != 0) return open_pipe();
  cfmakeraw(&mode);
  tcsetattr(theirs.number(), TCSANOW, &mode);
  return {std::move(ours), std::move(theirs)};
}

/// Unlike a pipe, a file can neither block us nor raise SIGPIPE.
Descriptor file_holding(std::string_view text) {
  std::FILE* const file = std::tmpfile();
  if (file == nullptr) fail_to("create a temporary file");
  Descriptor copy(dup(fileno(file)));
  const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (std::fclose(file) != 0 || !written || lseek(copy.number(), 0, SEEK_SET) != 0) {
    fail_to("write a temporary file");
  }
  return copy;
}

/// Starts a process in the group `group`, or in one of its own if that is zero. Returns an error number.
int spawn(pid_t& id, std::vector<std::string> arguments, const std::array<int, 3>& streams, pid_t group) {
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; ++i) posix_spawn_file_actions_adddup2(&actions, streams[i], i);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  posix_spawnattr_setpgroup(&attributes, group);
  // Python ignores SIGPIPE, and its children would inherit that.
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  const int error = posix_spawnp(&id, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

/// Kills a process and the group that it may lead, and returns the status of wait().
int kill_and_reap(pid_t id) {
  kill(-id, SIGKILL);
  kill(id, SIGKILL);
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR) continue;
  return status;
}

/// Leads the program's process group, and kills that group when this process ends in any way. No handler can
/// do so after SIGKILL, but the end of a process always closes its pipes.
class Watchdog {
 public:
  Watchdog() {
    // The first line is the program's number, in case it leaves for a group of its own, as `timeout` does.
    const char* const script =
        "trap '' HUP INT TERM; read id; read end; [ -z \"$id\" ] || kill -s KILL -- \"-$id\"; kill -s KILL 0";
    const Descriptor nowhere(open("/dev/null", O_WRONLY));
    errno =
        spawn(id_, {"/bin/sh", "-c", script}, {pipe_.ours.number(), nowhere.number(), nowhere.number()}, 0);
    if (errno != 0) fail_to("start /bin/sh to watch over the program");
  }
  Watchdog(const Watchdog&) = delete;
  ~Watchdog() { kill_and_reap(id_); }

  [[nodiscard]] pid_t group() const { return id_; }
  /// This process holds the reading end too, so the write cannot raise SIGPIPE.
  [[nodiscard]] bool watch(pid_t program) const {
    const std::string line = fmt::format("{}\n", program);
    return write(pipe_.theirs.number(), line.data(), line.size()) > 0;
  }

 private:
  Channel pipe_ = open_pipe();
  pid_t id_ = 0;
};

class Child {
 public:
  Child(const std::vector<std::string>& arguments, const std::array<int, 3>& streams) {
    if (const int error = spawn(id_, arguments, streams, watchdog_.group())) {
      const bool has_space = arguments[0].find(' ') != std::string::npos;
      throw InputError(
          fmt::format("cannot run '{}': {}{}", text::printable(arguments[0]), std::strerror(error),
                      has_space ? "; give each argument as a word of its own, without quotes" : ""));
    }
    if (watchdog_.watch(id_)) return;
    end();
    fail_to("watch over the program");
  }
  Child(const Child&) = delete;
  ~Child() {
    if (id_ > 0) end();
  }

  /// It is left unreaped, so that its number cannot pass to another process before end().
  [[nodiscard]] bool has_exited() const {
    siginfo_t info{};
    return waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
  }

  /// Kills whatever is left of the program, and returns the status of wait().
  int end() {
    kill(-watchdog_.group(), SIGKILL);
    return kill_and_reap(std::exchange(id_, 0));
  }

 private:
  Watchdog watchdog_;
  pid_t id_ = 0;
};

/// Cuts one of the child's streams into lines.
struct Listener {
  Descriptor source;
  std::function<void(std::string_view)> on_line;
  std::string partial{};

  void read_some() {
    std::array<char, 1 << 14> buffer{};
    const ssize_t count = read(source.number(), buffer.data(), buffer.size());
    if (count == 0 || (count < 0 && errno != EINTR)) source.close();
    for (ssize_t i = 0; i < count; ++i) {
      if (buffer[i] == '\n' || buffer[i] == '\r') {
        flush();
      } else if (partial.size() < io::max_line_length) {
        partial += buffer[i];
      }
    }
  }

  void flush() {
    if (!text::trim(partial).empty()) on_line(partial);
    partial.clear();
  }
};

/// False if neither stream had anything to say.
bool listen_to(Listener& output, Listener& errors, int milliseconds) {
  std::array<pollfd, 2> watched{{{output.source.number(), POLLIN, 0}, {errors.source.number(), POLLIN, 0}}};
  const int ready = poll(watched.data(), watched.size(), milliseconds);
  if (watched[0].revents != 0) output.read_some();
  if (watched[1].revents != 0) errors.read_some();
  return ready != 0;
}

std::string cause_of_exit(int status) {
  if (WIFSIGNALED(status))
    return fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  return WEXITSTATUS(status) == 0 ? "" : fmt::format("exit status {}", WEXITSTATUS(status));
}

}  // namespace

Ending run_process(const std::vector<std::string>& arguments, std::string_view input, double timeout,
                   const LineHandler& on_line, const std::function<void()>& on_wait) {
  using Clock = std::chrono::steady_clock;
  // Another thread's program must not inherit these descriptors before they are marked.
  std::unique_lock<std::mutex> lock(one_start_at_a_time);
  const Descriptor rows = file_holding(input);
  Channel out = open_terminal();
  Channel err = open_pipe();
  Child child(arguments, {rows.number(), out.theirs.number(), err.theirs.number()});
  out.theirs.close();
  err.theirs.close();
  lock.unlock();

  Clock::time_point last_progress = Clock::now();
  Listener output{std::move(out.ours), [&](std::string_view line) {
                    if (on_line(text::trim(line))) last_progress = Clock::now();
                  }};
  std::deque<std::string> last_lines;
  Listener errors{std::move(err.ours), [&](std::string_view line) {
                    last_lines.push_back(text::printable(line));
                    if (last_lines.size() > error_lines_kept) last_lines.pop_front();
                  }};
  bool exited = false;
  bool heard = true;
  bool late = false;
  // After the exit, read on until the streams fall silent: a grandchild may hold them open for ever.
  while ((!exited || heard) && !late) {
    if (on_wait) on_wait();
    exited = child.has_exited();
    heard = listen_to(output, errors, output.source.is_open() ? 50 : exited ? 0 : 1);
    late = std::chrono::duration<double>(Clock::now() - last_progress).count() > timeout;
  }
  Ending ending;
  ending.cause = cause_of_exit(child.end());
  errors.flush();
  ending.errors = text::joined(last_lines, "\n");
  const std::size_t count = last_lines.size();
  if (count > 1) ending.last_words = text::printable(text::trim(last_lines[count - 2]), 90) + " | ";
  if (count > 0) ending.last_words += text::trim(last_lines.back());
  if (!exited) {
    ending.kind = Ending::Kind::hung;
    ending.cause = fmt::format("no answer in {} s", timeout);
  } else if (!ending.cause.empty()) {
    ending.kind = Ending::Kind::crashed;
  } else {
    // Only after a clean exit is a last line with no line end known to be whole.
    output.flush();
  }
  return ending;
}

}  // namespace kerrangles::check
