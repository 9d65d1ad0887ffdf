#include "tables/checkpoint.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "io/output.hpp"
#include "kerrangles/errors.hpp"

namespace kerrangles::tables {

Checkpoint::Descriptor::~Descriptor() {
  if (number >= 0) ::close(number);
}

Checkpoint::Checkpoint(const Shard& shard, const std::string& path, bool restart)
    : shard_(shard), path_(path), temporary_(path.empty()) {
  temporary_ ? open_temporary() : open_named();
  const std::streamoff kept = restart || temporary_ ? 0 : recover();
  if (::ftruncate(writer_.number, kept) != 0 || ::lseek(writer_.number, kept, SEEK_SET) < 0) fail();
  if (kept == 0) pending_ = shard_.header();
  flush();
}

void Checkpoint::open_temporary() {
  const char* const folder = std::getenv("TMPDIR");
  path_ = fmt::format("{}/kerrangles-XXXXXX", folder != nullptr && *folder != '\0' ? folder : "/tmp");
  writer_.number = ::mkstemp(path_.data());
  if (writer_.number < 0) fail();
  reader_.open(path_, std::ios::binary);
  ::unlink(path_.c_str());
}

void Checkpoint::open_named() {
  writer_.number = ::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (writer_.number < 0) fail();
  // Some cluster file systems have no locks, which is no reason to stop.
  if (::flock(writer_.number, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format("another run is writing {}", path_));
  }
  reader_.open(path_, std::ios::binary);
  if (!reader_) fail();
}

std::streamoff Checkpoint::recover() {
  // A stream of its own: under libc++, a seek keeps buffered bytes that the run has since overwritten.
  std::ifstream stream(path_, std::ios::binary);
  if (!stream) fail();
  const std::string& header = shard_.header();
  std::string found(header.size(), '\0');
  stream.read(found.data(), std::ssize(found));
  found.resize(stream.gcount());
  if (found == header) {
    rows_ = shard_.read_rows(stream);
    return stream.tellg();
  }
  if (header.starts_with(found)) return 0;
  stream.clear();
  stream.seekg(0);
  std::string what;
  try {
    const Shard other = Shard::read(stream);
    if (stream.peek() == EOF) return 0;
    what = fmt::format("is the checkpoint of another run: {}{}", other.recipe().command(),
                       other.share().count > 1 ? " --shard " + other.share().str() : "");
  } catch (const InputError&) {
    what = "is in the way, and is no checkpoint that this version can resume";
  }
  throw InputError(fmt::format("{} {}; give --restart to discard it", path_, what));
}

void Checkpoint::append(std::string_view line) {
  pending_ += line;
  ++rows_;
}

void Checkpoint::flush() {
  for (std::string_view rest = pending_; !rest.empty();) {
    const ssize_t written = ::write(writer_.number, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(written);
  }
  pending_.clear();
}

void Checkpoint::read(const std::function<void(std::string_view)>& take) {
  flush();
  reader_.clear();
  reader_.seekg(std::ssize(shard_.header()));
  if (shard_.read_rows(reader_, take) != shard_.size()) {
    throw io::OutputError(fmt::format("{} was damaged during the run; repeat the command to mend it", path_));
  }
}

void Checkpoint::remove() {
  if (!temporary_) ::unlink(path_.c_str());
}

void Checkpoint::fail() const {
  throw io::OutputError(fmt::format("cannot write {}: {}", path_, std::generic_category().message(errno)));
}

}  // namespace kerrangles::tables
