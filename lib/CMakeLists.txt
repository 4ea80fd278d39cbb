# The target sss::sss, for add_subdirectory and FetchContent, or a component of ESP-IDF.
# It needs nothing outside this folder.

# ESP-IDF first runs a component's file as a script, in which project() is not allowed.
# Another component may also add this folder as a plain library.
if(ESP_PLATFORM AND (CMAKE_SCRIPT_MODE_FILE OR COMPONENT_DIR STREQUAL CMAKE_CURRENT_LIST_DIR))
  idf_component_register(SRC_DIRS src INCLUDE_DIRS include)
  if(NOT CMAKE_SCRIPT_MODE_FILE)
    include(package/options.cmake)
    sss_apply_options(${COMPONENT_LIB})
  endif()
  return()
endif()

cmake_minimum_required(VERSION 3.13...3.25)
project(sss LANGUAGES C)

file(GLOB sss_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/src/*.c")
add_library(sss STATIC ${sss_sources})
add_library(sss::sss ALIAS sss)
target_include_directories(sss PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}/include")
set_target_properties(sss PROPERTIES C_STANDARD 99)
include(package/options.cmake)
sss_apply_options(sss)
include(package/core.cmake)

# It goes first, so that any level of the user's own wins.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_C_FLAGS "-O2 ${CMAKE_C_FLAGS}")
endif()
