find_package(fmt 8 CONFIG REQUIRED)
find_package(nlohmann_json 3.10 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_path(UTFCPP_HEADERS utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
find_path(DATE_HEADERS date/date.h REQUIRED)
find_library(MPFI mpfi REQUIRED)
find_library(MPFR mpfr REQUIRED)
find_path(MPFI_HEADERS mpfi.h REQUIRED)

# A compiled C++ library serves only the standard library that it was built with. Where that is not
# ours, as with libc++ on Debian, fmt and Boost.Test are taken from their headers.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_LIBRARIES fmt::fmt)
check_cxx_source_compiles([[
  #include <fmt/format.h>
  int main() { return fmt::format("{}", 1).empty(); }]] CACM_SYSTEM_LIBRARIES_LINK)
unset(CMAKE_REQUIRED_LIBRARIES)
set(fmt fmt::fmt-header-only)
if(CACM_SYSTEM_LIBRARIES_LINK)
  set(fmt fmt::fmt)
endif()

# Most of this code runs too briefly to repay optimization, so it is compiled for a quick build.
function(cacm_driver_code target)
  target_compile_options(${target} PRIVATE ${cacm_warnings} ${cacm_quick_to_compile})
  if(NOT target STREQUAL "cacm_cli")
    target_precompile_headers(${target} REUSE_FROM cacm_cli)
  endif()
endfunction()

# cacm_part(NAME SOURCES pattern... [OPTIMIZED file...] USES part...) makes the library cacm_NAME.
# It can call only the parts that it names, and theirs. The OPTIMIZED files hold the inner loops, and
# are compiled for speed.
function(cacm_part name)
  cmake_parse_arguments(part "" "" "SOURCES;OPTIMIZED;USES" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS ${part_SOURCES})
  list(TRANSFORM part_USES PREPEND cacm_)
  list(TRANSFORM part_OPTIMIZED PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  list(REMOVE_ITEM sources ${part_OPTIMIZED})
  list(LENGTH sources count)
  add_library(cacm_${name} STATIC ${sources})
  target_link_libraries(cacm_${name} PUBLIC ${part_USES})
  cacm_driver_code(cacm_${name})
  if(count GREATER 1)
    cacm_compile_as_one(cacm_${name})
  endif()
  if(part_OPTIMIZED)
    set(optimized cacm_${name}_optimized)
    add_library(${optimized} OBJECT ${part_OPTIMIZED})
    target_link_libraries(${optimized} PRIVATE ${part_USES})
    target_compile_options(${optimized} PRIVATE ${cacm_warnings} -fno-trapping-math)
    cacm_compile_as_one(${optimized})
    target_sources(cacm_${name} PRIVATE $<TARGET_OBJECTS:${optimized}>)
  endif()
endfunction()

cacm_part(cli SOURCES common/cli/*.cpp OPTIMIZED common/cli/utf8.cpp USES base)
target_include_directories(cacm_cli PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cacm_cli PUBLIC ${fmt} nlohmann_json::nlohmann_json PRIVATE Iconv::Iconv)
target_include_directories(cacm_cli_optimized SYSTEM PRIVATE ${UTFCPP_HEADERS})
target_precompile_headers(cacm_cli PRIVATE <algorithm> <filesystem> <memory> <numeric> <set>
                                               <span> common/cli/driver.hpp)
if(APPLE)
  target_link_options(cacm_cli INTERFACE LINKER:-dead_strip)
else()
  target_link_options(cacm_cli INTERFACE LINKER:--gc-sections $<$<CONFIG:Release>:-s>)
endif()

# The links take less than half as long with gold. A linker that the user chose stands.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold CACM_HAS_GOLD)
if(CACM_HAS_GOLD AND NOT CMAKE_LINKER_TYPE
   AND NOT "${CMAKE_CXX_FLAGS} ${CMAKE_EXE_LINKER_FLAGS}" MATCHES "-fuse-ld")
  target_link_options(cacm_cli INTERFACE $<$<CONFIG:Release>:-fuse-ld=gold>)
endif()

# The one list of errata is at the heads of the translations.
file(GLOB entries CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/algorithms/*.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${entries})
foreach(source ${entries})
  cmake_path(GET source STEM entry)
  file(READ ${source} text)
  string(REGEX MATCHALL "\n// Erratum [^:]+" numbers "${text}")
  list(TRANSFORM numbers REPLACE "\n// Erratum " " ${entry}:")
  string(APPEND errata ${numbers})
  if(text MATCHES "\n// begin translation")
    string(APPEND translations " ${entry}")
  endif()
endforeach()

cacm_part(formula SOURCES common/formula/*.cpp
          OPTIMIZED common/formula/instantiate_double.cpp USES cli)
cacm_part(jacobian SOURCES common/formula/jacobian/*.cpp
          OPTIMIZED common/formula/jacobian/instantiate_double.cpp USES formula)
cacm_part(hessian SOURCES common/formula/hessian/*.cpp
          OPTIMIZED common/formula/hessian/instantiate_double.cpp USES formula)
target_compile_options(cacm_hessian_optimized PRIVATE $<$<CONFIG:Release>:-O1>)
cacm_part(table SOURCES common/table/*.cpp
          OPTIMIZED common/table/cells.cpp common/table/fields.cpp common/table/table.cpp
                    common/table/values.cpp USES cli)
target_compile_options(cacm_table_optimized PRIVATE $<$<CONFIG:Release>:-O2>)
target_include_directories(cacm_table SYSTEM PRIVATE ${DATE_HEADERS})
cacm_part(plot SOURCES common/plot/*.cpp USES cli)
cacm_part(intervals SOURCES common/intervals/*.cpp USES formula)
target_link_libraries(cacm_intervals PUBLIC ${MPFI} ${MPFR})
target_include_directories(cacm_intervals SYSTEM PUBLIC ${MPFI_HEADERS})
cacm_part(constants SOURCES common/constants/*.cpp USES intervals)
cacm_part(problem SOURCES common/problem/*.cpp USES constants)
cacm_part(proof SOURCES common/proof/*.cpp USES problem)
cacm_part(equations SOURCES common/equations/*.cpp USES proof)
cacm_part(interpolation SOURCES common/interpolation/*.cpp USES problem table)
cacm_part(fitting SOURCES common/fitting/*.cpp
          OPTIMIZED common/fitting/instantiate_double.cpp common/fitting/variation.cpp
          USES equations jacobian table plot)
cacm_part(minima SOURCES common/minima/*.cpp USES proof)

# cacm_executable(TARGET MAIN part...) compiles its main as a library does. An executable's own flags
# differ under CMAKE_POSITION_INDEPENDENT_CODE, and would not suit the precompiled header.
function(cacm_executable target main)
  list(TRANSFORM ARGN PREPEND cacm_)
  add_library(${target}_main OBJECT EXCLUDE_FROM_ALL ${main})
  target_link_libraries(${target}_main PUBLIC ${ARGN})
  cacm_driver_code(${target}_main)
  add_executable(${target} EXCLUDE_FROM_ALL)
  target_link_libraries(${target} PRIVATE ${target}_main)
endfunction()

add_custom_target(cacm_programs)
add_dependencies(cacm_programs cacm)

# cacm_program(NAME MAIN part...) makes bin/NAME, as the target NAME_program.
function(cacm_program name main)
  list(TRANSFORM ARGN PREPEND cacm_)
  add_library(${name}_main OBJECT ${main})
  target_link_libraries(${name}_main PUBLIC ${ARGN})
  add_executable(${name}_program)
  set_target_properties(${name}_program PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${name}_program PRIVATE ${name}_main)
  add_dependencies(cacm_programs ${name}_program)
  if(CACM_INSTALL)
    install(TARGETS ${name}_program)
  endif()
endfunction()

# cacm_driver(NAME part...) makes an entry's driver. drivers/NAME.cpp becomes the library
# cacm_NAME_driver, and any folder drivers/NAME/ becomes cacm_NAME_helpers. The cacm command links
# several drivers, so each has its main in its own namespace, and the real one is written here.
function(cacm_driver name)
  set(uses ${ARGN} ${name} cli)
  file(GLOB helpers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/drivers/${name}/*.cpp)
  if(helpers)
    cacm_part(${name}_helpers SOURCES ${PROJECT_SOURCE_DIR}/drivers/${name}/*.cpp USES ${uses})
    set(uses ${name}_helpers)
  endif()
  cacm_part(${name}_driver SOURCES ${PROJECT_SOURCE_DIR}/drivers/${name}.cpp USES ${uses})
  set(main ${PROJECT_BINARY_DIR}/drivers/mains/${name}.cpp)
  file(CONFIGURE OUTPUT ${main} CONTENT [[
namespace cacm::drivers::@name@ { int main(int argc, char** argv); }
int main(int argc, char** argv) { return cacm::drivers::@name@::main(argc, argv); }
]])
  cacm_program(${name} ${main} ${name}_driver)
endfunction()

# The check, and a main that lets `./run ENTRY` make it without the rest of the cacm command.
cacm_part(check SOURCES cacm/alignment.cpp cacm/archive.cpp cacm/check/*.cpp USES cli)
cacm_executable(check_alone cacm/check/alone/main.cpp check)
set_target_properties(check_alone PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# cacm finds its data from its own place, as ../share/cacm. In the build tree that is the checkout.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/cacm)
foreach(folder algorithms certifications docs expected_output drivers/cacm/study/site/assets
               drivers/cacm/study/programs/supplied)
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/cacm/${name} SYMBOLIC)
  if(CACM_INSTALL)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION ${CMAKE_INSTALL_DATADIR}/cacm)
  endif()
endforeach()
file(RELATIVE_PATH installed_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cacm)
file(RELATIVE_PATH installed_recorders ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/cacm)

file(CONFIGURE OUTPUT made/configured.hpp CONTENT [[
#pragma once
#define CACM_VERSION "@PROJECT_VERSION@"
#define CACM_ERRATA "@errata@"
#define CACM_TRANSLATIONS "@translations@"
#define CACM_INSTALLED_DATA "@installed_data@"
#define CACM_INSTALLED_RECORDERS "@installed_recorders@"
]])
target_include_directories(cacm_cli PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/made)
