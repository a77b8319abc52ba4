// Flat hash tables of packed states, which threads can fill together. A slot is one word.
#pragma once

#include <atomic>
#include <cstdint>

#include "chains/chain.hpp"
#include "chains/large_vector.hpp"

namespace ringstat {

/// Open addressing by a hash's high bits. No slot changes once it is filled.
class Slots {
 public:
  static constexpr std::uint64_t kEmpty = ~std::uint64_t{0};

  explicit Slots(std::size_t capacity) : words_(2 * capacity + 2, kEmpty) {}

  /// Different states have different hashes.
  static std::uint64_t hash_of(Chain::State state) {
    constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
    return (state ^ (state >> 29)) * kGolden;
  }

  [[nodiscard]] std::size_t capacity() const { return words_.size() / 2; }
  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&words_[home_of(hash)]); }

  /// Adds the word, unless it meets one that agrees with it within `mask`.
  bool insert(std::uint64_t hash, std::uint64_t word, std::uint64_t mask) {
    for (std::size_t i = start_of_search(hash, word, mask);; i = after(i)) {
      const std::atomic_ref slot(words_[i]);
      std::uint64_t seen = slot.load(std::memory_order_relaxed);
      if (seen == kEmpty && slot.compare_exchange_strong(seen, word, std::memory_order_relaxed))
        return true;
      if (((seen ^ word) & mask) == 0) return false;
    }
  }

  /// The first that agrees with the word within `mask`, or kEmpty.
  [[nodiscard]] std::uint64_t find(std::uint64_t hash, std::uint64_t word,
                                   std::uint64_t mask) const {
    std::size_t i = start_of_search(hash, word, mask);
    while (((words_[i] ^ word) & mask) != 0 && words_[i] != kEmpty) i = after(i);
    return words_[i];
  }

 private:
  [[nodiscard]] std::size_t home_of(std::uint64_t hash) const {
    return static_cast<std::size_t>(__uint128_t{hash} * words_.size() >> 64);
  }
  // Most searches end within two slots, and it is quicker to pass the first without a branch.
  [[nodiscard]] std::size_t start_of_search(std::uint64_t hash, std::uint64_t word,
                                            std::uint64_t mask) const {
    const std::size_t home = home_of(hash);
    const std::uint64_t seen = __atomic_load_n(&words_[home], __ATOMIC_RELAXED);
    const std::size_t i = home + static_cast<std::size_t>(((seen ^ word) & mask) != 0) *
                                     static_cast<std::size_t>(seen != kEmpty);
    return i == words_.size() ? 0 : i;
  }

  [[nodiscard]] std::size_t after(std::size_t i) const {
    return i + 1 == words_.size() ? 0 : i + 1;
  }

  LargeVector<std::uint64_t> words_;
};

class StateSet {
 public:
  explicit StateSet(std::size_t capacity = 0) : slots_(capacity) {}

  [[nodiscard]] std::size_t capacity() const { return slots_.capacity(); }
  void prefetch(Chain::State state) const { slots_.prefetch(Slots::hash_of(state)); }

  /// Whether the state is new.
  bool insert(Chain::State state) {
    return slots_.insert(Slots::hash_of(state), state, ~std::uint64_t{0});
  }

 private:
  Slots slots_;
};

/// From states to their numbers. A slot has a fingerprint in place of the state. That is exact for
/// the states that were added, since a search passes just the slots that `add` passed.
class StateIndex {
 public:
  static constexpr int kNumberBits = 30;
  static constexpr double kBytesPerState = 16;

  explicit StateIndex(std::size_t capacity = 0, std::uint64_t salt = 0)
      : slots_(capacity), salt_(Slots::hash_of(salt)) {}

  void prefetch(Chain::State state) const { slots_.prefetch(hash_of(state)); }

  /// False if another state's fingerprint is in the way. Start again then, with another salt.
  [[nodiscard]] bool add(Chain::State state, std::uint32_t number) {
    const std::uint64_t hash = hash_of(state);
    return slots_.insert(hash, fingerprint_of(hash) | number, ~kNumberMask);
  }

  /// An absent state gets the number of some other, or 0.
  [[nodiscard]] std::uint32_t number_of(Chain::State state) const {
    const std::uint64_t hash = hash_of(state);
    const std::uint64_t word = slots_.find(hash, fingerprint_of(hash), ~kNumberMask);
    return word == Slots::kEmpty ? 0 : static_cast<std::uint32_t>(word & kNumberMask);
  }

 private:
  static constexpr std::uint64_t kNumberMask = (std::uint64_t{1} << kNumberBits) - 1;

  [[nodiscard]] std::uint64_t hash_of(Chain::State state) const {
    return Slots::hash_of(state + salt_);
  }

  // Its first bit is clear, so that no filled slot looks empty.
  static std::uint64_t fingerprint_of(std::uint64_t hash) {
    return Slots::hash_of(hash) >> 1 & ~kNumberMask;
  }

  Slots slots_;
  std::uint64_t salt_;
};

}  // namespace ringstat
