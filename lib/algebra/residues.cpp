#include "algebra/residues.hpp"

#include "algebra/flint.hpp"
#include "jobs/budget.hpp"

// clang-format off
#include <flint/nmod_mat.h>
// clang-format on

namespace ringstat {
namespace {

struct FlintResidues : nmod_mat_struct {
  FlintResidues(std::int64_t height, std::int64_t width) : nmod_mat_struct() {
    use_flint();
    nmod_mat_init(this, height, width, Residue::kPrime);
  }
  FlintResidues(const FlintResidues&) = delete;
  FlintResidues& operator=(const FlintResidues&) = delete;
  ~FlintResidues() { nmod_mat_clear(this); }
};

}  // namespace

Residue::Residue(const Rational& number)
    : value_(mpz_fdiv_ui(mpq_numref(number.backend().data()), kPrime)) {
  const Residue bottom = reduced(mpz_fdiv_ui(mpq_denref(number.backend().data()), kPrime));
  if (bottom != 1) *this = *this * bottom.to_the(-1);
}

Residue Residue::to_the(std::int64_t exponent) const {
  // By Fermat's little theorem, exponents repeat with this period.
  constexpr std::int64_t kPeriod = kSigned - 1;
  Residue result = 1;
  Residue square = *this;
  for (auto rest = (exponent % kPeriod + kPeriod) % kPeriod; rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = result * square;
    square = square * square;
  }
  return result;
}

ResidueMatrix null_space(const ResidueMatrix& rows) {
  const std::int64_t height = std::ssize(rows);
  const std::int64_t width = std::ssize(rows[0]);
  AlgebraBudget::charge(static_cast<double>(height * width * (20 + width)));
  FlintResidues matrix(height, width);
  for (std::int64_t i = 0; i < height; ++i) {
    for (std::int64_t j = 0; j < width; ++j) nmod_mat_set_entry(&matrix, i, j, rows[i][j].value());
  }
  FlintResidues columns(width, width);
  ResidueMatrix basis(nmod_mat_nullspace(&columns, &matrix));
  for (std::int64_t j = 0; j < std::ssize(basis); ++j) {
    for (std::int64_t i = 0; i < width; ++i)
      basis[j].emplace_back(static_cast<std::int64_t>(nmod_mat_get_entry(&columns, i, j)));
  }
  return basis;
}

ResidueMatrix transposed(const ResidueMatrix& rows) {
  ResidueMatrix columns(rows[0].size());
  for (const std::vector<Residue>& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) columns[j].push_back(row[j]);
  }
  return columns;
}

}  // namespace ringstat
