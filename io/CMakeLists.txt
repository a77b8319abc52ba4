# The program needs no file beside it, so it holds the rules that ship with it.
file(GLOB rule_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rules/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rule_files})
foreach(file IN LISTS rule_files)
  cmake_path(GET file STEM name)
  file(READ ${file} text)
  string(APPEND SHIPPED_RULES "{\"${name}\", R\"rule(${text})rule\"},\n")
endforeach()
configure_file(input/shipped_rules.cpp.in shipped_rules.cpp @ONLY)

ringstat_layer(io ABOVE verify
  SOURCES
    documents/audit_table.cpp
    documents/data_files.cpp
    documents/diagrams.cpp
    documents/mathml.cpp
    documents/further_figures.cpp
    documents/paper_figures.cpp
    documents/regenerate.cpp
    documents/report.cpp
    documents/steps.cpp
    figures/drawing_tools.cpp
    figures/plot.cpp
    input/cells.cpp
    input/choices.cpp
    input/graph/adjacency_list.cpp
    input/graph/dimacs.cpp
    input/graph/edge_comments.cpp
    input/graph/edge_doubts.cpp
    input/graph/edge_header.cpp
    input/graph/edge_list.cpp
    input/graph/edge_rows.cpp
    input/graph/formats.cpp
    input/graph/gml.cpp
    input/graph/graph6.cpp
    input/graph/graph_file.cpp
    input/graph/graphml.cpp
    input/graph/matrix.cpp
    input/graph/matrix_market.cpp
    input/graph/metis.cpp
    input/graph/other_formats.cpp
    input/graph/pajek.cpp
    input/graph/site_names.cpp
    input/gzip.cpp
    input/histograms.cpp
    input/processes.cpp
    input/rates_file.cpp
    input/rule_file.cpp
    input/saved_results.cpp
    input/saved_rows.cpp
    input/scanner.cpp
    input/size_points.cpp
    input/source.cpp
    input/table/alignment.cpp
    input/table/blocks.cpp
    input/table/choice.cpp
    input/table/context_columns.cpp
    input/table/error_column.cpp
    input/table/grid.cpp
    input/table/header.cpp
    input/table/heading.cpp
    input/table/lines.cpp
    input/table/names.cpp
    input/table/nested_list.cpp
    input/table/numbers.cpp
    input/table/roles.cpp
    input/table/values.cpp
    input/terms/columns.cpp
    input/terms/terms.cpp
    input/text_file.cpp
    input/user_data.cpp
    input/user_table.cpp
    input/values.cpp
    output/document.cpp
    output/escaping.cpp
    output/json_writer.cpp
    output/output.cpp
    views/result_writer.cpp
    output/table.cpp
    views/audit.cpp
    views/check.cpp
    views/classes.cpp
    views/comparison.cpp
    views/exact_table.cpp
    views/extrapolation.cpp
    views/generating_function.cpp
    views/guess.cpp
    views/large_rings.cpp
    views/model_columns.cpp
    views/moments.cpp
    views/prediction.cpp
    views/proof_argument.cpp
    views/proof_cases.cpp
    views/proof_page.cpp
    views/proof_ranges.cpp
    views/proof_record.cpp
    views/proof_sums.cpp
    views/proof_tables.cpp
    views/proof_text.cpp
    views/rules.cpp
    views/simulation_csv.cpp
    views/simulation_plot.cpp
    views/simulation_record.cpp
    views/simulation_text.cpp
    views/solution.cpp
    views/solution_classes.cpp
    views/tree.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/shipped_rules.cpp)
target_compile_definitions(ringstat_io PRIVATE RINGSTAT_VERSION="${PROJECT_VERSION}")
ringstat_optimize_lightly(ringstat_io)
target_link_libraries(ringstat_io PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Iconv::Iconv
  pugixml::pugixml ZLIB::ZLIB)
# Its headers alone, which serve with any standard library.
target_include_directories(ringstat_io SYSTEM PRIVATE
  $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(ringstat_io_internals INTERFACE nlohmann_json::nlohmann_json)
