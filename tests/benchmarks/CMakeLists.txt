find_package(PkgConfig REQUIRED)
pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET cminpack gsl eigen3)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/cases\\.cpp$")
add_executable(bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(bench PRIVATE benchmark_cases cacm_fitting cacm_check cacm PkgConfig::PEERS)
target_compile_options(bench PRIVATE ${cacm_warnings})
target_compile_definitions(bench PRIVATE CACM_LTO=$<BOOL:${CACM_LTO}>
                           CACM_PROGRAM="$<TARGET_FILE:cacm_program>"
                           CACM_SCIPY_SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/large_fit.py")
add_dependencies(bench cacm_programs)
