cmake_minimum_required(VERSION 3.18)
project(firmware C)

find_program(LCD_LAYOUT lcd-layout REQUIRED)
add_custom_command(
  OUTPUT glass.h
  COMMAND ${LCD_LAYOUT} generate ${CMAKE_CURRENT_SOURCE_DIR}/glass.lcd --language c --output glass.h
  DEPENDS glass.lcd # and each file that it uses
  VERBATIM)

add_executable(firmware main.c glass.h)
target_include_directories(firmware PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
