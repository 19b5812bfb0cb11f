# Each translation's driver is linked a second time, with an instrumented copy of the translation
# ahead of the library. `cacm study` runs these to record steps.
set(copy ${CMAKE_CURRENT_BINARY_DIR}/copy)
file(GLOB_RECURSE originals RELATIVE ${PROJECT_SOURCE_DIR}/algorithms CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/algorithms/*.[ch]pp)
list(TRANSFORM originals PREPEND ${copy}/cacm/ OUTPUT_VARIABLE copies)
list(TRANSFORM originals PREPEND ${PROJECT_SOURCE_DIR}/algorithms/)

add_executable(cacm_instrument instrument.cpp)
set_target_properties(cacm_instrument PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_library(cacm_recorder OBJECT recorder.cpp)
foreach(target cacm_instrument cacm_recorder)
  target_link_libraries(${target} PRIVATE cacm_drivers)
  target_compile_options(${target} PRIVATE ${cacm_warnings} $<$<CONFIG:Release>:-O1>)
  target_precompile_headers(${target} REUSE_FROM cacm_drivers)
endforeach()
add_custom_command(OUTPUT copied BYPRODUCTS ${copies} DEPENDS cacm_instrument ${originals}
                   COMMAND cacm_instrument ${PROJECT_SOURCE_DIR}/algorithms ${copy}/cacm
                   COMMAND ${CMAKE_COMMAND} -E touch copied COMMENT "Instrumenting the translations")
add_custom_target(cacm_instrumented DEPENDS copied)

get_target_property(sources cacm SOURCES)
foreach(source ${sources})
  file(STRINGS ${source} is_translation REGEX "^// begin translation")
  if(NOT is_translation)
    continue()
  endif()
  cmake_path(GET source STEM name)
  add_executable(${name}_recorder ${copy}/cacm/${name}.cpp)
  add_dependencies(${name}_recorder cacm_instrumented)
  set_target_properties(${name}_recorder PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/cacm)
  target_include_directories(${name}_recorder BEFORE PRIVATE ${copy})
  target_compile_options(${name}_recorder PRIVATE -O0 -w)
  target_link_libraries(${name}_recorder PRIVATE ${name}_main cacm_recorder)
  add_dependencies(cacm_programs ${name}_recorder)
  if(CACM_INSTALL)
    install(TARGETS ${name}_recorder DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/cacm)
  endif()
endforeach()
