// What the signals that would end the program do.
#pragma once

namespace ringstat::cli {

/// The signals end the program quietly, as usual, but leave nothing behind. Call this on the main
/// thread, which alone may then make temporary files.
void install_signal_handlers();

/// While this is on, a signal from a user, a terminal or a batch system only asks the work to stop,
/// so that it can save what it has.
void stop_gently_on_signals(bool is_on);

[[nodiscard]] bool stop_was_signalled();

}  // namespace ringstat::cli
