#pragma once

#include <initializer_list>

namespace survopt {

/// A library that is loaded only when it is needed, so that no other command pays for it at start-up. It is never
/// unloaded. A subclass holds its functions.
class SharedLibrary {
 public:
  /// Loads the first of these files that the system has.
  explicit SharedLibrary(std::initializer_list<const char*> files);

  /// Whether it was found, with every function that was asked for.
  bool complete() const { return complete_; }

 protected:
  /// Null if it is not there.
  template <class Function>
  Function* find(const char* name) {
    return reinterpret_cast<Function*>(address_of(name));
  }

 private:
  void* address_of(const char* name);

  void* handle_ = nullptr;
  bool complete_ = true;
};

}  // namespace survopt
