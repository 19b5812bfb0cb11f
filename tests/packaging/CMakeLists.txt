# A user's project. try.sh puts the README's program beside a copy of this file.
cmake_minimum_required(VERSION 3.21)
project(example CXX)

if(GIT_URL)
  include(FetchContent)
  FetchContent_Declare(cacm GIT_REPOSITORY ${GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(cacm)
else()
  find_package(cacm 2.0 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE cacm::cacm)
