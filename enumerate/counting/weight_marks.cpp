#include "counting/weight_marks.hpp"

#include <fmt/format.h>

#include <bit>
#include <map>
#include <set>
#include <sstream>

#include "base/numbers.hpp"

namespace ringstat {
namespace {

bool is_marked(const Factor& factor) { return !factor.is_forbidden() && factor.weight != 1; }

}  // namespace

// At most one factor of each length ends at a letter.
WeightMarks::WeightMarks(const CheckedRule& rule, int L) {
  std::map<Rational, std::set<std::size_t>> lengths;
  for (const Factor& factor : rule.factors) {
    if (is_marked(factor)) lengths[factor.weight].insert(factor.letters.size());
  }
  for (const auto& [weight, own] : lengths)
    fields_.push_back({weight, static_cast<int>(std::bit_width(own.size() * L))});
}

WeightMarks::WeightMarks(const std::string& text) {
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    const std::size_t colon = word.find(':');
    fields_.push_back({Rational(word.substr(0, colon)), std::stoi(word.substr(colon + 1))});
  }
}

std::string WeightMarks::text() const {
  std::string all;
  for (const auto& [weight, bits] : fields_)
    all += fmt::format("{}{}:{}", all.empty() ? "" : " ", to_text(weight), bits);
  return all;
}

bool WeightMarks::fits() const {
  std::size_t bits = 0;
  for (const Field& field : fields_) bits += field.bits;
  return bits <= 8 * sizeof(Count);
}

Count WeightMarks::unit_of(const Rational& weight) const {
  Count unit = 1;
  for (const Field& field : fields_) {
    if (field.weight == weight) return unit;
    unit <<= field.bits;
  }
  return 0;
}

Rational WeightMarks::weight_of(TallyKey key) const {
  Count mark = Count{key.index} << 64 | key.kind;
  Rational product = 1;
  for (const auto& [weight, bits] : fields_) {
    product *= power(weight, static_cast<std::int64_t>(mark % (Count{1} << bits)));
    mark >>= bits;
  }
  return product;
}

// The k weights of one length share L places, in at most C(L + k, k) ways.
double most_marks(const CheckedRule& rule, int L) {
  std::map<std::size_t, std::set<Rational>> weights;
  for (const Factor& factor : rule.factors) {
    if (is_marked(factor)) weights[factor.letters.size()].insert(factor.weight);
  }
  double ways = 1;
  for (const auto& [length, own] : weights) {
    for (int k = 1; k <= std::ssize(own); ++k) ways *= 1.0 * (L + k) / k;
  }
  return ways;
}

}  // namespace ringstat
