# A user's project. ROUTE says how it gets sss; the tests copy the README's example beside it as main.c.
cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES C)

if(ROUTE STREQUAL "package")
  find_package(sss 0.1 REQUIRED)
elseif(ROUTE STREQUAL "subdirectory")
  add_subdirectory("${FROM}/lib" sss)
else()
  include(FetchContent)
  FetchContent_Declare(sss GIT_REPOSITORY "${FROM}" GIT_TAG main SOURCE_SUBDIR lib)
  FetchContent_MakeAvailable(sss)
endif()

add_executable(consumer main.c)
target_link_libraries(consumer PRIVATE sss::sss)
