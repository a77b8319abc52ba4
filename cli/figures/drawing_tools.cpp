#include "figures/drawing_tools.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>

#include "input/values.hpp"
#include "jobs/files.hpp"
#include "model/refuse.hpp"
#include "scratch_folder.hpp"

namespace ringstat::cli {
namespace {

constexpr std::size_t kLargestDrawing = 256 << 20;

bool spawn_and_wait(std::vector<std::string> words, const std::filesystem::path& folder,
                    const char* log) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log, O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  pid_t child = 0;
  const int failure = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  return failure == 0 && waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace

std::filesystem::path require_tool(const std::string& program) {
  const char* path = std::getenv("PATH");
  for (const std::string& folder : split(path != nullptr ? path : "", ':')) {
    const std::filesystem::path candidate = std::filesystem::path(folder) / program;
    if (!folder.empty() && ::access(candidate.c_str(), X_OK) == 0) return absolute(candidate);
  }
  refuse("drawing needs the program '{}'; install the package {}", program,
         program == "dot" ? "graphviz" : "gnuplot-nox");
}

std::string run_tool(const std::string& program, const std::vector<std::string>& arguments,
                     const std::map<std::string, std::string>& inputs, const std::string& output) {
  std::vector<std::string> words = {require_tool(program).string()};
  words.insert(words.end(), arguments.begin(), arguments.end());
  const ScratchFolder folder;
  for (const auto& [name, contents] : inputs) write_file(folder.path() / name, contents);
  if (!spawn_and_wait(words, folder.path(), "log")) {
    refuse("{} could not draw the figure: {:.400}", program,
           read_file(folder.path() / "log", kLargestDrawing));
  }
  return read_file(folder.path() / output, kLargestDrawing);
}

std::string svg_from_dot(const std::string& dot) {
  return run_tool("dot", {"-Tsvg", "-o", "graph.svg", "graph.dot"}, {{"graph.dot", dot}},
                  "graph.svg");
}

}  // namespace ringstat::cli
