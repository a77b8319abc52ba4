#include "jobs/machine.hpp"

#include <sched.h>

#include "jobs/files.hpp"
#include "os/control_groups.hpp"
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {
namespace {

os::Limits limits_in_tree(const std::map<std::string, std::string>& files) {
  const Workspace work;
  for (const auto& [name, contents] : files) {
    make_folder(work.path(name).parent_path());
    work.write(name, contents);
  }
  return os::control_group_limits(work.path(""));
}

constexpr const char* kWithoutThreadVariables =
    "env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT -u SLURM_CPUS_PER_TASK ";

int threads_of(const std::string& command) {
  const Finished run = Workspace().must(command + " --format json");
  return io::Json::parse(run.out).at("run").at("threads");
}

}  // namespace

TEST_CASE("the tightest limits of a v2 group and its ancestors are found", "[jobs]") {
  std::map<std::string, std::string> files = {
      {"proc/self/cgroup", "0::/batch/job:7/step\n"},
      {"proc/self/mountinfo",
       "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
       "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"},
      {"sys/fs/cgroup/other/cpu.max", "1000 100000\n"},
      {"sys/fs/cgroup/batch/job:7/step/cpu.max", "max 100000\n"},
      {"sys/fs/cgroup/batch/job:7/step/memory.max", "max\n"}};
  CHECK_FALSE(limits_in_tree(files).cores);
  CHECK_FALSE(limits_in_tree(files).bytes);

  files["sys/fs/cgroup/batch/cpu.max"] = "250000 100000\n";
  files["sys/fs/cgroup/batch/job:7/cpu.max"] = "6400000000 100000\n";
  files["sys/fs/cgroup/batch/job:7/memory.max"] = "8589934592\n";
  CHECK(limits_in_tree(files).cores == 3);
  CHECK(limits_in_tree(files).bytes == 8'589'934'592U);
  files["sys/fs/cgroup/batch/memory.high"] = "4096000\n";
  CHECK(limits_in_tree(files).bytes == 4'096'000U);
}

TEST_CASE("the limits of v1 groups are found, each under its own controller", "[jobs]") {
  std::map<std::string, std::string> files = {
      {"proc/self/cgroup",
       "5:cpuset:/other\n4:memory:/slurm/job_7\n3:cpu,cpuacct:/quota/task\n0::/\n"},
      {"proc/self/mountinfo",
       "31 30 0:27 / /cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
       "32 30 0:28 / /cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
       "33 30 0:29 / /cgroup/memory rw - cgroup cgroup rw,memory\n"
       "34 30 0:30 / /cgroup/unified rw - cgroup2 cgroup2 rw\n"},
      {"cgroup/cpu,cpuacct/other/cpu.cfs_quota_us", "1000\n"},
      {"cgroup/cpu,cpuacct/other/cpu.cfs_period_us", "100000\n"},
      {"cgroup/cpu,cpuacct/quota/task/cpu.cfs_quota_us", "-1\n"},
      {"cgroup/cpu,cpuacct/quota/task/cpu.cfs_period_us", "100000\n"},
      {"cgroup/memory/slurm/job_7/memory.limit_in_bytes", "9223372036854771712\n"}};
  CHECK_FALSE(limits_in_tree(files).cores);
  CHECK_FALSE(limits_in_tree(files).bytes);

  files["cgroup/cpu,cpuacct/quota/cpu.cfs_quota_us"] = "200000\n";
  files["cgroup/cpu,cpuacct/quota/cpu.cfs_period_us"] = "50000\n";
  files["cgroup/memory/slurm/memory.limit_in_bytes"] = "1073741824\n";
  CHECK(limits_in_tree(files).cores == 4);
  CHECK(limits_in_tree(files).bytes == 1'073'741'824U);
}

TEST_CASE("a container that mounts only its own group has that group's limits", "[jobs]") {
  const os::Limits limits = limits_in_tree(
      {{"proc/self/cgroup", "4:memory:/pods/my pod\n3:cpu:/pods/my pod/inner\n"},
       {"proc/self/mountinfo",
        "32 30 0:28 /pods/my\\040pod /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n"
        "33 30 0:29 /pods/my\\040pod /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"
        "34 30 0:29 /pods/other /mnt ro - cgroup cgroup rw,memory\n"},
       {"mnt/memory.limit_in_bytes", "4096\n"},
       {"sys/fs/cgroup/cpu/inner/cpu.cfs_quota_us", "50000\n"},
       {"sys/fs/cgroup/cpu/inner/cpu.cfs_period_us", "100000\n"},
       {"sys/fs/cgroup/memory/memory.stat", "rss 1\nhierarchical_memory_limit 2000000\n"}});
  CHECK(limits.cores == 1);
  CHECK(available_memory(limits) == 2'000'000);
  if (std::getenv("OMP_NUM_THREADS") == nullptr) CHECK(default_threads(limits) == 1);
  CHECK_FALSE(limits_in_tree({}).cores);
}

TEST_CASE("the environment sets the default threads", "[jobs]") {
  const auto threads_with = [](const std::string& setting, const std::string& flags = "") {
    return threads_of(kWithoutThreadVariables + setting + " ringstat table -L 5" + flags);
  };
  const int cores = threads_with("");
  for (const auto& [setting, threads] :
       std::map<std::string, int>{{"OMP_NUM_THREADS=1", 1},
                                  {"OMP_NUM_THREADS=' 7,2'", 7},
                                  {"OMP_NUM_THREADS=99999", kMostThreads},
                                  {"OMP_NUM_THREADS=7 OMP_THREAD_LIMIT=5", 5},
                                  {"OMP_NUM_THREADS=3 SLURM_CPUS_PER_TASK=1", 3},
                                  {"OMP_THREAD_LIMIT=1", 1},
                                  {"SLURM_CPUS_PER_TASK=1", 1},
                                  {"SLURM_CPUS_PER_TASK=99999", cores},
                                  {"OMP_NUM_THREADS=1x OMP_THREAD_LIMIT=0", cores},
                                  {"OMP_NUM_THREADS= SLURM_CPUS_PER_TASK=-1", cores}}) {
    CAPTURE(setting);
    CHECK(threads_with(setting) == threads);
  }
  CHECK(threads_with("OMP_NUM_THREADS=1 OMP_THREAD_LIMIT=1", " --threads 3") == 3);
}

#ifdef RINGSTAT_PORTABLE
TEST_CASE("where the system tells of no limit, the default is every core", "[jobs]") {
  CHECK(threads_of(kWithoutThreadVariables + std::string("ringstat table -L 5")) ==
        sysconf(_SC_NPROCESSORS_ONLN));
  CHECK(available_memory() > 0);
}
#else
TEST_CASE("the affinity mask limits the default threads", "[jobs]") {
  for (const char* setting : {"", "SLURM_CPUS_PER_TASK=8"}) {
    CHECK(threads_of(fmt::format("{}{} taskset -c {} ringstat table -L 5", kWithoutThreadVariables,
                                 setting, sched_getcpu())) == 1);
  }
}
#endif

#if defined(RINGSTAT_MPIEXEC) && !defined(RINGSTAT_PORTABLE)
TEST_CASE("a rank's default is the cores that it is bound to, whoever shares them",
          "[jobs][slow]") {
  const std::string job = " ringstat-mpi table -L 5";
  CHECK(threads_of(kWithoutThreadVariables + mpirun(3) + job) ==
        threads_of(kWithoutThreadVariables + std::string("ringstat table -L 5")));
  CHECK(threads_of(fmt::format("{}{}taskset -c {}{}", kWithoutThreadVariables, mpirun(3),
                               sched_getcpu(), job)) == 1);
}
#endif

}  // namespace ringstat::test
