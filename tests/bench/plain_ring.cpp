// The baseline: the model written the way a careful physicist would write it in an afternoon.
// usage: plain_ring L N replicas burn_in steps seed
// Prints utilization and g(p) with standard errors over replicas, then site-steps per second.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

// A baseline stays as it was written. NOLINTBEGIN(*-isolate-declaration,*-implicit-bool-conversion)
int main(int argc, char** argv) {
  if (argc != 7) return std::puts("usage: plain_ring L N replicas burn_in steps seed"), 2;
  const long L = std::stol(argv[1]), N = std::stol(argv[2]), replicas = std::stol(argv[3]);
  const long burn_in = std::stol(argv[4]), steps = std::stol(argv[5]);
  std::mt19937_64 rng(std::stol(argv[6]));
  const auto uniform = [&] { return static_cast<double>((rng() >> 11) + 1) * 0x1p-53; };
  std::vector<double> sum(L + 2), squares(L + 2);  // [0..L]: g(p); [L+1]: utilization
  const auto start = std::chrono::steady_clock::now();
  for (long r = 0; r < replicas; ++r) {
    std::vector<double> tau(L + 2), next(L + 2), seen(L + 2);
    for (long t = 0; t < burn_in + steps; ++t) {
      tau[0] = tau[L];
      tau[L + 1] = tau[1];
      long p = 0;
      for (long k = 1; k <= L; ++k) {
        bool update = true;
        if (N == 1) {
          update = tau[k] <= tau[k - 1] && tau[k] <= tau[k + 1];
        } else if (const auto site = rng() % N; site < 2) {
          update = tau[k] <= tau[site == 0 ? k - 1 : k + 1];
        }
        next[k] = update ? tau[k] - std::log(uniform()) : tau[k];
        p += update;
      }
      tau.swap(next);
      if (t >= burn_in) seen[p] += 1, seen[L + 1] += static_cast<double>(p) / L;
    }
    for (long i = 0; i < L + 2; ++i)
      sum[i] += seen[i] / steps, squares[i] += std::pow(seen[i] / steps, 2);
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const auto mean = [&](long i) { return sum[i] / replicas; };
  const auto error = [&](long i) {
    return std::sqrt(std::abs(squares[i] / replicas - mean(i) * mean(i)) / (replicas - 1));
  };
  std::printf("u %.8f %.8f\n", mean(L + 1), error(L + 1));
  for (long p = 0; p <= L; ++p)
    if (sum[p] > 0) std::printf("g %ld %.8f %.8f\n", p, mean(p), error(p));
  std::printf("site_steps_per_second %.4g\n",
              static_cast<double>(L) * replicas * (burn_in + steps) / elapsed.count());
}
// NOLINTEND(*-isolate-declaration,*-implicit-bool-conversion)
