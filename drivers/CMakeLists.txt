find_package(fmt 8 CONFIG REQUIRED)
find_package(CLI11 2 CONFIG REQUIRED)
find_package(nlohmann_json 3.10 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_library(MD4C_HTML md4c-html REQUIRED)
find_path(MD4C_HEADERS md4c-html.h REQUIRED)

# Everything in the sub-folders: the programs share it, and the tests reach it.
file(GLOB_RECURSE shared_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB mains CONFIGURE_DEPENDS *.cpp cacm/main.cpp cacm/study/steps/recorder/*.cpp)
list(REMOVE_ITEM shared_sources ${mains})
add_library(cacm_drivers STATIC ${shared_sources})
target_include_directories(cacm_drivers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cacm_drivers PUBLIC cacm fmt::fmt nlohmann_json::nlohmann_json
                                   PRIVATE CLI11::CLI11 Iconv::Iconv ${MD4C_HTML})
target_include_directories(cacm_drivers SYSTEM PRIVATE ${MD4C_HEADERS})

# A folder's files are compiled as one, which shares the templates that they all use.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set_target_properties(cacm_drivers PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endif()
foreach(source ${shared_sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

# Little of this code is hot, and light optimization halves the time to build it.
target_compile_options(cacm_drivers PRIVATE ${cacm_warnings} $<$<CONFIG:Release>:-O1>)
file(GLOB hot_sources common/formula/evaluate_values.cpp common/formula/evaluate_gradients.cpp
                      common/formula/functions.cpp common/formula/tape.cpp
                      common/fitting/triangle.cpp common/fitting/residuals.cpp common/table/records.cpp
                      common/table/table.cpp)
set_source_files_properties(${hot_sources} PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3;-fno-trapping-math>")
target_precompile_headers(cacm_drivers PRIVATE <algorithm> <filesystem> <functional> <map> <set>
                                               <fmt/format.h> <cacm/arithmetic/number.hpp>)
set_source_files_properties(common/program/option_parser.cpp PROPERTIES
                            COMPILE_DEFINITIONS CACM_VERSION="${PROJECT_VERSION}")

# The one list of errata is at the heads of the translations.
file(GLOB entries CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/algorithms/*.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${entries})
foreach(source ${entries})
  cmake_path(GET source STEM entry)
  file(READ ${source} text)
  string(REGEX MATCHALL "\n// Erratum [^:]+" numbers "${text}")
  list(TRANSFORM numbers REPLACE "\n// Erratum " " ${entry}:")
  string(APPEND errata ${numbers})
endforeach()
set_source_files_properties(common/program/driver.cpp PROPERTIES
                            COMPILE_DEFINITIONS CACM_ERRATA="${errata}")

add_custom_target(cacm_programs)

function(cacm_program name main)
  add_library(${name}_main OBJECT ${main})
  target_link_libraries(${name}_main PUBLIC cacm_drivers)
  target_compile_options(${name}_main PRIVATE ${cacm_warnings} $<$<CONFIG:Release>:-O1>)
  target_precompile_headers(${name}_main REUSE_FROM cacm_drivers)
  add_executable(${name}_program)
  set_target_properties(${name}_program PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(${name}_program PRIVATE ${name}_main)
  add_dependencies(cacm_programs ${name}_program)
  if(CACM_INSTALL)
    install(TARGETS ${name}_program)
  endif()
endfunction()

cacm_program(cacm cacm/main.cpp)

# cacm finds its data from its own place, as ../share/cacm. In the build tree that is the checkout.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/cacm)
foreach(folder algorithms certifications expected_output drivers/cacm/study/site/assets)
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/cacm/${name} SYMBOLIC)
  if(CACM_INSTALL)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION ${CMAKE_INSTALL_DATADIR}/cacm)
  endif()
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs/algol.md ${PROJECT_BINARY_DIR}/share/cacm/algol.md SYMBOLIC)
if(CACM_INSTALL)
  install(FILES ${PROJECT_SOURCE_DIR}/docs/algol.md DESTINATION ${CMAKE_INSTALL_DATADIR}/cacm)
endif()
file(RELATIVE_PATH installed_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/cacm)
file(RELATIVE_PATH installed_recorders ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/cacm)
set_property(SOURCE cacm/archive.cpp PROPERTY COMPILE_DEFINITIONS
             CACM_INSTALLED_DATA="${installed_data}" CACM_INSTALLED_RECORDERS="${installed_recorders}")
