// The last columns of a CSV table, which say what model each row is of.
#pragma once

#include <map>
#include <optional>
#include <ringstat/simulate.hpp>
#include <ringstat/weights.hpp>

#include "output/table.hpp"

namespace ringstat::io {

/// Values under their headings. One that is not known is left out.
using ModelCells = std::map<std::string, std::string>;

struct ModelColumns {
  Cells headings{};
  ModelCells values{};
};

/// The network's name, and each parameter of the process.
[[nodiscard]] ModelColumns process_columns(ModelCells known);
[[nodiscard]] ModelColumns model_columns(const Process& process);

/// None for the paper's own weights.
[[nodiscard]] ModelColumns model_columns(const std::optional<WeightedModel>& model);

/// Adds the headings that the table lacks, and completes the rows that were added since last time.
void end_rows_with(const ModelColumns& model, Table& table);

}  // namespace ringstat::io
