// Work that can be saved, split and joined: the sampler's, and the walk's.
#pragma once

#include <compare>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>

namespace ringstat {

/// Part `index` of `count` nearly equal parts of a job, counted from 0.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  friend auto operator<=>(const Shard&, const Shard&) = default;
};

class Cluster;

struct LongRun {
  Shard shard{};
  std::optional<std::filesystem::path> checkpoint{};  ///< Saved to, and resumed from.
  double checkpoint_seconds = 60;
  Cluster* cluster = nullptr;  ///< For ringstat-mpi alone.
};

/// The integer counts behind a result, from which it can be merged or compared. They are opaque.
struct Tallies;
using SharedTallies = std::shared_ptr<const Tallies>;

}  // namespace ringstat
