// Any file is either refused, or has terms that read the same when they are written as a b-file.
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <ringstat/read.hpp>

#include "base/numbers.hpp"
#include "figures/scratch_folder.hpp"

namespace {

using namespace ringstat;

void require_same_as_bfile(const Terms& terms) {
  std::string text = "n,a\n";
  std::int64_t index = terms.first;
  for (const Rational& term : terms.values)
    text += std::to_string(index++) + ", " + to_text(term) + '\n';
  const Terms again = parse_terms(text);
  if (terms.values.empty() || again.values != terms.values || again.first != terms.first)
    std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const io::ScratchFolder folder;
  const std::filesystem::path path = folder.path() / "terms";
  std::ofstream(path).write(reinterpret_cast<const char*>(data),
                            static_cast<std::streamsize>(size));
  for (const std::optional<std::string>& columns : {std::optional<std::string>(), {"n,2"}, {"2"}}) {
    Terms terms;
    try {
      terms = load_terms(path.string(), {}, columns);
    } catch (const InputError&) {
      continue;  // A refusal is a correct answer.
    }
    require_same_as_bfile(terms);
  }
  return 0;
}
