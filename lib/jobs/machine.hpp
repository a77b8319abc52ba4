// What this process may use of the machine, within the limits of its container or batch job.
#pragma once

#include <cstdint>
#include <optional>

#include "os/control_groups.hpp"

namespace ringstat {

/// OMP_NUM_THREADS if it is set. Otherwise the cores in the affinity mask, within the group's quota
/// and SLURM_CPUS_PER_TASK. OMP_THREAD_LIMIT caps either. A variable that holds no positive count
/// is passed over, as nproc does.
[[nodiscard]] int default_threads(const GroupLimits& group = control_group_limits());

/// In bytes.
[[nodiscard]] std::uint64_t available_memory(const GroupLimits& group = control_group_limits());

/// The lower of `ulimit -v` and `ulimit -d`, in bytes. These also count memory that is never
/// touched, such as most of a thread's stack.
[[nodiscard]] std::optional<std::uint64_t> address_space_limit();

}  // namespace ringstat
