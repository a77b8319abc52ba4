// Files that gzip has packed.
#pragma once

#include <string>
#include <string_view>

namespace ringstat::io {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Refuses a file that is damaged or cut short, or that unpacks to more than `most_bytes`.
[[nodiscard]] std::string gunzip(std::string_view bytes, std::string_view name,
                                 std::size_t most_bytes);

}  // namespace ringstat::io
