// What to say of a command or a flag that does not exist.
#pragma once

#include <string_view>

#include "command.hpp"

namespace ringstat::cli {

/// These suggest a name only if the word is a likely misspelling of it.
[[noreturn]] void refuse_unknown_command(std::string_view word);

/// Also names the commands that do have the option. `word` may have a value attached.
[[noreturn]] void refuse_unknown_option(const Command& command, std::string_view word);

}  // namespace ringstat::cli
