#include "program.hpp"

#include "context.hpp"
#include "signals.hpp"

namespace ringstat::cli {
namespace {

Status run_command(const std::vector<std::string>& words, Cluster& cluster) {
  const CommandLine line = parse_command_line(words);
  const Command* command = line.arguments.command;
  Output out(cluster.is_root() ? Output::To::standard_output : Output::To::memory);
  Status status = Status::done;
  if (command == nullptr) {
    out.write(line.answer);
    out.commit();
  } else if (cluster.is_root() || command->runs_on_every_rank) {
    Context context(line.arguments, cluster, out);
    status = command->run(context);
    if (status != Status::refused || !line.arguments.has("-o")) context.finish();
  }
  cluster.sum({});  // Tells the ranks that are done of any late failure.
  return status;
}

}  // namespace

int run_program(const std::vector<std::string>& words, Cluster& cluster) {
  install_signal_handlers();
  std::string cause;
  try {
    return static_cast<int>(run_command(words, cluster));
  } catch (const PeerFailure&) {
    return static_cast<int>(Status::refused);
  } catch (const std::bad_alloc&) {
    cause = "out of memory; ask for a smaller size, or fewer replicas";
  } catch (const std::exception& error) {
    cause = error.what();
  }
  if (cluster.announce_failure()) print_error(cause);
  return static_cast<int>(Status::refused);
}

}  // namespace ringstat::cli
