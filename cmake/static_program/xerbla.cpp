#include <cstdio>
#include <cstdlib>

/// LAPACK calls this on an illegal argument, and lets a program bring its own. LAPACK's also ends the process, and is
/// all that would need Fortran's runtime, and with that the LGPL's libquadmath.
extern "C" void xerbla_(const char* routine, const int* argument, std::size_t routine_length) {
  std::fprintf(stderr, "LAPACK's %.*s got an illegal argument %d\n", static_cast<int>(routine_length), routine,
               *argument);
  std::abort();
}
