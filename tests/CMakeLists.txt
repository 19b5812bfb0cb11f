find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)
find_package(nlohmann_json 3.10 CONFIG REQUIRED)

add_library(test_main OBJECT support/main.cpp)
target_compile_features(test_main PUBLIC cxx_std_20)
target_compile_options(test_main PUBLIC -O0)  # The tests run for less time than they compile.
if(CACM_SYSTEM_LIBRARIES_LINK)
  target_link_libraries(test_main PUBLIC Boost::unit_test_framework)
else()
  target_link_libraries(test_main PUBLIC Boost::headers)
  target_compile_definitions(test_main PRIVATE CACM_BOOST_TEST_FROM_HEADERS)
endif()

# A test program, with one CTest test for each of its cases, named SUITE/CASE.
function(cacm_tests program)
  add_executable(${program} ${ARGN})
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${program} PRIVATE test_main)
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${program} PRIVATE CACM_SOURCE="${PROJECT_SOURCE_DIR}"
                                                CACM_BIN="$<TARGET_FILE_DIR:cacm_program>")
  foreach(file ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(STRINGS ${file} lines REGEX "^BOOST_AUTO_TEST_(SUITE|CASE)\\(")
    foreach(line ${lines})
      if(line MATCHES "^BOOST_AUTO_TEST_SUITE\\(([a-z0-9_]+)\\)")
        set(suite ${CMAKE_MATCH_1})
      elseif(line MATCHES "^BOOST_AUTO_TEST_CASE\\(([a-z0-9_]+)\\)")
        set(test ${suite}/${CMAKE_MATCH_1})
        add_test(NAME ${test} COMMAND ${program} --run_test=${test})
        set_tests_properties(${test} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" TIMEOUT 300)
      endif()
    endforeach()
  endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS library/*.cpp common/*.cpp cacm/*.cpp project/*.cpp)
file(GLOB entry_suites CONFIGURE_DEPENDS entries/*.cpp)
cacm_tests(suite_tests ${suites} ${entry_suites} support/entry.cpp support/shell.cpp)
target_link_libraries(suite_tests PRIVATE cacm cacm_study benchmark_cases
                                          nlohmann_json::nlohmann_json)
target_precompile_headers(suite_tests PRIVATE <boost/test/unit_test.hpp> <nlohmann/json.hpp>
                                              <filesystem> <random> support/shell.hpp)
add_dependencies(suite_tests cacm_programs)
# Each file opens its suite first, which is a namespace, so a folder can be compiled as one.
# The entries' suites stay apart from the rest, since the suite arctan would hide the function arctan.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(suite_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(file ${suites} ${entry_suites})
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_source_files_properties(support/entry.cpp support/shell.cpp PROPERTIES UNITY_GROUP support)
endif()
# CI does not repeat the slow ones under the sanitizers.
set_tests_properties(snto/twenty_dimensions mutants/each_is_caught_or_changes_nothing
                     mutants/racket_catches_an_altered_translation
                     mutants/free_pascal_catches_an_altered_translation
                     honesty/a_claimed_root_is_one cacm_fit/everyday_curves_need_no_start
                     PROPERTIES LABELS slow)

# Each of these needs a program to itself: for its own goto, its own new, or ThreadSanitizer.
cacm_tests(jump_tests instrumented/jumps.cpp)
target_link_libraries(jump_tests PRIVATE cacm_base)  # It compiles the translations itself.
cacm_tests(allocation_tests instrumented/allocation.cpp)
target_link_libraries(allocation_tests PRIVATE cacm)
cacm_tests(thread_tests instrumented/threads.cpp)  # CI builds it again, with only what it calls.
target_link_libraries(thread_tests PRIVATE cacm_alg314 cacm_alg315 cacm_alg316 cacm_pascal cacm_snto)

# Eigen takes long to compile, and only this program needs it.
find_package(Eigen3 3.4 CONFIG QUIET)
if(Eigen3_FOUND)
  cacm_tests(scalar_tests instrumented/scalars.cpp)
  target_link_libraries(scalar_tests PRIVATE cacm_base Eigen3::Eigen)
else()
  add_test(NAME scalars COMMAND ${CMAKE_COMMAND} -E echo "SKIPPED: Eigen is not installed")
  set_tests_properties(scalars PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
endif()

add_test(NAME layout/no_function_has_two_definitions
         COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/project/one_definition.py
                 $<TARGET_OBJECTS:cacm_recorder> --
                 $<TARGET_FILE:cacm_hessian> $<TARGET_FILE:cacm_pascal> $<TARGET_FILE:cacm_halsys_helpers>
                 $<TARGET_FILE:cacm_halsys_driver> $<TARGET_FILE:cacm_systest_helpers>
         COMMAND_EXPAND_LISTS)
set_tests_properties(layout/no_function_has_two_definitions PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")

add_test(NAME browser COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/browser/site_test.py
                              $<TARGET_FILE:cacm_program>)
set_tests_properties(browser PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" LABELS slow)

# The example on each entry's page, and the one in the manual, built from only the files it lists.
get_property(entries GLOBAL PROPERTY cacm_entries)
list(TRANSFORM entries PREPEND certifications/ OUTPUT_VARIABLE pages)
foreach(page ${pages} docs/library)
  cmake_path(GET page STEM name)
  add_test(NAME ${name}/in_your_own_program
           COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/packaging/take_away.py ${PROJECT_SOURCE_DIR}/${page}.md)
  set_tests_properties(${name}/in_your_own_program PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" LABELS slow)
endforeach()

if(CACM_INSTALL)
  foreach(way installed packed fetched)
    add_test(NAME packaging/${way}
             COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/packaging/try.sh ${way} ${PROJECT_BINARY_DIR})
    set_tests_properties(packaging/${way} PROPERTIES LABELS slow
                         ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER}" COST 100)
  endforeach()
  # Both write a manifest into the build folder.
  set_tests_properties(packaging/installed packaging/packed PROPERTIES RESOURCE_LOCK manifest)
endif()
