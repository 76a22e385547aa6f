# ecg_generate(TARGET name [SVD file] [DEVICE part] [PATCH file...] [API struct|typed] [NAMESPACE name] [HEADER name.h]
#              [SPLIT] [SHIELD glob...] [CORE] [CPU name] [VECTORS] [SECTION name] [STRICT] [ALLOW code...])
#
# Makes an interface library whose header is generated at build time, and again whenever an input or ecg changes.
# With VECTORS, an executable that links name_vectors gets the vector table.
# It runs ECG_COMMAND if that is set, or else the checkout or npm package that this file is in, or else an installed ecg.
include_guard(GLOBAL)
if(CMAKE_VERSION VERSION_LESS 3.19)
  message(FATAL_ERROR "ecg.cmake needs CMake 3.19 or later")
endif()

cmake_policy(PUSH)
cmake_policy(VERSION 3.19)
if(POLICY CMP0116)
  cmake_policy(SET CMP0116 NEW)  # CMake adapts a depfile's paths to Ninja.
endif()

function(_ecg_find_command result)
  get_filename_component(root "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/.." ABSOLUTE)
  set(run run --quiet --no-config --allow-all "${root}/main.ts")
  # npm puts a .cmd file beside each of its shell scripts. Windows can run only the former, and WSL only the latter.
  set(suffix "")
  if(CMAKE_HOST_WIN32)
    set(suffix .cmd)
  endif()
  find_program(ECG_EXECUTABLE NAMES ecg${suffix} ecg HINTS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}" NO_CMAKE_FIND_ROOT_PATH)
  find_program(ECG_DENO deno NO_CMAKE_FIND_ROOT_PATH)
  find_program(ECG_NODE node NO_CMAKE_FIND_ROOT_PATH)
  find_program(ECG_NPX npx${suffix} NO_CMAKE_FIND_ROOT_PATH)
  set(is_checkout FALSE)
  if(EXISTS "${root}/main.ts" AND EXISTS "${root}/lib/converter.ts")
    set(is_checkout TRUE)
  endif()

  if(ECG_COMMAND)
    set(command ${ECG_COMMAND})
  elseif(is_checkout AND ECG_DENO)
    set(command "${ECG_DENO}" ${run})
  elseif(is_checkout AND ECG_NPX)
    # In a folder of the user's, their package.json could stop npx.
    set(command "${ECG_NPX}" --prefix "${root}" --yes deno@2.9.6 ${run})
  elseif(ECG_NODE AND EXISTS "${root}/dist/npm/lib/converter.js")
    set(command "${ECG_NODE}" "${root}/npm/ecg.js")
  elseif(ECG_EXECUTABLE)
    set(command "${ECG_EXECUTABLE}")
  else()
    message(FATAL_ERROR "ecg_generate: ecg was not found. Put it on the PATH, or set ECG_COMMAND")
  endif()
  set(${result} "${command}" PARENT_SCOPE)
endfunction()

