ringstat_layer(enumerate ABOVE lib
  SOURCES
    counting/count.cpp
    counting/recursion.cpp
    counting/tables.cpp
    counting/walk.cpp
    counting/weighted_walk.cpp
    merging/merge.cpp
    trees/tree.cpp
  SIMD_SOURCES
    counting/walk_simd.cpp)
