if(CONFIG_SSS)
  file(GLOB sss_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/../src/*.c")
  # A Zephyr library, unlike a plain one, gets the board's CPU flags.
  zephyr_library_named(sss)
  zephyr_library_sources(${sss_sources})
  zephyr_include_directories("${CMAKE_CURRENT_LIST_DIR}/../include")
  zephyr_compile_definitions_ifdef(CONFIG_SSS_INDEX_32 SSS_INDEX_BITS=32)
  zephyr_compile_definitions_ifdef(CONFIG_SSS_LOGLOG SSS_LOGLOG=1)
endif()
