// A command, described once. The parser, the help, the man page and the completion all read this.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ringstat::io {}

namespace ringstat::cli {

using namespace io;

enum class Status : std::uint8_t { done = 0, check_failed = 1, refused = 2, stopped = 3 };

struct Option {
  std::string name;   ///< "--steps", or "-o,--output". Its first form is its key.
  std::string value;  ///< "T" in the help. Empty for a flag.
  std::string help;
  bool is_repeatable = false;

  [[nodiscard]] std::string key() const { return name.substr(0, name.find(',')); }
};
using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Context;

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  Options options;
  Status (*run)(Context&);
  std::vector<std::string> formats = {"text", "json", "csv"};  ///< Empty if it writes a folder.
  std::string operands{};  ///< "FILE...". Empty if it takes none.
  bool runs_on_every_rank = false;

  /// With those that every command has.
  [[nodiscard]] Options all_options() const;
};

[[nodiscard]] const std::vector<Command>& all_commands();

/// A command line as typed. Each value is checked when it is read.
struct Arguments {
  const Command* command = nullptr;
  std::map<std::string, std::vector<std::string>, std::less<>> given{};
  std::vector<std::string> operands{};

  [[nodiscard]] bool has(std::string_view flag) const { return given.contains(flag); }
  [[nodiscard]] std::optional<std::string> text(std::string_view flag) const;
  [[nodiscard]] std::optional<std::uint64_t> count(
      std::string_view flag, std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;
  [[nodiscard]] std::optional<int> number(std::string_view flag, int least, int most) const;
  [[nodiscard]] std::optional<double> positive(std::string_view flag) const;

  /// The enumerator whose place in `names` has the given name.
  template <class Enum>
  [[nodiscard]] std::optional<Enum> choice(std::string_view flag,
                                           std::span<const std::string_view> names) const {
    const std::optional<std::string> name = text(flag);
    if (!name) return {};
    return static_cast<Enum>(place_of(*name, flag, names));
  }

  /// -L, which must be given.
  [[nodiscard]] std::vector<int> sizes() const;

  /// Refuses any of these flags, as having no meaning in this situation.
  void forbid(const Options& options, std::string_view situation) const;

  [[nodiscard]] static std::size_t place_of(std::string_view name, std::string_view flag,
                                            std::span<const std::string_view> names);
};

/// Either arguments, or the text that --help or --version asked for.
struct CommandLine {
  Arguments arguments{};
  std::string answer{};
};

[[nodiscard]] CommandLine parse_command_line(std::vector<std::string> words);

}  // namespace ringstat::cli
