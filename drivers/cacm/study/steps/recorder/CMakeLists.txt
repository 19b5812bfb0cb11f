# Each translation's driver is linked a second time, with an instrumented copy of the translation
# in place of the library's. `cacm study` runs these to record steps.
set(copy ${CMAKE_CURRENT_BINARY_DIR}/copy)
file(GLOB_RECURSE originals RELATIVE ${PROJECT_SOURCE_DIR}/algorithms CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/algorithms/*.[ch]pp)
list(TRANSFORM originals PREPEND ${copy}/cacm/ OUTPUT_VARIABLE copies)
list(TRANSFORM originals PREPEND ${PROJECT_SOURCE_DIR}/algorithms/)

cacm_executable(cacm_instrument instrument.cpp notation)
set_target_properties(cacm_instrument PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT copied BYPRODUCTS ${copies} DEPENDS cacm_instrument ${originals}
                   COMMAND cacm_instrument ${PROJECT_SOURCE_DIR}/algorithms ${copy}/cacm
                   COMMAND ${CMAKE_COMMAND} -E touch copied COMMENT "Instrumenting the translations")
add_custom_target(cacm_instrumented DEPENDS copied)

# The copies make one unit, which shares what they all use. The linker keeps only the entry's own.
# A record is cut after some thousands of steps, so optimizing would cost more than it saves.
add_library(cacm_recorder OBJECT recorder.cpp)
add_dependencies(cacm_recorder cacm_instrumented)
set_target_properties(cacm_recorder PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(cacm_recorder BEFORE PRIVATE ${copy})
target_compile_options(cacm_recorder PRIVATE $<$<CONFIG:Release,Sanitized>:-O0> -w)
target_link_libraries(cacm_recorder PUBLIC cacm_cli cacm_pascal)

get_property(translations GLOBAL PROPERTY cacm_translations)
foreach(name ${translations})
  target_sources(cacm_recorder PRIVATE ${copy}/cacm/${name}.cpp)
  add_executable(${name}_recorder)
  set_target_properties(${name}_recorder PROPERTIES OUTPUT_NAME ${name} CACM_HAS_OWN_COPY ON
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/cacm)
  target_link_libraries(${name}_recorder PRIVATE cacm_recorder ${name}_main)
  add_dependencies(cacm_programs ${name}_recorder)
  if(CACM_INSTALL)
    install(TARGETS ${name}_recorder DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/cacm)
  endif()
endforeach()
