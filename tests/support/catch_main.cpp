// Catch2 version 2 needs its main compiled; version 3 ships one.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