# The files that a command is made of.
function(_ecg_own_files result program)
  find_program(_ecg_program "${program}" NO_CMAKE_FIND_ROOT_PATH)
  set(files "")
  foreach(word IN LISTS _ecg_program ARGN)
    if(IS_ABSOLUTE "${word}" AND EXISTS "${word}" AND NOT IS_DIRECTORY "${word}")
      list(APPEND files "${word}")
      if(word MATCHES "^(.*)/main\\.ts$")
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_MATCH_1}/lib/*.ts")
        list(APPEND files ${sources})
      endif()
    endif()
  endforeach()
  unset(_ecg_program CACHE)
  set(${result} "${files}" PARENT_SCOPE)
endfunction()

# Appends an option to a list for each of some values.
function(_ecg_append list option)
  foreach(value IN LISTS ARGN)
    list(APPEND ${list} "--${option}=${value}")
  endforeach()
  set(${list} "${${list}}" PARENT_SCOPE)
endfunction()

# A target that runs a command to write some files, of which the first is the one that ecg is told to write.
function(_ecg_add_step target)
  cmake_parse_arguments(PARSE_ARGV 1 step "" "" "COMMAND;OUTPUTS;BYPRODUCTS;DEPENDS")
  list(GET step_OUTPUTS 0 output)
  get_filename_component(name "${output}" NAME)
  set(depfile "")
  if(CMAKE_GENERATOR MATCHES "Ninja|Makefiles" AND CMAKE_VERSION VERSION_GREATER_EQUAL 3.20
     OR CMAKE_VERSION VERSION_GREATER_EQUAL 3.21)
    list(APPEND step_COMMAND "--depfile=${output}.d")
    set(depfile DEPFILE "${output}.d")
  endif()
  add_custom_command(
    OUTPUT ${step_OUTPUTS}
    BYPRODUCTS ${step_BYPRODUCTS}
    COMMAND ${step_COMMAND} "--output=${output}"
    # ecg leaves an unchanged file untouched, which would have it run again in every build.
    COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${step_OUTPUTS}
    DEPENDS ${step_DEPENDS}
    ${depfile}
    COMMENT "Generating ${name} for ${target}"
    VERBATIM)
  add_library(${target} INTERFACE)
  add_custom_target(${target}_ecg DEPENDS ${step_OUTPUTS})
  add_dependencies(${target} ${target}_ecg)
  target_compile_features(${target} INTERFACE cxx_std_17)
endfunction()

# The parts of a split header. Only ecg knows them, so it runs now too. Its warnings are for the build to show.
function(_ecg_find_parts result header folder)
  file(GLOB existing "${header}")
  execute_process(COMMAND ${ARGN} "--output=${header}" OUTPUT_QUIET ERROR_QUIET)
  if(NOT existing)
    file(REMOVE "${header}")
  endif()
  file(GLOB parts CONFIGURE_DEPENDS "${folder}/*.h")
  set(${result} "${parts}" PARENT_SCOPE)
endfunction()

function(ecg_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg
    "SPLIT;CORE;VECTORS;STRICT" "TARGET;SVD;DEVICE;API;NAMESPACE;HEADER;CPU;SECTION" "PATCH;SHIELD;ALLOW")
  if(NOT DEFINED arg_TARGET OR NOT (DEFINED arg_SVD OR DEFINED arg_PATCH))
    message(FATAL_ERROR "ecg_generate: TARGET is required, and SVD or PATCH")
  endif()
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "ecg_generate: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT DEFINED arg_HEADER)
    if(arg_API STREQUAL "typed")
      set(arg_HEADER regs.h)
    else()
      set(arg_HEADER mcu.h)
    endif()
  endif()

  set(inputs "")
  foreach(path IN LISTS arg_SVD arg_PATCH)
    get_filename_component(path "${path}" ABSOLUTE)
    list(APPEND inputs "${path}")
  endforeach()
  _ecg_find_command(ecg)
  _ecg_own_files(own_files ${ecg})

  # Without SVD, the first patch is the input, and names the file.
  set(patches ${inputs})
  list(POP_FRONT patches shared)
  _ecg_append(shared patch ${patches})
  _ecg_append(shared device ${arg_DEVICE})
  _ecg_append(shared cpu ${arg_CPU})
  _ecg_append(shared allow ${arg_ALLOW})
  if(arg_STRICT)
    list(APPEND shared --strict)
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/ecg/${arg_TARGET}")
  set(outputs "${folder}/${arg_HEADER}")
  set(command ${ecg} ${shared})
  _ecg_append(command api ${arg_API})
  _ecg_append(command namespace ${arg_NAMESPACE})
  _ecg_append(command shield ${arg_SHIELD})
  if(arg_CORE)
    list(APPEND command --core)
  endif()
  set(parts "")
  if(arg_SPLIT)
    list(APPEND command --split)
    string(REGEX REPLACE "\\.[^.]*$" "" parts_folder "${outputs}")
    _ecg_find_parts(parts "${outputs}" "${parts_folder}" ${command})
    # Every part includes this one, which so stands in for any that is new in a build.
    list(APPEND outputs "${parts_folder}/ecg-core.h")
    list(REMOVE_ITEM parts ${outputs})
    set_property(DIRECTORY APPEND PROPERTY ADDITIONAL_CLEAN_FILES "${parts_folder}")
  endif()
  _ecg_add_step(${arg_TARGET} COMMAND ${command} OUTPUTS ${outputs} BYPRODUCTS ${parts} DEPENDS ${inputs} ${own_files})
  target_include_directories(${arg_TARGET} INTERFACE "${folder}")

  if(arg_VECTORS)
    set(command ${ecg} vectors ${shared})
    _ecg_append(command section ${arg_SECTION})
    _ecg_add_step(${arg_TARGET}_vectors COMMAND ${command} OUTPUTS "${folder}/vectors.cpp" DEPENDS ${inputs} ${own_files})
    # The executable compiles it, with its own flags. One in another directory needs a source that already exists.
    file(CONFIGURE OUTPUT "${folder}/vectors_unit.cpp" CONTENT "#include \"vectors.cpp\"\n")
    target_sources(${arg_TARGET}_vectors INTERFACE "${folder}/vectors_unit.cpp")
  endif()
endfunction()

cmake_policy(POP)
