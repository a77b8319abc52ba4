#include "jobs/isa.hpp"

#include <fmt/ranges.h>
#include <hwy/targets.h>

#include <array>

#include "model/refuse.hpp"

namespace ringstat {

std::string_view name_of(Isa isa) {
  constexpr std::array kNames = {"scalar", "neon", "avx2", "avx512"};
  return kNames[static_cast<std::size_t>(isa)];
}

std::vector<Isa> available_isas() {
  const auto usable = hwy::SupportedTargets() & HWY_TARGETS;
  std::vector isas = {Isa::scalar};
  if ((usable & HWY_NEON) != 0) isas.push_back(Isa::neon);
  if ((usable & HWY_AVX2) != 0) isas.push_back(Isa::avx2);
  if ((usable & HWY_AVX3) != 0) isas.push_back(Isa::avx512);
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
