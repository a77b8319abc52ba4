// Much else can be read as an edge list. These are the signs that a file is something else.
#include <algorithm>
#include <set>

#include "base/ascii.hpp"
#include "input/graph/edge_list.hpp"

namespace ringstat::io::graphs {
namespace {

constexpr std::string_view kIfAllAreEdges =
    "If every line starts with the two ends of an edge, give --graph-format edges";

// `doubt` says what else the file may be, and what to do if it is.
[[noreturn]] void refuse_as_doubtful(const EdgeReading& reading, std::string_view doubt) {
  refuse("{}: {}. {}", reading.file.origin, doubt,
         reading.layout.header
             ? "If the first two columns are the ends of edges, head them 'source' and 'target'"
             : kIfAllAreEdges);
}

std::size_t uses_of(SiteIndex site, const SitePairs& edges) {
  return std::ranges::count(edges, site, &SitePairs::value_type::first) +
         std::ranges::count(edges, site, &SitePairs::value_type::second);
}

void doubt_title_and_header(const EdgeReading& reading) {
  const auto& [file, layout, builder, width] = reading;
  for (const Row& title : layout.titles) {
    const auto is_site = [&](const std::string& cell) {
      return reading.builder.find(cell).has_value();
    };
    const bool has_no_words = std::ranges::all_of(title.cells, is_number);
    if (has_no_words || (title.cells.size() <= width && std::ranges::any_of(title.cells, is_site)))
      file.refuse_at(title.number, "this may be an edge, but it is above the header or has no end");
  }
  if (!layout.header || !layout.are_ends_certain) return;
  for (const std::size_t end : layout.ends) {
    const std::string& heading = layout.header->cells[end];
    if (is_number(heading) || !builder.find(heading)) continue;
    file.refuse_at(layout.header->number, "'{:.40}' is a heading here, and a site below. {}",
                   heading, kIfAllAreEdges);
  }
}

// The first line may hold counts if one of its numbers is the number of other lines (or half of it,
// if each edge is listed both ways), and another is at least the number of their sites.
void doubt_line_of_counts(const EdgeReading& reading, const Row& first) {
  const SitePairs& edges = reading.builder.edges();
  std::vector<std::uint64_t> numbers;
  for (const std::string& cell : first.cells) numbers.push_back(whole_number(cell).value_or(0));
  std::size_t sites = reading.builder.sites();
  for (const SiteIndex end : std::set{edges[0].first, edges[0].second}) {
    if (uses_of(end, edges) == uses_of(end, {edges[0]})) --sites;
  }
  for (std::size_t i = 0; i < numbers.size() && numbers.size() <= 3 && sites > 2; ++i) {
    const bool counts_edges = numbers[i] == edges.size() - 1 ||
                              (2 * numbers[i] == edges.size() - 1 &&
                               is_each_pair_listed_both_ways({edges.begin() + 1, edges.end()}));
    const std::uint64_t other = numbers[i == 0 ? 1 : 0];
    if (!counts_edges || other < sites) continue;
    reading.file.refuse_at(first.number,
                           "this may be an edge, or count the sites and edges. If it counts them, "
                           "change it to '# Nodes: {} Edges: {}'. {}",
                           other, numbers[i], kIfAllAreEdges);
  }
}

// pandas heads its columns 0, 1, … if they have no names. That matters unless 0 and 1 are joined
// again below. Sites that are numbered from 0 often start so, and are only warned of.
void doubt_header_of_pandas(const EdgeReading& reading, const Row& first) {
  const auto& [file, layout, builder, width] = reading;
  if (layout.delimiter == ' ' || first.number > 1) return;
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    if (first.cells[i] != std::to_string(i)) return;
  }
  const SitePairs& edges = builder.edges();
  const auto is_first = [&](const auto& edge) { return edge.first + edge.second == 1; };
  if (edges.size() == 1 || std::ranges::count_if(edges, is_first) > 1) return;
  const std::string doubt = fmt::format(
      "this may be an edge, or the header that pandas writes. If it is the header, remove it. {}",
      kIfAllAreEdges);
  if (uses_of(edges[0].first, edges) == 1 && layout.delimiter == ',')
    file.refuse_at(first.number, "{}", doubt);
  file.control.warn(fmt::format("{}, line 1 is taken for an edge; {}", file.origin, doubt));
}

// Such as the "Total" under a column of numbers, or a -1 that stands for no site.
void doubt_stray_name(const EdgeReading& reading) {
  const auto& [file, layout, builder, width] = reading;
  constexpr std::size_t kMostStrays = 2;
  std::vector<SiteIndex> strays;
  for (SiteIndex site = 0; site < builder.sites() && strays.size() <= kMostStrays; ++site) {
    if (!whole_number(builder.name_of(site))) strays.push_back(site);
  }
  if (strays.size() > kMostStrays || builder.sites() - strays.size() <= kMostStrays) return;
  for (const SiteIndex site : strays) {
    const bool is_a_hub = uses_of(site, builder.edges()) > 1;
    if (is_a_hub && builder.name_of(site) != "-1") continue;
    const std::string doubt =
        fmt::format("the sites are numbers from 0 up, but for '{:.40}'", builder.name_of(site));
    if (!layout.are_ends_certain)
      refuse_as_doubtful(reading, doubt + ". If that is no site, remove its line");
    file.control.warn(fmt::format("{}: {}, which is taken for a site too", file.origin, doubt));
  }
}

void doubt_row_numbers(const EdgeReading& reading) {
  const auto& [file, layout, builder, width] = reading;
  const bool is_third_named =
      layout.header && layout.header->cells.size() > 2 && names_a_property(layout.header->cells[2]);
  if (layout.ends[0] > 0 || is_third_named || !first_column_counts_rows(file, layout)) return;
  std::set<std::string> thirds;
  const auto may_be_an_edge = [&](const Cells& cells, std::size_t) {
    thirds.insert(cells[2]);
    return cells[1] != cells[2] && (whole_number(cells[2]) || !is_number(cells[2]));
  };
  if (holds_in_every_row(file, layout, may_be_an_edge) && thirds.size() > 1)
    refuse_as_doubtful(reading,
                       "the first column may name sites, or number the rows. If it numbers them, "
                       "head each column, and the two ends 'source' and 'target'");
}

// Without a header, the columns of a matrix, and further neighbours, pass for weights.
void doubt_wide_rows(const EdgeReading& reading) {
  const auto& [file, layout, builder, width] = reading;
  const std::size_t rows = builder.edges().size();
  if (width < 3) return;
  const bool has_two_values = builder.sites() <= 2 && rows > 1;
  std::uint64_t largest = rows;
  for (SiteIndex site = 0; site < builder.sites() && width > 3; ++site)
    largest = std::max(largest, whole_number(builder.name_of(site)).value_or(0));
  const auto may_all_be_sites = [&](const Cells& cells, std::size_t) {
    return std::ranges::all_of(cells, [&](const std::string& cell) {
      return whole_number(cell).value_or(largest + 1) <= largest;
    });
  };
  const bool may_be_matrix = width > 3 && rows <= width + 1 && is_number(builder.name_of(0));
  const bool may_hold_sites = (width > 3 || rows <= 2) && !layout.header &&
                              holds_in_every_row(file, layout, may_all_be_sites);
  const bool has_words_above = layout.header && !is_number(layout.header->cells.back());
  if (has_two_values || (may_be_matrix && !has_words_above) || may_hold_sites)
    refuse_as_doubtful(reading,
                       "the rows may be longer than an edge. If this is a matrix with a row and a "
                       "column for each site, give --graph-format matrix. If each line is a site "
                       "and then its neighbours, give --graph-format adjacency");
}

// The k-th line may be the neighbours of site k, as in METIS.
void doubt_neighbours_by_line(const EdgeReading& reading) {
  const std::size_t rows = reading.builder.edges().size();
  if (rows < 4 || rows > reading.width * reading.builder.sites() / 2) return;
  for (const SiteIndex base : {0U, 1U}) {
    SitePairs pairs;
    const auto lists_others = [&](const Cells& cells, std::size_t place) {
      return std::ranges::all_of(cells, [&](const std::string& cell) {
        const std::uint64_t other = whole_number(cell).value_or(base + rows) - base;
        pairs.emplace_back(place, other);
        return other < rows && other != place;
      });
    };
    if (holds_in_every_row(reading.file, reading.layout, lists_others) &&
        is_each_pair_listed_both_ways(std::move(pairs)))
      refuse_as_doubtful(
          reading, fmt::format("each line may list the neighbours of one site, in order from site "
                               "{}. If so, start each with that site's number and a colon",
                               base));
  }
}

// The sites may come first, each with a label, and then the edges between them.
void doubt_list_of_sites(const EdgeReading& reading) {
  const GraphBuilder& builder = reading.builder;
  const SitePairs& edges = builder.edges();
  std::vector<bool> is_listed(builder.sites());
  auto rest = edges.begin();
  for (; rest != edges.end() && !is_listed[rest->first]; ++rest) is_listed[rest->first] = true;
  const auto has_label = [&](const auto& edge) {
    return !is_listed[edge.second] && whole_number(builder.name_of(edge.first)) &&
           !whole_number(builder.name_of(edge.second));
  };
  const auto joins_listed = [&](const auto& edge) {
    return is_listed[edge.first] && is_listed[edge.second];
  };
  if (rest != edges.end() && std::all_of(rest, edges.end(), joins_listed) &&
      std::all_of(edges.begin(), rest, has_label))
    refuse_as_doubtful(reading,
                       "the first lines may give each site a label. If so, put the site's number "
                       "in place of each label");
}

// In most edge lists some site stands in both columns. If none does, a second oddity is refused.
void doubt_separate_columns(const EdgeReading& reading) {
  const auto& [file, layout, builder, width] = reading;
  std::vector<bool> is_in_first(builder.sites());
  for (const auto& edge : builder.edges()) is_in_first[edge.first] = true;
  if (std::ranges::any_of(builder.edges(),
                          [&](const auto& edge) { return is_in_first[edge.second]; }))
    return;
  for (SiteIndex site = 0; site < builder.sites(); ++site) {
    const std::string name = builder.name_of(site);
    const bool may_be_miscut = !layout.header && name.find_first_of(" \t,;") != std::string::npos;
    if (may_be_miscut || (is_number(name) && !whole_number(name)))
      refuse_as_doubtful(reading,
                         fmt::format("no site is in both columns, and '{:.40}' may be no "
                                     "site. If it is none, keep only the ends of each edge",
                                     name));
  }
  const std::size_t third = layout.ends[1] + 1;
  const auto has_no_third_site = [&](const Cells& cells, std::size_t) {
    return cells.size() <= third || !reading.builder.find(cells[third]);
  };
  if (!layout.header && width > third && !holds_in_every_row(file, layout, has_no_third_site))
    refuse_as_doubtful(
        reading,
        "no site is in both of the first two columns, but the third has sites. If it "
        "holds an end, head each column, and the two ends 'source' and 'target'");
}

}  // namespace

