// The processes that share a job. This base class is a cluster of one; ringstat-mpi overrides it.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace ringstat {

/// Every rank must make the same calls in the same order.
class Cluster {
 public:
  Cluster() = default;
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  virtual ~Cluster() = default;

  [[nodiscard]] virtual int rank() const { return 0; }
  [[nodiscard]] virtual int size() const { return 1; }
  [[nodiscard]] bool is_root() const { return rank() == 0; }

  /// The sums over all ranks, on every rank.
  virtual std::vector<double> sum(std::vector<double> values) { return values; }

  /// The root's bytes, on every rank.
  virtual std::string broadcast(std::string bytes) { return bytes; }

  /// Every rank's bytes in rank order, on the root only.
  virtual std::vector<std::string> gather(std::string bytes) { return {std::move(bytes)}; }

  /// Called in place of the next call above by a rank that has met an error. Returns whether this
  /// rank is the one to report it. The other ranks get a PeerFailure from their next call.
  virtual bool announce_failure() { return true; }
};

/// Another rank has failed, and reports why.
struct PeerFailure {};

}  // namespace ringstat
