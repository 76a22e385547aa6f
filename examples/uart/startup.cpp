// The least that a Cortex-M3 needs to run firmware_main, for firmware without static variables.
#include <stdint.h>

void firmware_main();
extern "C" char stack_top[];

extern "C" [[noreturn]] void reset_handler() {
  firmware_main();
  // A system reset request, which ends QEMU when it runs with -no-reboot.
  *reinterpret_cast<volatile uint32_t*>(0xE000ED0C) = 0x05FA0004;
  for (;;) asm volatile("");
}

struct Vectors {
  void* stack;
  void (*reset)();
};

[[gnu::section(".vectors"), gnu::used]] static const Vectors vectors{stack_top, reset_handler};
