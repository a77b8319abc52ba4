ringstat_layer(enumerate ABOVE lib
  SOURCES
    counting/count.cpp
    counting/families.cpp
    counting/moment_summary.cpp
    counting/recursion.cpp
    counting/rule_walk.cpp
    counting/tables.cpp
    counting/tails.cpp
    counting/walk.cpp
    counting/weight_marks.cpp
    counting/weighted_walk.cpp
    trees/rule_tree.cpp
    trees/tree.cpp
  SIMD_SOURCES
    counting/planes_simd.cpp
    counting/walk_simd.cpp)
