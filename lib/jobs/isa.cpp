#include "jobs/isa.hpp"

#include <fmt/ranges.h>
#include <hwy/targets.h>

#include <array>

#include "base/refuse.hpp"

namespace ringstat {

std::string_view name_of(Isa isa) {
  constexpr std::array kNames = {"scalar", "neon", "avx2", "avx512"};
  return kNames[static_cast<std::size_t>(isa)];
}

std::vector<Isa> available_isas() {
  std::vector isas = {Isa::scalar};
  if ((HWY_TARGETS & HWY_NEON) != 0) isas.push_back(Isa::neon);
#if HWY_ARCH_X86
  // Highway's own test is in its shared library, which needs a newer libgcc than a wheel may.
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                        __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  const bool has_avx512 = has_avx2 && __builtin_cpu_supports("avx512f") &&
                          __builtin_cpu_supports("avx512vl") &&
                          __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512cd");
  if ((HWY_TARGETS & HWY_AVX2) != 0 && has_avx2) isas.push_back(Isa::avx2);
  if ((HWY_TARGETS & HWY_AVX3) != 0 && has_avx512) isas.push_back(Isa::avx512);
#endif
  return isas;
}

Isa isa_named(std::string_view name) {
  const std::vector<Isa> isas = available_isas();
  if (name.empty()) return isas.back();
  std::vector<std::string_view> names;
  for (const Isa isa : isas) {
    if (name_of(isa) == name) return isa;
    names.push_back(name_of(isa));
  }
  refuse("the instruction set '{}' is not available on this CPU; choose from {}", name,
         fmt::join(names, ", "));
}

}  // namespace ringstat
