# For each ALGOL translation, its driver with a copy that has every slip in it. `./run slips` builds them.
get_property(translations GLOBAL PROPERTY cacm_translations)
foreach(name ${translations})
  set(source ${PROJECT_SOURCE_DIR}/algorithms/${name}.cpp)
  add_custom_command(OUTPUT ${name}.cpp DEPENDS ${source} plant.py
                     COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/plant.py ${source} ${name}.cpp)
  add_executable(${name}_slips EXCLUDE_FROM_ALL ${name}.cpp)
  set_target_properties(${name}_slips PROPERTIES OUTPUT_NAME ${name} CACM_HAS_OWN_COPY ON
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/slips)
  target_include_directories(${name}_slips PRIVATE . ${PROJECT_SOURCE_DIR}/algorithms)
  target_compile_options(${name}_slips PRIVATE -O0 -w)
  target_link_libraries(${name}_slips PRIVATE ${name}_main)
endforeach()
