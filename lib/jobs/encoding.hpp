// Ledgers and tallies as bytes, for checkpoints and for messages between ranks.
//
// Numbers are little-endian on every machine. docs/formats.md gives the layout.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "jobs/job.hpp"

namespace ringstat {

class ByteWriter {
 public:
  void write(std::uint64_t number);
  void write(std::string_view text);
  void write(const Parameters& parameters);
  void write(const Tally& tally);
  void write(const Chunk& chunk);
  void write(const Ledger& ledger);

  [[nodiscard]] std::string& bytes() { return bytes_; }

 private:
  std::string bytes_;
};

/// Throws InputError where the bytes end too soon.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::uint64_t number();
  std::string text();
  Parameters parameters();
  Tally tally();
  Chunk chunk();
  Ledger ledger();

 private:
  std::string_view take(std::uint64_t count, std::uint64_t size);

  std::string_view rest_;
};

/// CRC-32, as in zlib.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes);

}  // namespace ringstat
