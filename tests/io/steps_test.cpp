#include "documents/data_files.hpp"
#include "documents/paper_figures.hpp"
#include "support/process.hpp"
#include "support/testing.hpp"

namespace ringstat::test {

TEST_CASE("the commands that the data and the report show give what was used", "[cli][slow]") {
  const Workspace work;
  const auto output_of = [&](const io::Step& step) {
    return work.must(fmt::format("ringstat {} --format {}", step.command, step.format)).out;
  };
  for (const io::DataFile& file : io::data_files()) {
    CAPTURE(file.name);
    if (!file.is_costly)
      CHECK((output_of(file.step) ==
             read_file(std::filesystem::path(RINGSTAT_SOURCE_DIR "/data") / file.name, 1 << 20)));
  }
  const auto before_run = [](const std::string& text) {
    return text.substr(0, text.find("\"run\": "));
  };
  for (const io::Figure& figure : io::paper_figures(false)) {
    io::StepResults results;
    for (const io::Step& step : figure.steps) {
      CAPTURE(step.command);
      results.push_back(step.result(results, {}));
      const std::string written = step.written(results.back(), {});
      CHECK((before_run(written) == before_run(output_of(step))));
      if (!figure.saved_as.empty()) work.write(figure.saved_as, written);
    }
  }
}

}  // namespace ringstat::test
