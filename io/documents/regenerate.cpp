// Writes the tables in data/, or compares them with what is computed now.
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <ringstat/documents.hpp>

#include "base/refuse.hpp"
#include "documents/steps.hpp"
#include "input/scanner.hpp"
#include "input/text_file.hpp"
#include "input/values.hpp"
#include "jobs/control.hpp"
#include "output/table.hpp"

namespace ringstat::io {
namespace {

std::string how_to_include(const DataFile& file) {
  return file.included == Included::with_all ? "--all" : fmt::format("--only {}", file.name);
}

std::string index_text() {
  std::string text = R"(# Data

These tables are ringstat's results, ready to cite. Each is the output of its command with `--format csv`.
In a sampled table, an error is one standard error. In a table from `solve`, the lower and upper bounds
are proven.

`ringstat regenerate DIR` writes the tables, and `ringstat regenerate --check DIR` recomputes them and
names any row that differs. Both skip a costly table unless you give the flag in its last column.
The costs are rough, and for two cores.

| file | contents | command, with its seed | cost |
|---|---|---|---|
)";
  for (const DataFile& file : data_files()) {
    text += fmt::format(
        "| [{0}]({0}) | {1} | `ringstat {2}` | {3}{4} |\n", file.name, file.contents,
        file.step.command, file.cost,
        file.included == Included::always ? "" : fmt::format("; `{}`", how_to_include(file)));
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

// A table from an earlier version may lack the columns from `network` on, which describe the model
// and the run. It may not lack a result.
void drop_later_columns(std::vector<NumberedRow>& computed, const Cells& saved_header,
                        std::string_view name, const Control& control) {
  const Cells& header = computed.front().cells;
  const auto [saved_rest, added] = std::ranges::mismatch(saved_header, header);
  if (saved_rest != saved_header.end() || added == header.end() ||
      added < std::ranges::find(header, "network"))
    return;
  control.warn(fmt::format("{} is checked without the columns that it lacks: {}", name,
                           fmt::join(added, header.end(), ", ")));
  for (auto& [line, cells] : computed) {
    cells.resize(saved_header.size());
    while (!cells.empty() && cells.back().empty()) cells.pop_back();  // As split_cells does.
  }
}

// Rows are matched by content, so one that is missing does not make all later ones differ.
std::vector<std::string> differences_between(const std::vector<NumberedRow>& saved,
                                             const std::vector<NumberedRow>& computed) {
  std::multimap<Cells, std::size_t> unmatched;
  for (const auto& [line, row] : computed) unmatched.emplace(row, line);
  std::multimap<std::size_t, std::string> remarks;
  for (const auto& [line, row] : saved) {
    if (const auto match = unmatched.find(row); match != unmatched.end()) {
      unmatched.erase(match);
    } else {
      remarks.emplace(line, fmt::format("differs: the file has {}", fmt::join(row, ",")));
    }
  }
  for (const auto& [row, line] : unmatched)
    remarks.emplace(line, fmt::format("should be {}", fmt::join(row, ",")));
  std::vector<std::string> differences;
  differences.reserve(remarks.size());
  for (const auto& [line, remark] : remarks)
    differences.push_back(fmt::format("line {} {}", line, remark));
  return differences;
}

std::vector<DataFile> chosen_files(const RegenerateRequest& request, const Control& control) {
  std::vector<DataFile> files = data_files();
  std::vector<std::string_view> names;
  std::ranges::transform(files, std::back_inserter(names), &DataFile::name);
  if (request.only) return {files[place_of(*request.only, "--only", names)]};
  const auto is_left_out = [&](const DataFile& file) {
    return file.included > (request.all ? Included::with_all : Included::always);
  };
  for (const DataFile& file : files) {
    if (is_left_out(file))
      control.note(fmt::format("{} takes {}, and is left out; {} includes it", file.name, file.cost,
                               how_to_include(file)));
  }
  std::erase_if(files, is_left_out);
  return files;
}

// The index that an earlier version wrote does not list the tables that were added since.
void drop_later_tables(std::vector<DataFile>& files, const std::filesystem::path& folder,
                       const Control& control) {
  const std::filesystem::path index_path = folder / "README.md";
  if (std::error_code error; !exists(index_path, error)) return;
  const std::string index = read_text_file(index_path.string());
  const auto is_listed = [&](const DataFile& file) {
    return index.find(fmt::format("[{}]", file.name)) != std::string::npos;
  };
  if (std::ranges::none_of(files, is_listed)) return;
  std::erase_if(files, [&](const DataFile& file) {
    if (std::error_code error; is_listed(file) || exists(folder / file.name, error)) return false;
    control.warn(fmt::format("{} is not in the folder or its index, and is left out", file.name));
    return true;
  });
}

}  // namespace
}  // namespace ringstat::io

namespace ringstat {

std::vector<RegeneratedFile> regenerate_data(const RegenerateRequest& request,
                                             const RunOptions& options) {
  const Control control = control_for(options);
  std::vector<io::DataFile> files = io::chosen_files(request, control);
  if (request.check) {
    io::drop_later_tables(files, request.folder, control);
  } else {
    make_folder(request.folder);
    write_file(request.folder / "README.md", io::index_text());
  }
  std::vector<RegeneratedFile> results;
  for (const io::DataFile& file : files) {
    const std::filesystem::path path = request.folder / file.name;
    const auto saved = io::rows_of(request.check ? io::read_text_file(path.string()) : "");
    const std::string computed = file.step.written(file.step.result({}, options), options);
    results.push_back({std::string(file.name)});
    if (request.check) {
      auto rows = io::rows_of(computed);
      if (!saved.empty()) io::drop_later_columns(rows, saved.front().cells, file.name, control);
      results.back().differences = io::differences_between(saved, rows);
    } else {
      write_file(path, computed);
    }
  }
  return results;
}

}  // namespace ringstat
