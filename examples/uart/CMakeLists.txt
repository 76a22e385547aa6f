# With arm-none-eabi.cmake as the toolchain file, this builds the firmware. Without, it builds the host test.
cmake_minimum_required(VERSION 3.19)
project(uart_example CXX)

set(BOARD_SVD "${CMAKE_CURRENT_SOURCE_DIR}/../../svd/mps2/MPS2_AN385.svd" CACHE FILEPATH "The board's SVD file")

include(../../cmake/ecg.cmake)
ecg_generate(TARGET board SVD "${BOARD_SVD}" API typed CORE VECTORS)

add_compile_options(-Os -g -Wall -Wextra -Wpedantic)
if(CMAKE_CROSSCOMPILING)
  add_executable(firmware main.cpp startup.cpp)
  set_target_properties(firmware PROPERTIES SUFFIX .elf)
  target_link_options(firmware PRIVATE -nostdlib -T "${CMAKE_CURRENT_SOURCE_DIR}/mps2.ld")
  target_link_libraries(firmware PRIVATE board board_vectors)
else()
  add_executable(host_test host_test.cpp)
  target_link_libraries(host_test PRIVATE board)
endif()
