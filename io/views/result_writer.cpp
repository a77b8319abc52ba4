// Sends each kind of result to its view.
#include <algorithm>
#include <ranges>
#include <ringstat/write.hpp>

#include "base/refuse.hpp"
#include "counting/count.hpp"
#include "figures/drawing_tools.hpp"
#include "output/document.hpp"
#include "views/classes.hpp"
#include "views/exact_table.hpp"
#include "views/views.hpp"

namespace ringstat {
namespace {

[[noreturn]] void refuse_weights_in_bfile() {
  refuse("a b-file holds whole numbers, so it cannot hold a weighted model");
}

}  // namespace

std::string_view version() { return RINGSTAT_VERSION; }

std::vector<std::string_view> formats_of(std::string_view command) {
  if (command == "tree") return {"text", "dot", "svg", "json", "csv"};
  if (command == "table" || command == "merge") return {"text", "json", "csv", "latex", "bfile"};
  if (command == "moments" || command == "check") return {"text", "json", "csv", "latex"};
  constexpr std::array<std::string_view, 9> kOthers = {"verify",      "classes", "guess",
                                                       "simulate",    "solve",   "compare",
                                                       "extrapolate", "predict", "rules"};
  if (std::ranges::count(kOthers, command) > 0) return {"text", "json", "csv"};
  return {};
}

struct ResultWriter::State {
  State(std::string_view command, const Destination& destination, const RunOptions& options)
      : document(command, destination, options) {
    if (destination.plot) plot_file.emplace(*destination.plot);
    if (document.is("svg")) io::require_tool("dot");
  }

  template <class Result>
  void write_record(const Result& result) {
    document.begin_result();
    io::write_json(io::record_of(result), 2, document.out);
  }

  template <class Result>
  void write_record(const std::vector<Result>& results) {
    for (const Result& result : results) write_record(result);
  }

  template <class Results>
  void present(const Results& results) {
    if (document.is("json")) {
      write_record(results);
    } else if (document.is("csv")) {
      if constexpr (requires { io::csv_of(results); }) {
        io::write_csv(io::csv_of(results), document.out);
      } else {
        io::write_csv(results, document.out);
      }
    } else if (document.is("text")) {
      io::write_text(results, document.out);
    } else {
      refuse("these results have no {} format", document.format());
    }
    if constexpr (requires { io::plot_of(results); }) {
      if (plot_file) plot = io::plot_of(results);
    }
  }

  void present_verdicts(const std::vector<CheckedFormula>& formulas, bool with_proofs) {
    if (document.is("latex")) {
      io::write_latex(formulas, document.out);
    } else if (document.is("text")) {
      io::write_text(formulas, document.out, with_proofs);
    } else {
      present(formulas);
    }
    has_refusal = !std::ranges::all_of(
        formulas, [](const CheckedFormula& checked) { return checked.result.has_value(); });
  }

