// The man page and the bash completion, made from the commands' own descriptions.
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include "commands/commands.hpp"
#include "context.hpp"
#include "input/values.hpp"

namespace ringstat::cli {
namespace {

std::string for_roff(std::string text) {
  boost::algorithm::replace_all(text, "-", "\\-");
  boost::algorithm::replace_all(text, "'", "\\(aq");
  boost::algorithm::replace_all(text, "^", "\\(ha");
  return text;
}

Status run_manpage(Context& context) {
  io::Output& out = context.text();
  out.write(
      ".\\\" -*- coding: UTF-8 -*-\n.TH RINGSTAT 1 \"\" \"ringstat " RINGSTAT_VERSION
      "\"\n"
      ".SH NAME\nringstat \\- exact enumeration and verification of update statistics on a ring\n"
      ".SH SYNOPSIS\n.B ringstat\n.I command\n.RI [ options ]\n.SH COMMANDS\n");
  for (const Command& command : all_commands()) {
    out.print(".SS \"{} {}\"\n{}.\n", command.name, command.operands, for_roff(command.summary));
    for (const Option& option : command.all_options())
      out.print(".TP\n\\fB{}\\fR {}\n{}.\n", for_roff(option.name), option.value,
                for_roff(option.help));
    out.print(".PP\n.EX\nringstat {}\n.EE\n",
              for_roff(fmt::format("{}", fmt::join(command.examples, "\nringstat "))));
  }
  out.write(
      ".SH EXIT STATUS\n0: done. 1: a check came out false. 2: input was refused, or a file could "
      "not be read or written.\n"
      "3: stopped before the target was reached.\n");
  return Status::done;
}

Status run_completion(Context& context) {
  std::string names;
  std::string cases;
  for (const Command& command : all_commands()) {
    names += command.name + ' ';
    std::string flags = "--help";
    for (const Option& option : command.all_options()) {
      for (const std::string& form : io::split(option.name, ',')) flags += ' ' + form;
      if (option.value.find('|') == std::string::npos) continue;
      cases += fmt::format("    \"{} {} \"*) words='{}' ;;\n", command.name, option.key(),
                           fmt::join(io::split(option.value, '|'), " "));
    }
    cases += fmt::format("    \"{} \"*\" -\"*) words='{}' ;;\n", command.name, flags);
  }
  context.text().print(R"(# shellcheck shell=bash
_ringstat() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=''
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}} $current" in
{}  esac
  if ((COMP_CWORD == 1)); then words='{}--help --version'; fi
  read -rd '' -a COMPREPLY < <(compgen -W "$words" -- "$current") || true
}}
complete -o default -F _ringstat ringstat ringstat-mpi
)",
                       cases, names);
  return Status::done;
}

}  // namespace

Command manpage_command() {
  return {"manpage", "Write the man page", {"manpage | man -l -"}, {}, run_manpage, Writes::text};
}

Command completion_command() {
  return {"completion",
          "Write the bash completion",
          {"completion -o ringstat.bash"},
          {},
          run_completion,
          Writes::text};
}

}  // namespace ringstat::cli
