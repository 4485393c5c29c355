#include "survopt/models/solvers/launcher_protocol.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "survopt/models/solvers/catalog.hpp"
#include "survopt/models/solvers/command.hpp"

namespace survopt::solvers {
namespace {

void put_texts(Message& message, const std::vector<std::string>& texts) {
  message.put(texts.size());
  for (const std::string& text : texts) message.put_text(text);
}

std::vector<std::string> take_texts(Message& message) {
  std::vector<std::string> texts(message.take<std::size_t>());
  for (std::string& text : texts) text = message.take_text();
  return texts;
}

using Described = CommandDescription;
constexpr std::array described_texts{&Described::name,         &Described::solution_suffix, &Described::start_suffix,
                                     &Described::start_header, &Described::start_line,      &Described::start_footer,
                                     &Described::bound};
constexpr std::array described_lists{&Described::command, &Described::needs,     &Described::start_arguments,
                                     &Described::limit,   &Described::unbounded, &Described::infeasible,
                                     &Described::optimal};

/// One byte, with room for one file beside it.
struct FileParcel {
  char byte = 0;
  iovec content{&byte, 1};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
  msghdr header{.msg_iov = &content, .msg_iovlen = 1, .msg_control = control.data(), .msg_controllen = control.size()};
};

}  // namespace

void put_surroundings(Message& message) {
  std::error_code ignored;
  message.put_text(std::filesystem::current_path(ignored).string());
  std::vector<std::string> settings;
  for (char** setting = environ; setting != nullptr && *setting != nullptr; ++setting) settings.emplace_back(*setting);
  put_texts(message, settings);
}

void adopt_surroundings(Message& message) {
  std::error_code ignored;
  std::filesystem::current_path(message.take_text(), ignored);
  // The environment refers to these, and does not copy them.
  static std::vector<std::string> settings;
  clearenv();
  settings = take_texts(message);
  for (std::string& setting : settings) putenv(setting.data());
}

void put_adapter(Message& message, const Adapter& solver) {
  const CommandDescription* description = description_of(solver);
  message.put(description != nullptr);
  if (description == nullptr) {
    message.put_text(solver.name());
    return;
  }
  for (const auto text : described_texts) message.put_text(description->*text);
  for (const auto list : described_lists) put_texts(message, description->*list);
  message.put(description->files.size());
  for (const auto& [name, text] : description->files) message.put_text(name).put_text(text);
  const std::optional<XmlLayout>& xml = description->xml;
  put_texts(message, xml ? std::vector{xml->element, xml->name, xml->value} : std::vector<std::string>());
}

std::shared_ptr<const Adapter> take_adapter(Message& message) {
  if (!message.take<bool>()) {
    const Catalog catalog;
    const std::string name = message.take_text();
    for (const auto& adapter : catalog.all()) {
      if (adapter->name() == name) return adapter;
    }
    return catalog.find(name);  // throws
  }
  CommandDescription description;
  for (const auto text : described_texts) description.*text = message.take_text();
  for (const auto list : described_lists) description.*list = take_texts(message);
  for (auto files = message.take<std::size_t>(); files > 0; --files) {
    const std::string name = message.take_text();
    description.files[name] = message.take_text();
  }
  if (const std::vector<std::string> xml = take_texts(message); !xml.empty())
    description.xml = {xml[0], xml[1], xml[2]};
  return command_adapter(std::move(description));
}

bool send_file(int socket, int file) {
  FileParcel parcel;
  cmsghdr* rights = CMSG_FIRSTHDR(&parcel.header);
  rights->cmsg_len = CMSG_LEN(sizeof file);
  rights->cmsg_level = SOL_SOCKET;
  rights->cmsg_type = SCM_RIGHTS;
  std::memcpy(CMSG_DATA(rights), &file, sizeof file);
  return TEMP_FAILURE_RETRY(sendmsg(socket, &parcel.header, MSG_NOSIGNAL)) == 1;
}

int receive_file(int socket) {
  FileParcel parcel;
  int file = -1;
  if (TEMP_FAILURE_RETRY(recvmsg(socket, &parcel.header, MSG_CMSG_CLOEXEC)) != 1) return file;
  if (const cmsghdr* rights = CMSG_FIRSTHDR(&parcel.header)) std::memcpy(&file, CMSG_DATA(rights), sizeof file);
  return file;
}

}  // namespace survopt::solvers
