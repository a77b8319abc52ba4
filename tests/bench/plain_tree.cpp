// The baseline: a plain recursive walk over every branch of the transition tree.
// usage: plain_tree L        Prints M(p), then classes per second.
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

// A baseline stays as it was written. NOLINTBEGIN(*-avoid-c-arrays,*-implicit-bool-conversion)
enum Site { A, B, C, D };
constexpr Site kNext[4][2] = {{C, D}, {B, A}, {C, D}, {B, A}};
std::vector<unsigned long long> counts;

void walk(Site site, int sites_left, int minima) {
  if (sites_left == 1) {  // the closing site is forced: B or D
    ++counts[minima];
    return;
  }
  for (const Site next : kNext[site]) walk(next, sites_left - 1, minima + (next == A));
}

int main(int argc, char** argv) {
  if (argc != 2) return std::puts("usage: plain_tree L"), 2;
  const int L = std::stoi(argv[1]);
  counts.resize(L / 2 + 1);
  const auto start = std::chrono::steady_clock::now();
  walk(A, L - 1, 1);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  for (int p = 1; p <= L / 2; ++p) std::printf("M %d %llu\n", p, counts[p]);
  std::printf("classes_per_second %.4g\n", static_cast<double>(1ULL << (L - 2)) / elapsed.count());
}
// NOLINTEND(*-avoid-c-arrays,*-implicit-bool-conversion)
