// No command replaces a file that it reads or keeps.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ringstat::io {

/// A flag, and the file that was given to it, if any.
using FlaggedFiles = std::vector<std::pair<std::string, std::optional<std::string>>>;

/// Refuses any of `files` that is one of `inputs`, or an earlier one of `files`.
void refuse_overwriting(std::vector<std::string> inputs, const FlaggedFiles& files);

}  // namespace ringstat::io
