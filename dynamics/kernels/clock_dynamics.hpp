// What the ring and the networks share: their sites are clocks, which start level.
#pragma once

#include "kernels/block.hpp"
#include "kernels/dynamics.hpp"
#include "kernels/ring_kernels.hpp"

namespace ringstat {

class ClockDynamics : public Dynamics {
 public:
  ClockDynamics(const Process& process, Isa isa)
      : process_(process), law_(process), start_(start_kernel(isa)) {}

  [[nodiscard]] std::size_t state_rows() const override { return Block::rows(process_); }
  [[nodiscard]] std::uint64_t steps_per_slice() const override;
  [[nodiscard]] Row start(std::span<Row> state, std::uint64_t seed,
                          std::uint64_t first_replica) const override;

 protected:
  static constexpr std::uint64_t kSitesPerSlice = 1 << 18;

  /// Of heights in ticks, which are whole numbers below 2^53 and so exact.
  struct HeightSums {
    LaneValues sum{};
    LaneValues squares{};

    void add(const LaneValues& heights) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        sum[lane] += heights[lane];
        squares[lane] += heights[lane] * heights[lane];
      }
    }

    /// Adds the squared deviations from the mean over so many sites.
    void add_scatter_to(LaneValues& scatter, std::size_t sites) const {
      for (std::size_t lane = 0; lane < kLanes; ++lane)
        scatter[lane] += squares[lane] - sum[lane] * sum[lane] / static_cast<double>(sites);
    }
  };

  /// From the squared deviations of all sites, in ticks.
  [[nodiscard]] LaneValues squared_widths_from(LaneValues scatter) const;

  [[nodiscard]] Block block_in(std::span<Row> state) const { return Block::over(state, process_); }
  [[nodiscard]] const Process& process() const { return process_; }
  [[nodiscard]] const IncrementLaw& law() const { return law_; }

 private:
  Process process_;
  IncrementLaw law_;
  StartKernel start_;
};

[[nodiscard]] std::shared_ptr<const Dynamics> ring_dynamics(const Process& process, Isa isa);
[[nodiscard]] std::shared_ptr<const Dynamics> network_dynamics(const Process& process, Isa isa);

}  // namespace ringstat
