file(READ audit/paper.claims PAPER_CLAIMS)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS audit/paper.claims)
configure_file(audit/paper_claims.cpp.in paper_claims.cpp @ONLY)

ringstat_layer(verify ABOVE dynamics
  SOURCES
    formula/arithmetic.cpp
    check/cases.cpp
    check/check_formulas.cpp
    formula/count_tables.cpp
    formula/domains.cpp
    formula/evaluator.cpp
    check/far_cases.cpp
    formula/latex_printer.cpp
    check/left_out.cpp
    formula/printer.cpp
    check/property_runner.cpp
    formula/ranges.cpp
    check/trials.cpp
    notation/bounds.cpp
    notation/brackets.cpp
    notation/builder.cpp
    notation/builder_binders.cpp
    notation/builder_truths.cpp
    notation/clauses.cpp
    notation/commas.cpp
    notation/congruences.cpp
    notation/declarations.cpp
    notation/formula_file.cpp
    notation/gaps.cpp
    notation/grammar.cpp
    notation/latex.cpp
    notation/lexer.cpp
    notation/parser.cpp
    notation/ambiguities.cpp
    notation/source_text.cpp
    notation/stated_ranges.cpp
    notation/token.cpp
    proof/boxes.cpp
    proof/generating_facts.cpp
    proof/induction.cpp
    proof/naming.cpp
    proof/normal_form.cpp
    proof/normal_form_sums.cpp
    proof/prover.cpp
    proof/region.cpp
    proof/signs.cpp
    proof/sums.cpp
    proof/tables.cpp
    proof/telescoping.cpp
    proof/term.cpp
    guess/expression_terms.cpp
    guess/fitting.cpp
    guess/gate.cpp
    guess/guess.cpp
    guess/periodic_formulas.cpp
    guess/recurrences.cpp
    guess/sequence.cpp
    guess/sequence_formulas.cpp
    proof/table_formula.cpp
    proof/writing.cpp
    audit/audit.cpp
    audit/exact_claims.cpp
    audit/measured_claims.cpp
    audit/width_claims.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/paper_claims.cpp)
ringstat_optimize_lightly(ringstat_verify)
target_link_libraries(ringstat_verify INTERFACE rapidcheck)  # For generators.hpp alone
