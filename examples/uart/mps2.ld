ENTRY(Reset_Handler)

MEMORY {
  CODE (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

_estack = ORIGIN(RAM) + LENGTH(RAM);

SECTIONS {
  .text : { KEEP(*(.isr_vector)) *(.text*) *(.rodata*) } > CODE
  .bss : { _sbss = .; *(.bss*) _ebss = .; } > RAM
  .data : { *(.data*) *(.init_array*) } > RAM
}

ASSERT(SIZEOF(.data) == 0, "startup.cpp can only zero static variables")
