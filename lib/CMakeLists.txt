# The target sss::sss, for add_subdirectory and FetchContent. It needs nothing outside this folder.
cmake_minimum_required(VERSION 3.13...3.25)
project(sss LANGUAGES C)

set(SSS_INDEX_BITS 16 CACHE STRING "Index width: 16 or 32")
set_property(CACHE SSS_INDEX_BITS PROPERTY STRINGS 16 32)

file(GLOB sss_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/src/*.c")
add_library(sss STATIC ${sss_sources})
add_library(sss::sss ALIAS sss)
target_include_directories(sss PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}/include")
target_compile_definitions(sss PUBLIC "SSS_INDEX_BITS=${SSS_INDEX_BITS}")
set_target_properties(sss PROPERTIES C_STANDARD 99)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(sss PRIVATE -ffreestanding -ffunction-sections -fdata-sections)
endif()
