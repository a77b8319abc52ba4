// A flat hash table from packed states to their numbers, which threads can fill together.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>

#include "steady/heap.hpp"
#include "steady/large_vector.hpp"

namespace ringstat {

class StateTable {
 public:
  /// With room for so many states.
  explicit StateTable(std::size_t capacity = 1)
      : slots_(std::bit_ceil(capacity + capacity / 3 + 2)),
        shift_(64 - std::countr_zero(slots_.size())) {}

  [[nodiscard]] std::size_t capacity() const { return slots_.size() / 4 * 3; }

  void prefetch(Heap::State state) const { __builtin_prefetch(&slots_[home_of(state)]); }

  /// Whether the state is new. Threads may call this at the same time, and nothing else meanwhile.
  bool insert(Heap::State state) {
    for (std::size_t i = home_of(state);; i = after(i)) {
      const std::atomic_ref slot(slots_[i].state);
      Heap::State seen = slot.load(std::memory_order_relaxed);
      if (seen == kEmpty && slot.compare_exchange_strong(seen, state, std::memory_order_relaxed)) {
        return true;
      }
      if (seen == state) return false;
    }
  }

  /// The state must be present.
  void set_number(Heap::State state, std::uint32_t number) {
    slots_[slot_of(state)].number = number;
  }

  /// Zero if the state is absent.
  [[nodiscard]] std::uint32_t number_of(Heap::State state) const {
    return slots_[slot_of(state)].number;
  }

 private:
  static constexpr Heap::State kEmpty = ~Heap::State{0};

  struct Slot {
    Heap::State state = kEmpty;
    std::uint32_t number = 0;
  };

  [[nodiscard]] std::size_t home_of(Heap::State state) const {
    constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
    return ((state ^ (state >> 29)) * kGolden) >> shift_;
  }

  [[nodiscard]] std::size_t after(std::size_t i) const { return (i + 1) & (slots_.size() - 1); }

  [[nodiscard]] std::size_t slot_of(Heap::State state) const {
    std::size_t i = home_of(state);
    while (slots_[i].state != state && slots_[i].state != kEmpty) i = after(i);
    return i;
  }

  LargeVector<Slot> slots_;
  int shift_;
};

}  // namespace ringstat
