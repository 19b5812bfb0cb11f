cmake_minimum_required(VERSION 3.21)
project(cacm VERSION 2.0.0 LANGUAGES CXX
        DESCRIPTION "Historical numerical programs, translated statement for statement")

if(CMAKE_SIZEOF_VOID_P LESS 8)
  message(FATAL_ERROR "cacm needs a 64-bit target: pascal-sc works in 128-bit integers.")
endif()

option(CACM_PROGRAMS "Build the drivers" ${PROJECT_IS_TOP_LEVEL})
option(CACM_COMMAND "With the programs, build the cacm command, which needs md4c" ON)
option(CACM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CACM_INSTALL "Provide install rules and packages" ${PROJECT_IS_TOP_LEVEL})
option(CACM_BENCHMARK "Build the benchmark, which needs cminpack, GSL and Eigen" OFF)
option(CACM_FUZZERS "Build the libFuzzer targets, which need clang" OFF)
option(CACM_CHECKED "Check every subscript" OFF)
option(CACM_LTO "Optimize across translation units when linking" OFF)
option(CACM_WERROR "Turn on warnings in the library and the drivers, as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

if(CACM_WERROR)
  # The translations keep the print's parentheses and labels, and add none.
  set(cacm_warnings -Werror -Wall -Wextra -Wpedantic
                    -Wno-parentheses -Wno-dangling-else -Wno-unused-label)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 raises these falsely, on "text" + std::string and in Boost's cpp_int.
    list(APPEND cacm_warnings -Wno-restrict -Wno-stringop-overflow)
  endif()
elseif(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  set(cacm_warnings -Wno-parentheses -Wno-dangling-else)
endif()

# These follow the user's flags, so -ffast-math there changes none of our results.
add_compile_options("SHELL:-ffp-contract=off -fno-fast-math")  # In this order, or clang warns.
add_link_options(-fno-fast-math)

if(CACM_LTO)
  include(CheckIPOSupported)
  check_ipo_supported()
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)
  # The installed library then also serves a program that is linked without it.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-ffat-lto-objects>)
endif()

# A section for each function lets the linker leave out what a program never calls.
add_compile_options(-ffunction-sections -fdata-sections)

# For code that runs for less time than optimizing it would take. GCC's -Og compiles as fast as -O0
# does, into a third of the size. Sanitized is the build type of .ci/sanitized.
set(cacm_quick_to_compile $<$<CONFIG:Release>:-Og> $<$<CONFIG:Sanitized>:-O0>)

# Compiles a target's files as one unit, so that they share the templates that they all use. A file
# at the top of algorithms/ stays a translation unit of its own.
function(cacm_compile_as_one target)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    if(NOT folder STREQUAL "${PROJECT_SOURCE_DIR}/algorithms")
      string(REGEX REPLACE "^cacm_|_optimized$" "" group ${target})
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Threads REQUIRED)
include(GNUInstallDirs)
add_subdirectory(algorithms)
if(CACM_PROGRAMS)
  add_subdirectory(drivers)
endif()

# An entry is algorithms/NAME.cpp and drivers/NAME.cpp, each with any folder NAME/ beside it. CALLS
# names the other parts of the library that the algorithm needs, and DRIVER_USES the parts that its
# driver needs.
function(cacm_entry name)
  cmake_parse_arguments(entry "" "" "CALLS;DRIVER_USES" ${ARGN})
  file(GLOB more CONFIGURE_DEPENDS algorithms/${name}/*.cpp)
  file(STRINGS algorithms/${name}.cpp is_translation REGEX "^// begin translation")
  if(is_translation)
    cacm_translation(${name} MORE ${more} CALLS ${entry_CALLS})
  else()
    cacm_library_part(${name} SOURCES algorithms/${name}.cpp ${more} CALLS ${entry_CALLS})
  endif()
  set_property(GLOBAL APPEND PROPERTY cacm_entries ${name})
  if(CACM_PROGRAMS)
    cacm_driver(${name} ${entry_DRIVER_USES})
  endif()
endfunction()

cacm_entry(alg041 DRIVER_USES proof table)
cacm_entry(alg045 DRIVER_USES problem)
cacm_entry(alg129 DRIVER_USES minima)
cacm_entry(alg157 DRIVER_USES problem table)
cacm_entry(alg158 DRIVER_USES problem)
cacm_entry(alg163 DRIVER_USES problem)
cacm_entry(alg166 DRIVER_USES table)
cacm_entry(alg167 DRIVER_USES interpolation)
cacm_entry(alg168 DRIVER_USES interpolation alg167)
cacm_entry(alg169 DRIVER_USES interpolation alg167)
cacm_entry(alg202)
cacm_entry(alg203 DRIVER_USES minima)
cacm_entry(alg204 DRIVER_USES minima)
cacm_entry(alg205 DRIVER_USES minima)
cacm_entry(alg206 DRIVER_USES constants)
cacm_entry(alg314 DRIVER_USES equations)
cacm_entry(alg315 DRIVER_USES fitting)
cacm_entry(alg316 DRIVER_USES equations)
cacm_entry(alg317 DRIVER_USES constants)
cacm_entry(arctan DRIVER_USES constants)
cacm_entry(halley CALLS pascal DRIVER_USES halsys_driver)
cacm_entry(halsys CALLS pascal DRIVER_USES equations hessian systest)
cacm_entry(snto DRIVER_USES equations)
cacm_entry(systest CALLS pascal DRIVER_USES halsys_helpers)

# The three dialogues wait on a console.
set_source_files_properties(algorithms/halley.cpp algorithms/halsys.cpp algorithms/systest.cpp PROPERTIES
                            COMPILE_OPTIONS "${cacm_quick_to_compile}" SKIP_PRECOMPILE_HEADERS ON)

# The benchmark's standard problems, which a test checks too.
if(CACM_TESTS OR CACM_BENCHMARK)
  add_library(benchmark_cases OBJECT EXCLUDE_FROM_ALL tests/benchmarks/cases.cpp)
  target_link_libraries(benchmark_cases PRIVATE cacm_base)
  if(NOT CACM_BENCHMARK)
    target_compile_options(benchmark_cases PRIVATE -O0)
  endif()
endif()
if(CACM_PROGRAMS AND CACM_COMMAND)
  add_subdirectory(drivers/cacm)
  if(CACM_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
if(CACM_PROGRAMS AND CACM_TESTS)
  add_subdirectory(tests/slips)
endif()
if(CACM_BENCHMARK)
  add_subdirectory(tests/benchmarks)
endif()
if(CACM_FUZZERS)
  add_subdirectory(tests/fuzzers)
endif()
if(CACM_INSTALL)
  include(algorithms/package/package.cmake)
endif()
