# docs/contributing.md says how to build and run these.
foreach(parser formula number table listing source)
  add_executable(fuzz_${parser} ${parser}.cpp)
  set_target_properties(fuzz_${parser} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(fuzz_${parser} PRIVATE cacm_fitting cacm_study)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()
