// A polling driver for any UART of any chip that has these registers.
#pragma once

#include <stdint.h>

template <class Chip, auto& instance>
class Uart {
 public:
  static void start(uint32_t clock_hz, uint32_t baud) {
    instance->bauddiv.write([&](auto& r) { r.DIVIDER = clock_hz / baud; });
    instance->ctrl.modify([](auto& r) {
      r.TXEN = 1;
      r.RXEN = 1;
    });
  }

  static void put(char c) {
    while (instance->state.TXFULL) {}
    instance->data.write([c](auto& r) { r.BYTE = c; });
  }

  static void print(const char* text) {
    while (*text) put(*text++);
  }

  // Whether a byte was lost since the last call. A pending TXOVERRUN stays pending.
  static bool take_overrun() {
    if (!instance->state.RXOVERRUN) return false;
    instance->state.RXOVERRUN.clear();
    return true;
  }

  static void enable_receive_interrupt() {
    instance->ctrl.RXIRQEN = 1;
    Chip::nvic->iser.SETENA[static_cast<unsigned>(instance.interrupts[0])].set();
  }
};
