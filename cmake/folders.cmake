# Which folder may include which. Every build runs this as a script, with ROOT set to the sources.
#
# A folder NEEDS others of its own layer, which must stand above it here, so there is no cycle. It
# OFFERS some of its headers to the later layers, which can include no others of it.
cmake_minimum_required(VERSION 3.22)
include(${CMAKE_CURRENT_LIST_DIR}/check_includes.cmake)

folder(lib/base OFFERS ascii numbers philox record refuse)
folder(lib/os OFFERS os)
folder(lib/jobs NEEDS base os OFFERS budget control encoding files isa job leftovers machine
  memory pools runner)
folder(lib/algebra NEEDS base jobs OFFERS allocators linear_systems matrices multi_polynomial power_series
  rational_function residues)
folder(lib/model NEEDS base OFFERS site)
folder(lib/exact NEEDS base jobs algebra model OFFERS closed_form moments slope_chain transfer
  weighted_model)
folder(lib/rules NEEDS base jobs algebra model exact OFFERS automaton checked_rule moves moving_word prefix
  saved_rule transfer_matrix word_list word_sampler)
folder(lib/networks NEEDS base jobs OFFERS network orientations symmetries)

folder(enumerate/counting OFFERS count)
folder(enumerate/trees NEEDS counting)

folder(dynamics/process OFFERS parameters)
folder(dynamics/kernels NEEDS process)
folder(dynamics/moves OFFERS laws)
folder(dynamics/sample NEEDS process kernels moves OFFERS estimates plan simulation)
folder(dynamics/chains)
folder(dynamics/steady NEEDS process moves chains OFFERS solver)
folder(dynamics/fronts NEEDS chains OFFERS large_rings)
folder(dynamics/fit NEEDS moves sample OFFERS fits)
folder(dynamics/merging NEEDS sample)

folder(verify/formula OFFERS nodes printer syntax)
folder(verify/notation NEEDS formula OFFERS parser spelling)
folder(verify/proof NEEDS formula OFFERS boxes naming)
folder(verify/check NEEDS formula notation proof OFFERS cases)
folder(verify/guess NEEDS formula notation proof check)
folder(verify/audit NEEDS notation check OFFERS audit)

folder(io/output OFFERS escaping output)
folder(io/input NEEDS output OFFERS choices graph/formats processes source values)
folder(io/figures NEEDS output input)
folder(io/views NEEDS output figures OFFERS classes views)
folder(io/documents NEEDS output input figures views)

check_includes(lib enumerate dynamics verify io cli python)
