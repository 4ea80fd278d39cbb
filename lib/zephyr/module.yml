name: sss
build:
  cmake: zephyr
  kconfig: zephyr/Kconfig
