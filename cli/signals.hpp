// What SIGINT, SIGTERM and SIGPIPE do.
#pragma once

#include <string>

namespace ringstat::cli {

/// The signals end the program quietly, as usual, but leave no half-written file behind.
void install_signal_handlers();

/// Names that file. Empty for none.
void remove_when_killed(const std::string& path);

/// From now on SIGINT and SIGTERM only ask the work to stop, so that it can save what it has.
void stop_gently_on_signals();

[[nodiscard]] bool stop_was_signalled();

}  // namespace ringstat::cli