void doubt_word_between_ends(const EdgeReading& reading) {
  const auto& [file, layout, builder, width] = reading;
  const SiteIndex word = builder.edges()[0].second;
  if (layout.are_ends_certain || layout.header || width < 3 || is_number(builder.name_of(word)))
    return;
  const auto is_between_numbers = [&](const Cells& cells, std::size_t) {
    return cells.size() > 2 && whole_number(cells[0]) &&
           std::ranges::all_of(cells[1],
                               [](unsigned char sign) { return ascii::is_letter(sign); }) &&
           whole_number(cells[2]);
  };
  if (holds_in_every_row(file, layout, is_between_numbers))
    refuse(
        "{}: '{:.40}' may be a site, or the kind of an edge between two numbers, as in SIF. Head "
        "each column, and the two ends 'source' and 'target'",
        file.origin, builder.name_of(word));
}

void doubt_the_opening(const EdgeReading& reading) {
  doubt_title_and_header(reading);
  if (reading.layout.header || reading.file.is_format_known) return;
  const Row first = EdgeRows(reading.file, reading.layout).next().value();
  doubt_line_of_counts(reading, first);
  doubt_header_of_pandas(reading, first);
}

void doubt_the_columns(const EdgeReading& reading) {
  if (!reading.layout.are_ends_certain) {
    doubt_row_numbers(reading);
    doubt_wide_rows(reading);
    if (!reading.layout.header) doubt_neighbours_by_line(reading);
    doubt_list_of_sites(reading);
    doubt_separate_columns(reading);
  }
  doubt_stray_name(reading);
}

}  // namespace ringstat::io::graphs
