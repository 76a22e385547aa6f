// The least that a Cortex-M needs to run firmware_main, for firmware whose static variables all start as zero.
void firmware_main();
extern "C" char _sbss[], _ebss[];

extern "C" [[noreturn, gnu::used]] void Reset_Handler() {
  for (volatile char* byte = _sbss; byte != _ebss; ++byte) *byte = 0;
  firmware_main();
  for (;;) asm volatile("wfi");
}
