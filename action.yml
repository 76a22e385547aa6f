name: ecg
description: Generate C++17 register headers from CMSIS-SVD files, or check that the committed ones are up to date
branding:
  icon: cpu
  color: green

inputs:
  input:
    description: SVD files, folders or archives, one to a line
    required: true
  output:
    description: The header for one SVD file, or else a folder
    required: true
  namespace:
    description: The C++ namespace
    default: mcu_support
  api:
    description: struct or typed
    default: struct
  compiler:
    description: A compiler, with any arguments, to test-compile each header with
    default: ""
  check:
    description: Write nothing, and fail if a header is missing or out of date
    default: "false"
  strict:
    description: Fail on warnings
    default: "false"

runs:
  using: composite
  steps:
    - shell: bash
      env:
        INPUT_INPUT: ${{ inputs.input }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_NAMESPACE: ${{ inputs.namespace }}
        INPUT_API: ${{ inputs.api }}
        INPUT_COMPILER: ${{ inputs.compiler }}
        INPUT_CHECK: ${{ inputs.check }}
        INPUT_STRICT: ${{ inputs.strict }}
      run: |
        npx --yes deno@2.9.6 run --quiet --no-config --no-npm --allow-read --allow-write --allow-run \
          --allow-env='INPUT_*,GITHUB_STEP_SUMMARY' "$GITHUB_ACTION_PATH/lib/action/main.ts"
