#include <fmt/format.h>

#include "commands/commands.hpp"
#include "context.hpp"
#include "input/cells.hpp"
#include "input/text_file.hpp"
#include "input/values.hpp"
#include "model/refuse.hpp"
#include "output/escaping.hpp"

namespace ringstat::cli {
namespace {

struct DataFile {
  std::string_view name;
  std::string_view contents;
  std::string_view command;
  std::string_view cost;  // On two cores with AVX-512.
  bool is_costly = false;
};

constexpr std::array<DataFile, 10> kDataFiles = {{
    {"multiplicities.csv", "M(p) and f(p;L); exact", "table -L 2..64 --method transfer",
     "under 1 s"},
    {"moments.csv", "Moments of f; exact, but for the two square roots",
     "moments -L 2..64 --orders -2..6", "under 1 s"},
    {"moment_polynomials.csv", "⟨pⁿ⟩ as polynomials in L; exact",
     "moments --symbolic --orders 1..12", "under 1 s"},
    {"central_moment_polynomials.csv", "Moments about the mean; exact",
     "moments --symbolic --central --orders 2..12", "under 1 s"},
    {"errata.csv", "The paper's errata, with exact counterexamples", "verify --errata --seed 1",
     "2 s"},
    {"steady_state.csv", "u and g; proven bounds, and estimates between them",
     "solve -L 2..8 --digits 12", "1 s"},
    {"steady_state_9_to_11.csv", "The same for larger rings", "solve -L 9..11 --digits 6", "30 s",
     true},
    {"steady_state_12.csv", "The same for L = 12", "solve -L 12 --digits 4", "30 s", true},
    {"leg_weights.csv", "Site densities and leg weights; estimates",
     "simulate -L 4,8,11,16,25,50,100,200,400 --measure legs --summary --seed 1", "2 s"},
    {"utilization.csv", "u(L), from which u∞ is extrapolated; estimates",
     "simulate -L 16,24,32,48,64,96,128,192,256,384,512,1024 --precision 1.5e-6 --summary --seed 1",
     "6 min", true},
}};

std::string index_text() {
  std::string text =
      "# Data\n\n`ringstat regenerate DIR` writes these files, and `ringstat regenerate --check "
      "DIR` recomputes them and\n"
      "names any row that differs. Those marked costly are included only with `--all`. Each file "
      "is the output\n"
      "of its command with `--format csv`. An error is one standard error, unless the solver gave "
      "it. The costs\n"
      "are for two cores with AVX-512.\n\n| file | contents | command, with its seed | cost "
      "|\n|---|---|---|---|\n";
  for (const DataFile& file : kDataFiles) {
    text += fmt::format("| [{0}]({0}) | {1} | `ringstat {2}` | {3}{4} |\n", file.name,
                        file.contents, file.command, file.cost, file.is_costly ? ", costly" : "");
  }
  return text;
}

struct NumberedRow {
  std::size_t line;
  Cells cells;
};

std::vector<NumberedRow> rows_of(const std::string& text) {
  std::vector<NumberedRow> rows;
  std::size_t number = 0;
  for (const std::string& line : split(text, '\n')) {
    ++number;
    if (Cells cells = split_cells(line, ','); !cells.empty())
      rows.push_back({number, std::move(cells)});
  }
  return rows;
}

// Rows are matched by content, so one that is missing does not make all later ones differ.
std::size_t report_differences(const DataFile& file, const std::string& saved,
                               const std::string& computed, Output& out) {
  std::multimap<Cells, std::size_t> unmatched;
  for (const auto& [line, cells] : rows_of(computed)) unmatched.emplace(cells, line);
  std::multimap<std::size_t, std::string> remarks;
  for (const auto& [line, cells] : rows_of(saved)) {
    if (const auto match = unmatched.find(cells); match != unmatched.end()) {
      unmatched.erase(match);
    } else {
      remarks.emplace(line, fmt::format("differs: the file has {}", fmt::join(cells, ",")));
    }
  }
  for (const auto& [cells, line] : unmatched)
    remarks.emplace(line, fmt::format("should be {}", fmt::join(cells, ",")));
  for (const auto& [line, remark] : remarks)
    out.print("{}, line {} {}\n", file.name, line, for_terminal(remark));
  return remarks.size();
}

std::vector<DataFile> chosen_files(Context& context) {
  std::vector<std::string_view> names;
  std::ranges::transform(kDataFiles, std::back_inserter(names), &DataFile::name);
  if (const auto only = context.args.choice<std::size_t>("--only", names))
    return {kDataFiles[*only]};
  std::vector<DataFile> files;
  for (const DataFile& file : kDataFiles) {
    if (!file.is_costly || context.args.has("--all")) {
      files.push_back(file);
    } else {
      context.messages.note(
          fmt::format("{} takes {}, and is left out; --all includes it", file.name, file.cost));
    }
  }
  return files;
}

Status run_regenerate(Context& context) {
  if (context.args.operands.size() != 1)
    refuse("give one folder, as in 'ringstat regenerate data'");
  const std::filesystem::path folder = context.args.operands[0];
  const bool checks = context.args.has("--check");
  const std::vector<DataFile> files = chosen_files(context);
  if (!checks) {
    make_folder(folder);
    write_file(folder / "README.md", index_text());
  }
  Status status = Status::done;
  for (const DataFile& file : files) {
    const std::string saved = checks ? read_text_file((folder / file.name).string()) : "";
    const std::string computed = context.output_of(fmt::format("{} --format csv", file.command));
    if (!checks) {
      write_file(folder / file.name, computed);
      context.out.print("{} written\n", file.name);
    } else if (report_differences(file, saved, computed, context.out) == 0) {
      context.out.print("{} agrees\n", file.name);
    } else {
      status = Status::check_failed;
    }
  }
  return status;
}

}  // namespace

Command regenerate_command() {
  return {.name = "regenerate",
          .summary = "Write the project's tables again, or check them",
          .examples = {"regenerate data", "regenerate --check data", "regenerate --all data"},
          .options = {{"--check", "", "Write nothing; name each row that differs"},
                      {"--all", "", "Include the costly tables"},
                      {"--only", "FILE", "Just this table"}},
          .run = run_regenerate,
          .formats = {},
          .operands = "DIR"};
}

}  // namespace ringstat::cli
