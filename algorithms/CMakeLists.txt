find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Threads REQUIRED)

# The entries' own files are added by cacm_entry, at the top level.
file(GLOB shared_sources CONFIGURE_DEPENDS */*.cpp)
add_library(cacm STATIC ${shared_sources})
add_library(cacm::cacm ALIAS cacm)
set_target_properties(cacm PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(cacm PUBLIC cxx_std_20)
target_link_libraries(cacm PUBLIC Boost::headers Threads::Threads)

# A fused multiply-add rounds once where the print rounds twice. The HESSIAN operators are compiled
# in the user's own files, so the flag goes with them.
target_compile_options(cacm PUBLIC -ffp-contract=off
                       PRIVATE -fno-semantic-interposition ${cacm_warnings})
# The loops of PERLE and TAYLOR are short, and -O3's preparation for long ones slows them.
set_source_files_properties(alg202.cpp alg315.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
if(CACM_CHECKED)
  target_compile_definitions(cacm PUBLIC CACM_CHECKED)
endif()

# Users write <cacm/alg316.hpp>, installed or not.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/cacm SYMBOLIC)
target_include_directories(cacm PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                                       $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
