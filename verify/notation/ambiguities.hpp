// Spellings that the grammar would accept, though their writer may well have meant something else.
#pragma once

#include <string>
#include <vector>

#include "notation/source_text.hpp"
#include "notation/token.hpp"

namespace ringstat {

/// Each refusal shows how to write either meaning.
void refuse_ambiguous_spellings(const Tokens& tokens, const SourceText& source);

/// For the tokens of a claim, from `first` to before `end`. These spellings keep their meaning.
[[nodiscard]] std::vector<std::string> warnings_on_claim(const Tokens& tokens, std::size_t first,
                                                         std::size_t end, const SourceText& source);

}  // namespace ringstat
