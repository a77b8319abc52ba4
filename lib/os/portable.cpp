#include "os/os.hpp"

#ifdef __APPLE__
#include <crt_externs.h>
#else
// POSIX promises it, but no header that declares it.
extern "C" char** environ;  // NOLINT(readability-redundant-declaration)
#endif

namespace ringstat::os {

Limits limits() { return {}; }

void limit_heaps(int /*count*/) {}

void advise_huge_pages(void* /*begin*/, std::size_t /*bytes*/) {}

char** environment() {
#ifdef __APPLE__
  return *_NSGetEnviron();  // A shared library cannot name `environ` there.
#else
  return environ;
#endif
}

}  // namespace ringstat::os
