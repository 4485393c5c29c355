#include "survopt/models/formats/shared_library.hpp"

#include <dlfcn.h>

namespace survopt {

SharedLibrary::SharedLibrary(std::initializer_list<const char*> files) {
  for (const char* file : files) {
    if (handle_ == nullptr) handle_ = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
  }
}

void* SharedLibrary::address_of(const char* name) {
  void* const address = handle_ == nullptr ? nullptr : dlsym(handle_, name);
  complete_ &= address != nullptr;
  return address;
}

}  // namespace survopt