  io::Document document;
  io::ExactTableWriter tables{document};
  io::Laws laws;
  std::optional<io::PlotFile> plot_file;
  std::optional<io::Plot> plot;
  bool has_refusal = false;
  bool has_empty_table = false;
};

ResultWriter::ResultWriter(std::string_view command, const Destination& destination,
                           const RunOptions& options)
    : state_(std::make_unique<State>(command, destination, options)) {}

ResultWriter::~ResultWriter() = default;

void ResultWriter::expect(const TableRequest& request) const {
  const io::Document& document = state_->document;
  if (request.with_generating_function && (document.is("csv") || document.is("bfile")))
    refuse("this format cannot hold a generating function beside the rows; ask for each alone");
  if (!document.is("bfile")) return;
  if (request.network)
    refuse("a b-file holds the paper's or a rule's counts; choose csv for a network");
  if (request.rule && !std::ranges::all_of(request.rule->weights | std::views::values, is_whole))
    refuse_weights_in_bfile();
  if (request.model) refuse_weights_in_bfile();
  if (request.long_run.shard.count > 1)
    refuse(
        "a b-file cannot hold a shard's partial counts; write the shards as JSON, and give "
        "--format bfile to 'merge'");
}

void ResultWriter::expect(const MomentsRequest& /*request*/) const {
  if (state_->document.is("latex")) refuse("--central and LaTeX go with --symbolic");
}

void ResultWriter::write(const ClassList& classes) { io::write_classes(classes, state_->document); }

void ResultWriter::write(const std::vector<Tree>& trees) {
  io::Document& document = state_->document;
  if (!document.is("dot") && !document.is("svg")) return state_->present(trees);
  if (document.is("svg") && trees.size() > 1) refuse("an SVG holds one tree; give one size");
  for (const Tree& tree : trees)
    document.out.write(document.is("svg") ? io::svg_from_dot(io::dot_of(tree)) : io::dot_of(tree));
}

void ResultWriter::write(const ExactTable& table) {
  if (state_->document.is("bfile") && !std::ranges::all_of(table.M, is_whole))
    refuse_weights_in_bfile();
  state_->tables.write(table);
  state_->has_empty_table = state_->has_empty_table || (table.complete && table.M.empty());
  state_->document.keep(table.tallies);
  if (state_->plot_file) io::add_law(state_->laws, table);
}

bool ResultWriter::count_and_write(const TableRequest& request, const RunOptions& options) {
  expect(request);
  bool is_finished = true;
  const auto write_table = [&](const ExactTable& table) {
    write(table);
    is_finished = is_finished && !table.stopped;
  };
  if (!is_closed_form(request)) {
    for_each_table(request, write_table, options);
    return is_finished;
  }
  require_countable(request.sizes, Method::closed);
  for (const int L : request.sizes) {
    if (L < io::ExactTableWriter::kLeastStreamedSize) {
      for_each_table({.sizes = {L}}, write_table, options);
      continue;
    }
    state_->tables.write_closed_form(L, control_for(options));
    if (state_->plot_file) io::add_closed_form_law(state_->laws, L);
  }
  return true;
}

void ResultWriter::write(const GeneratingFunction& function) {
  if (state_->plot_file) refuse("a generating function has no plot; give sizes with -L");
  if (state_->document.is("latex")) return io::write_latex(function, state_->document.out);
  state_->present(function);
}

void ResultWriter::write(const std::vector<ShippedRule>& rules) { state_->present(rules); }

void ResultWriter::write(const std::vector<MomentSummary>& summaries) {
  state_->present(summaries);
}

void ResultWriter::write(const LimitingMoments& limits) { state_->present(limits); }

void ResultWriter::write(const std::vector<SymbolicMoment>& moments) {
  if (state_->document.is("latex")) return io::write_latex(moments, state_->document.out);
  state_->present(moments);
}

void ResultWriter::write(const std::vector<CheckedFormula>& formulas) {
  state_->present_verdicts(formulas, false);
}

void ResultWriter::write_with_proofs(const std::vector<CheckedFormula>& formulas) {
  if (state_->document.is("csv")) refuse("CSV cannot hold a proof; choose text, json or latex");
  state_->present_verdicts(formulas, true);
}

void ResultWriter::write(const Guess& guess) { state_->present(guess); }

void ResultWriter::write(const PaperAudit& audit) {
  state_->present(audit.claims);
  if (!state_->document.is("text")) return;
  for (const Simulation& sample : audit.samples) io::write_f_beside_g(sample, state_->document.out);
}

void ResultWriter::write(const std::vector<Simulation>& simulations) {
  if (state_->document.is("latex") || state_->document.is("bfile"))
    refuse("a simulation has no {} format", state_->document.format());
  state_->present(simulations);
  for (const Simulation& simulation : simulations) state_->document.keep(simulation.tallies);
}

void ResultWriter::write(const std::vector<Solution>& solutions) { state_->present(solutions); }

void ResultWriter::write(const LargeRingBounds& bounds) { state_->present(bounds); }

void ResultWriter::write(const Comparisons& comparisons) {
  if (comparisons.results.empty()) return;
  state_->present(comparisons.results);
  state_->document.keep(comparisons.tallies);
}

void ResultWriter::write(const Extrapolation& extrapolation) { state_->present(extrapolation); }

void ResultWriter::write(const PowerLaw& law) { state_->present(law); }

void ResultWriter::write(const std::vector<Prediction>& predictions) {
  if (state_->plot_file && predictions.at(0).g.empty()) refuse("a summary has no g to draw");
  state_->present(predictions);
  SharedTallies kept;  // The sizes of one process share theirs.
  for (const Prediction& prediction : predictions) {
    if (prediction.tallies != kept) state_->document.keep(kept = prediction.tallies);
  }
}

void ResultWriter::write(const Merged& merged) {
  if (merged.tables.empty()) return write(merged.simulations);
  if (state_->document.is("bfile") && !merged.complete)
    refuse("a b-file cannot hold partial counts; merge all the work, or choose another format");
  for (const ExactTable& table : merged.tables) write(table);
}

void ResultWriter::finish(const std::function<void()>& before_drawing) {
  if (state_->has_refusal && state_->document.out.is_file()) {
    state_->document.control.warn("the output file was not written, since a formula was refused");
  } else {
    state_->document.commit();
  }
  if (before_drawing) before_drawing();
  if (!state_->laws.empty()) state_->plot = io::plot_of(state_->laws);
  if (state_->plot_file && !state_->plot && state_->has_empty_table)
    state_->document.control.warn("nothing is drawn, since there are no words");
  if (state_->plot_file && state_->plot) state_->plot_file->draw(*state_->plot);
}

}  // namespace ringstat
