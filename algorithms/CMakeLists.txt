# What any file that includes our headers needs. Users write <cacm/alg316.hpp>, installed or not.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/cacm SYMBOLIC)
function(cacm_uses_headers target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_link_libraries(${target} PUBLIC Boost::headers Threads::Threads)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  # A fused multiply-add rounds once where the print rounds twice. The HESSIAN operators are compiled
  # in the user's own files, so the flag goes with them.
  target_compile_options(${target} PUBLIC -ffp-contract=off)
  target_compile_definitions(${target} PUBLIC CACM_ALL_ARITHMETICS
                                              $<$<BOOL:${CACM_CHECKED}>:CACM_CHECKED>)
endfunction()

# Users link this one archive. It gathers the objects of the parts below.
add_library(cacm STATIC)
add_library(cacm::cacm ALIAS cacm)
set_target_properties(cacm PROPERTIES LINKER_LANGUAGE CXX)
cacm_uses_headers(cacm)

# cacm_library_part(NAME SOURCES file... [CALLS part...]) makes cacm_NAME. A part reaches only
# support/, arithmetic/ and the parts that it names, or no driver that uses it will link.
function(cacm_library_part name)
  cmake_parse_arguments(part "" "" "SOURCES;CALLS" ${ARGN})
  add_library(cacm_${name} STATIC ${part_SOURCES})
  cacm_uses_headers(cacm_${name})
  set_target_properties(cacm_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(cacm_${name} PRIVATE -fno-semantic-interposition ${cacm_warnings}
                                              $<$<CONFIG:Release>:-O2>)
  if(NOT name STREQUAL "base")
    target_precompile_headers(cacm_${name} REUSE_FROM cacm_base)
    list(TRANSFORM part_CALLS PREPEND cacm_)
    target_link_libraries(cacm_${name} PUBLIC ${part_CALLS} cacm_base)
  endif()
  cacm_compile_as_one(cacm_${name})
  target_sources(cacm PRIVATE $<FILTER:$<TARGET_OBJECTS:cacm_${name}>,EXCLUDE,cmake_pch>)
  add_dependencies(cacm cacm_${name})
endfunction()

# cacm_translation(NAME [MORE file...] [CALLS part...]) makes cacm_NAME for a translation. That links
# the translation itself into every program but one with the property CACM_HAS_OWN_COPY, which has an
# altered copy in its place. So no program is given two definitions of a procedure.
function(cacm_translation name)
  cmake_parse_arguments(part "" "" "MORE;CALLS" ${ARGN})
  cacm_library_part(${name}_translation SOURCES algorithms/${name}.cpp CALLS ${part_CALLS})
  if(part_MORE)
    cacm_library_part(${name} SOURCES ${part_MORE})
  else()
    add_library(cacm_${name} INTERFACE)
  endif()
  list(TRANSFORM part_CALLS PREPEND cacm_)
  target_link_libraries(cacm_${name} INTERFACE
      $<$<NOT:$<BOOL:$<TARGET_PROPERTY:CACM_HAS_OWN_COPY>>>:cacm_${name}_translation> ${part_CALLS} cacm_base)
  set_property(GLOBAL APPEND PROPERTY cacm_translations ${name})
endfunction()

file(GLOB base CONFIGURE_DEPENDS arithmetic/*.cpp support/*.cpp)
cacm_library_part(base SOURCES ${base})
target_precompile_headers(cacm_base PRIVATE <algorithm> <array> <atomic> <cmath> <functional>
                                            <memory> <numeric> <optional> <span> <string> <vector>
                                            support/power.hpp support/procedure.hpp support/rvector.hpp)
file(GLOB pascal CONFIGURE_DEPENDS pascal/*.cpp)
cacm_library_part(pascal SOURCES ${pascal})
file(GLOB engine CONFIGURE_DEPENDS engine/*.cpp)
cacm_library_part(engine SOURCES ${engine} solve.cpp fit.cpp CALLS alg315 pascal snto)
