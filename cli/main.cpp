#include "program.hpp"

int main(int argc, char** argv) {
  ringstat::Cluster alone;
  return ringstat::cli::run_program({argv + 1, argv + argc}, alone);
}
