ENTRY(reset_handler)

MEMORY {
  CODE (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

stack_top = ORIGIN(RAM) + LENGTH(RAM);

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > CODE
  .data : { *(.data*) *(.bss*) *(.init_array*) } > RAM
}

ASSERT(SIZEOF(.data) == 0, "startup.cpp initialises no static variables")
