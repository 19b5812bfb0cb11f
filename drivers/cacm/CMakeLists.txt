find_library(MD4C_HTML md4c-html REQUIRED)
find_path(MD4C_HEADERS md4c-html.h REQUIRED)

cacm_part(own_files SOURCES study/own_files/*.cpp USES cli)
cacm_part(notation SOURCES study/notation/*.cpp USES check own_files)
cacm_part(study SOURCES study/*.cpp study/programs/*.cpp study/site/*.cpp study/steps/*.cpp
          USES notation compare)
target_link_libraries(cacm_study PRIVATE ${MD4C_HTML})
target_include_directories(cacm_study SYSTEM PRIVATE ${MD4C_HEADERS})
cacm_part(search SOURCES search/*.cpp USES alg315_driver engine)
cacm_part(fit SOURCES fit/*.cpp OPTIMIZED fit/features.cpp USES search)
cacm_part(solve_command SOURCES solve/*.cpp USES search hessian)
cacm_part(compare SOURCES compare/*.cpp
          USES alg314_driver alg315_driver alg316_driver halsys_driver snto_driver)
cacm_program(cacm main.cpp compare fit solve_command study)
cacm_driver_code(cacm_main)

add_subdirectory(study/steps/recorder)
