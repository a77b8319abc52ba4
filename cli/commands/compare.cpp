#include "commands/commands.hpp"
#include "commands/shared_options.hpp"
#include "commands/simulate.hpp"
#include "commands/table_input.hpp"
#include "figures/result_plots.hpp"
#include "input/saved_results.hpp"
#include "input/saved_rows.hpp"
#include "input/text_file.hpp"
#include "input/user_data.hpp"
#include "model/refuse.hpp"
#include "views/simulation.hpp"

namespace ringstat::cli {
namespace {

// A gain is how many times closer to g a model is than another.
void add_comparison(Json& result, const Comparison& comparison) {
  result["noise_floor"] = comparison.noise_floor;
  result["models"] = Json::array();
  const ModelScore* previous_ring = nullptr;
  for (const ModelScore& model : comparison.models) {
    Json residuals = Json::array();
    for (std::size_t p = result["N"] == 1 ? 1 : 0; p < model.law.size(); ++p) {
      residuals.push_back(to_json(model.residuals[p], {{"p", p}, {"model", model.law[p]}}));
    }
    const bool is_ring = model.name.starts_with("ring");
    result["models"].push_back(
        {{"name", model.name},
         {"distance", to_json(model.distance)},
         {"mean", model.mean},
         {"variance", model.variance},
         {"gain_over_mean_field", comparison.models[0].distance.value / model.distance.value},
         {"gain_over_last_order", is_ring && previous_ring != nullptr
                                      ? Json(previous_ring->distance.value / model.distance.value)
                                      : Json()},
         {"residuals", std::move(residuals)}});
    if (is_ring) previous_ring = &model;
  }
}

Json sample_comparison(const std::vector<Part>& parts, const Context& context) {
  const Comparison comparison = compare_with_sample(
      parts, context.args.number("--order", 0, kLongestMemory), context.control);
  Json result = simulation_json(parts);
  result["held_out"] = true;
  add_comparison(result, comparison);
  return result;
}

Json histogram_comparison(const Histogram& histogram) {
  Json result = {{"L", histogram.L}, {"N", 1}, {"g", Json::array()}, {"held_out", false}};
  for (int p = 1; p <= histogram.L / 2; ++p)
    result["g"].push_back(to_json(histogram.g[p], {{"p", p}}));
  add_comparison(result, compare_with_histogram(histogram));
  return result;
}

Options histogram_columns() { return columns_option("L,p,g,error or L,p,count; with -L, no L"); }

Json compare_file(Context& context, const std::string& name) {
  const Arguments& args = context.args;
  args.forbid(sampling_options(), "with a file");
  const std::string text = read_text_file(name);
  const Json document = is_saved_result(text) ? parse_result(text, name) : Json::object();
  const std::vector<Part> parts = parts_in(document, name);
  if (!document.empty()) args.forbid(histogram_columns(), "with a saved result");
  Json results = Json::array();
  if (!parts.empty() && parts[0].parameters.at("command") == "simulate") {
    args.forbid(size_option(), "with a saved result");
    warn_if_not_equilibrated(parts, context.messages);
    for (const std::vector<Part>& pool : pool_by_size(parts))
      results.push_back(sample_comparison(pool, context));
  } else {
    args.forbid({{"--order", "", ""}}, "with a histogram, which has no slopes");
    const std::optional<int> size = args.number("-L", 2, kLargestSampledRing);
    const TableShape shape = histogram_shape(size.has_value());
    const UserTable table =
        document.empty() ? read_user_table(text, name, shape, column_choice_from(args, shape))
                         : table_of_g(document, name);
    report_reading(table, context.messages);
    for (const Histogram& histogram : histograms_from(table, size))
      results.push_back(histogram_comparison(histogram));
  }
  if (results.empty()) refuse("'{}' holds no results", name);
  if (!results[0].contains("legs"))
    context.messages.note(
        "'tree' and 'ring' need leg weights, which 'simulate --measure legs' records");
  return results;
}

void write_scores(const Json& result, Output& out) {
  double mean = 0;
  double squares = 0;
  for (const Json& row : result["g"]) {
    mean += number_of(row["p"]) * number_of(row["value"]);
    squares += number_of(row["p"]) * number_of(row["p"]) * number_of(row["value"]);
  }
  const auto gain = [](const Json& ratio) {
    return std::isfinite(number_of(ratio)) ? fmt::format("{:.2f}×", number_of(ratio)) : "";
  };
  Table table = {{"model", "distance", "closer than f", "than last order", "mean", "variance"}};
  for (const Json& model : result["models"]) {
    table.push_back({model["name"], with_error(model["distance"]),
                     gain(model["gain_over_mean_field"]), gain(model["gain_over_last_order"]),
                     fmt::format("{:.4f}", number_of(model["mean"])),
                     fmt::format("{:.4f}", number_of(model["variance"]))});
  }
  table.push_back({"measured g", "", "", "", fmt::format("{:.4f}", mean),
                   fmt::format("{:.4f}", squares - mean * mean)});
  write_aligned(table, out, 1);
  out.print(
      "  The distance is the total variation from g, an estimate; noise alone would give {:.2g}.\n "
      " {}\n\n",
      number_of(result["noise_floor"]),
      result["held_out"]
          ? "The models are fitted on half of the replicas, and scored on the other half."
          : "ring-1 is fitted to the mean of the same histogram that scores it.");
}

void write_comparison_text(const Json& results, Output& out) {
  constexpr double kSmallestShown = 1e-4;
  for (const Json& result : results) {
    out.print(
        "{}{}\n", &result == &results.front() ? "" : "\n",
        result.contains("replicas") ? run_description(result) : "L = " + text_of(result["L"]));
    if (result.contains("legs"))
      out.print("  leg weights: AD = {}, CD = {}\n", with_error(result["legs"]["AD"]),
                with_error(result["legs"]["CD"]));
    write_scores(result, out);
    Table table = {{"p", "g"}};
    for (const Json& model : result["models"]) table[0].push_back("g - " + text_of(model["name"]));
    for (std::size_t i = 0; i < result["g"].size(); ++i) {
      if (number_of(result["g"][i]["value"]) < kSmallestShown) continue;
      table.push_back({text_of(result["g"][i]["p"]), with_error(result["g"][i])});
      for (const Json& model : result["models"])
        table.back().push_back(with_error(model["residuals"][i]));
    }
    write_aligned(table, out);
  }
}

Table comparison_csv(const Json& results) {
  Table table = {{"L", "model", "distance", "distance_error", "mean", "variance", "p",
                  "probability", "residual", "residual_error"}};
  for (const Json& result : results) {
    for (const Json& model : result["models"]) {
      const Cells score = joined(
          {text_of(result["L"])},
          fields_of(model, {"name", "distance/value", "distance/error", "mean", "variance"}));
      for (const Json& row : model["residuals"])
        table.push_back(joined(score, fields_of(row, {"p", "model", "value", "error"})));
    }
  }
  return table;
}

Status run_compare(Context& context) {
  const Views views = {write_comparison_text, comparison_csv, plot_comparisons};
  const Arguments& args = context.args;
  if (args.operands.size() > 1)
    refuse("give one file; 'ringstat merge' joins several results into one");
  if (!args.operands.empty()) {
    if (context.is_root()) context.present(compare_file(context, args.operands[0]), views);
    return Status::done;
  }
  args.forbid(histogram_columns(), "without a file");
  args.forbid({{"--shard", "", ""}},
              "here; shard 'simulate --measure legs', merge the parts, and compare the result");
  const int memory =
      std::max(args.number("--order", 0, kLongestMemory).value_or(0), kLegSlopes - 1);
  const std::vector<Plan> plans = plans_from(args, {.word_slopes = memory + 1});
  for (const Plan& plan : plans) require_comparable(plan, memory);
  const std::vector<Part> parts = sample_for(context, plans);
  const Status status = status_of(parts, context);
  if (!context.is_root()) return status;
  Json results = Json::array();
  for (const Part& part : parts) {
    if (part.finished) results.push_back(sample_comparison({part}, context));
  }
  if (results.empty()) return status;
  context.present(results, views, parts);
  return status;
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .summary = "Show how far the mean field and its corrections are from a measured g",
      .examples = {"compare -L 50", "compare -L 400 --order 4", "compare run.json",
                   "compare histogram.csv", "compare histogram.dat -L 11 --columns p=1,count=3"},
      .options =
          size_option() +
          Options{{"--order", "K", "Add the ring models whose slopes have a memory of 0 to K"}} +
          histogram_columns() + sampling_options() + plot_option(),
      .run = run_compare,
      .operands = "FILE",
      .runs_on_every_rank = true};
}

}  // namespace ringstat::cli
