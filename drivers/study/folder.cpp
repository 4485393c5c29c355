#include "survopt/drivers/study/folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>

#include "survopt/drivers/study/stored.hpp"
#include "survopt/models/base/deadline.hpp"
#include "survopt/models/base/errors.hpp"
#include "survopt/models/base/text.hpp"
#include "survopt/models/formats/files.hpp"

namespace survopt::study {

namespace fs = std::filesystem;

Folder::Folder(const std::string& path) {
  if (path.empty()) throw InputError("the name of the study's folder is empty");
  root_ = fs::absolute(path);
}

std::string Folder::path(const std::string& name) const { return (name.empty() ? root_ : root_ / name).string(); }

void Folder::create() const {
  std::error_code error;
  // The manifest is written first and so looked for last: another command may be starting here too.
  const bool has_table = fs::exists(path("results.csv"), error);
  if (fs::exists(path("manifest.json"), error)) {
    read_study();
  } else if (has_table) {
    throw InputError(printable(path()) + ": holds a results.csv that no study wrote; choose another folder");
  }
  for (const char* part : {"", "instances", "results", "runs"}) {
    fs::create_directories(path(part), error);
    if (error) throw InputError(fmt::format("{}: cannot be made a folder: {}", printable(path(part)), error.message()));
  }
}

void Folder::remove_drafts() const {
  for (const char* part : {"", "instances", "results", "runs"}) {
    for (const fs::directory_entry& file : fs::directory_iterator(path(part))) {
      const std::string name = file.path().filename();
      if (name.starts_with(".survopt-") && name.ends_with(".part")) fs::remove(file.path());
    }
  }
}

Study Folder::read_study() const {
  const std::string manifest = path("manifest.json");
  std::error_code ignored;
  if (!fs::exists(manifest, ignored))
    throw InputError(printable(path()) + ": is not the folder of a study, since it has no manifest.json");
  return read_manifest(parse_json(read_text_file(manifest), manifest));
}

void Folder::write_study(const Study& study) const { write_file(path("manifest.json"), manifest_json(study)); }

std::optional<Outcome> Folder::outcome(const Run& run) const {
  const std::string record = record_path(run);
  std::error_code ignored;
  if (!fs::exists(record, ignored)) return std::nullopt;
  try {
    return read_record(parse_json(read_text_file(record), record));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void Folder::store(const Run& run, const Outcome& outcome, const std::string& result) const {
  if (!result.empty()) write_file(path(result_file(run)), result);
  write_file(record_path(run), record_json(run, outcome));
}

void Folder::forget(const Run& run) const {
  fs::remove(record_path(run));
  fs::remove(path(result_file(run)));
}

FolderLock::FolderLock(const Folder& folder, const std::function<void()>& on_wait)
    : file_(open(folder.path(".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  constexpr int pause_ms = 50;
  constexpr int kernel_unsupported = 524;  // ENOTSUPP, which some network file systems let out
  for (bool first = true; file_ < 0 || flock(file_, LOCK_EX | LOCK_NB) != 0; first = false) {
    const int error = errno;
    if (file_ >= 0 &&
        (error == ENOSYS || error == ENOLCK || error == EOPNOTSUPP || error == EINVAL || error == kernel_unsupported)) {
      is_held_ = false;
      return;
    }
    if (error != EWOULDBLOCK || interrupted()) {
      if (file_ >= 0) close(file_);
      if (interrupted()) throw OutOfTime("interrupted while another command was using the folder");
      throw InputError(fmt::format("{}: cannot be locked: {}", printable(folder.path()), std::strerror(error)));
    }
    if (first) on_wait();
    poll(nullptr, 0, pause_ms);
  }
}

FolderLock::~FolderLock() { close(file_); }

}  // namespace survopt::study
