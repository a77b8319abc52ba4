// Each replica's random numbers: xoshiro128+ (Blackman and Vigna), started by Philox.
#pragma once

#include <bit>
#include <cstdint>

#include "kernels/block.hpp"

namespace ringstat {

/// Philox maps (seed, replica, L, N or the network) one to one onto a starting point in a period of
/// 2^128 - 1, so neighbouring seeds, replicas and sizes are unrelated.
void seed_streams(const Block& block, const Process& process, std::uint64_t seed,
                  std::uint64_t first_replica);

/// For the pairing of the shortcuts. It is no part of any replica's stream.
[[nodiscard]] std::uint64_t pairing_bits(std::uint64_t seed, std::size_t sites, std::size_t index);

/// The lowest few bits are the weakest. They reach a result only below its resolution.
inline std::uint32_t draw_bits(const Block& block, std::size_t lane) {
  std::uint32_t& a = block.stream[0][lane];
  std::uint32_t& b = block.stream[1][lane];
  std::uint32_t& c = block.stream[2][lane];
  std::uint32_t& d = block.stream[3][lane];
  const std::uint32_t bits = a + d;
  const std::uint32_t shifted = b << 9;
  c ^= a;
  d ^= b;
  b ^= c;
  a ^= d;
  c ^= shifted;
  d = std::rotl(d, 11);
  return bits;
}

}  // namespace ringstat
