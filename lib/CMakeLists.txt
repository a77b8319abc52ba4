find_package(Threads REQUIRED)

ringstat_layer(lib
  SOURCES
    model/classes.cpp
    exact/closed_form.cpp
    exact/moment_polynomials.cpp
    exact/moments.cpp
    exact/numbers.cpp
    exact/polynomial.cpp
    exact/transfer.cpp
    exact/weighted_model.cpp
    jobs/checkpoint.cpp
    jobs/control.cpp
    jobs/control_groups.cpp
    jobs/encoding.cpp
    jobs/files.cpp
    jobs/isa.cpp
    jobs/job.cpp
    jobs/leftovers.cpp
    jobs/machine.cpp
    jobs/memory.cpp
    jobs/parts.cpp
    jobs/runner.cpp
    jobs/tally.cpp
    jobs/threads.cpp
    sample/equilibration.cpp
    sample/estimates.cpp
    sample/increments.cpp
    sample/jackknife.cpp
    sample/measurements.cpp
    sample/plain_counting.cpp
    sample/plain_ring.cpp
    sample/plan.cpp
    sample/plan_changes.cpp
    sample/recorder.cpp
    sample/sampler.cpp
    sample/series.cpp
    sample/stream.cpp
    steady/law_estimate.cpp
    steady/layer_law.cpp
    steady/solver.cpp
    steady/state_graph.cpp
    steady/utilization.cpp
  SIMD_SOURCES
    sample/simd_counting.cpp
    sample/simd_ring.cpp)
target_include_directories(ringstat_lib SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
target_link_libraries(ringstat_lib
  PUBLIC Boost::headers GMP::GMP
  PRIVATE ${CMAKE_THREAD_LIBS_INIT} ZLIB::ZLIB)
